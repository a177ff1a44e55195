import { report } from "../dist/sim/envelope/safety-report.js";

// The thresholds were set with rigs and days below this number in view. Give another to draw fresh ones.
const FIRST = 10000;

process.exitCode = (await report(Number(process.argv[2] ?? FIRST))) ? 0 : 1;
