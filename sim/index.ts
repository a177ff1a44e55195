// What the package exports. Everything here is kept working in later releases.

export type { Situation, Strategy } from "../src/control/strategy.js";
// The controller, as it runs on the board.
export { Controller, type State } from "../src/controller.js";
export { MINERAL, type Oil, type OilName, SEMI_SYNTHETIC, viscosityCSt } from "../src/model/oil.js";
export type { Failure, Reading, Readings } from "../src/readings.js";
export { type FaultText, faultText } from "../src/safety/fault-text.js";
export type { Settings } from "../src/settings/table.js";
export { defaultSettings } from "../src/settings/values.js";
// The calculators.
export * from "./calc/index.js";
export { InputError } from "./common/input-error.js";
// The plant.
export { type Conditions, Plant, soakedAt, type Temperatures } from "./plant/plant.js";
export { REFERENCE_RIG, type Rig } from "./plant/rig.js";
export type { Duty, DutyStep, Weather } from "./plant/schedule.js";
// Closed-loop runs.
export { type RunEvent, type RunResult, runScenario, type Sample } from "./run/run.js";
export { referenceScenario, type Scenario, steadyWeather } from "./run/scenario.js";
export type { Summary } from "./run/score.js";
export { simulate } from "./run/simulate.js";
export type { Signals } from "./run/world.js";
export { loadScenario } from "./scenario/load.js";
