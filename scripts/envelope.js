import { report } from "../dist/sim/evidence/report.js";

await report();
