import { tune } from "../dist/sim/evidence/tune.js";

await tune(process.argv.slice(2));
