import type { DutyStep, Weather } from "../plant/schedule.js";
import type { Scenario } from "../run/scenario.js";

/** The last point at or before `seconds`, or else the first. */
function indexAt(weather: Weather, seconds: number): number {
  let low = 0;
  for (let high = weather.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (weather[middle].timeSeconds <= seconds) low = middle;
    else high = middle;
  }
  return low;
}

/** The points that a run over this span needs, timed from its start. */
export function weatherBetween(weather: Weather, fromSeconds: number, toSeconds: number): Weather {
  return weather
    .slice(indexAt(weather, fromSeconds), indexAt(weather, toSeconds) + 2)
    .map((point) => ({ ...point, timeSeconds: point.timeSeconds - fromSeconds }));
}

/** The steps that can start within `seconds`. A wait may be over at once. */
function stepsWithin(steps: readonly DutyStep[], seconds: number): readonly DutyStep[] {
  let elapsed = 0;
  const last = steps.findIndex((step) => {
    elapsed += step.untilReady ? 0 : step.seconds;
    return elapsed > seconds;
  });
  return last < 0 ? steps : steps.slice(0, last + 1);
}

/** Without the weather and the recorded duty that a run of this length cannot reach, so it is cheap to send. */
export function trimmed(scenario: Scenario, seconds: number): Scenario {
  const { weather, duty } = scenario;
  return {
    ...scenario,
    weather: weatherBetween(weather, 0, seconds),
    duty: { ...duty, cycle: stepsWithin(duty.cycle, seconds) },
  };
}
