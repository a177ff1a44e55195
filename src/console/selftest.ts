import { SCRATCH_AT } from "../storage/layout.js";
import { Context, Refusal } from "./command.js";
import { percent, probeLines, vetoText } from "./status-commands.js";

const LAMP_MS = 3000;
const END_TOLERANCE = 0.1;
/** For the next tick to act, and the one after to see. */
const SLACK_SECONDS = 3;

async function wait({ app, link }: Context, ms: number): Promise<void> {
  const { system } = app.board;
  const endMs = system.millis() + ms;
  while (system.millis() < endMs && !link.interrupted) await link.exchange();
}

async function testStorage({ app }: Context): Promise<string> {
  const { memory } = app.board;
  const stores =
    (await memory.write(SCRATCH_AT, Buffer.from([0x55]))) &&
    (await memory.write(SCRATCH_AT, Buffer.from([0xaa])));
  return stores ? "passed" : "failed (the FRAM is missing or write-protected)";
}

async function testValve(context: Context): Promise<string> {
  const { app } = context;
  const { controller, settings } = app;
  const dwellSeconds =
    settings.actuator === "solenoid" ? settings.solenoidOnSeconds + settings.solenoidOffSeconds : 0;
  const seconds = 1.5 * settings.strokeSeconds + dwellSeconds + SLACK_SECONDS;
  let result =
    settings.feedback === "on" ? "passed" : "told to open and shut; with no position signal, check by eye";
  for (const end of [1, 0]) {
    if (controller.veto !== undefined) break;
    controller.hold(end, seconds + SLACK_SECONDS);
    await wait(context, 1000 * seconds);
    const position = app.readings.valve ?? end;
    if (typeof position !== "number") result = `failed (position signal ${position})`;
    else if (Math.abs(position - end) > END_TOLERANCE)
      result = `failed (told ${percent(end)}, stands at ${percent(position)})`;
  }
  controller.hold(0, 0.001);
  return controller.veto === undefined ? result : `skipped (${vetoText(controller.veto)})`;
}

export async function selftest(context: Context): Promise<Refusal> {
  const { app, link } = context;
  let failed = false;
  const report = async (line: string) => {
    if (line.includes("failed")) failed = true;
    await link.print(line);
  };
  for (const line of probeLines(app)) await report(line);
  await report(`storage: ${await testStorage(context)}`);
  await report("lamps: all three should light now");
  app.lampTestUntilMs = app.board.system.millis() + LAMP_MS;
  await wait(context, LAMP_MS);
  const valve = await testValve(context);
  if (link.interrupted) return "stopped by Ctrl-C";
  await report(`valve: ${valve}`);
  if (!failed && valve.startsWith("skipped"))
    return "the valve was not tested; try again with the engine running and the oil not above the band";
  return failed || app.controller.faults.codes.length > 0
    ? "the self-test failed; type faults for the remedies"
    : undefined;
}
