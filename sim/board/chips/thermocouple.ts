// Reference functions: millivolts against a junction at 0 °C. Coefficients run from the constant term up.

export type ThermocoupleType = "K" | "L";

interface Curve {
  readonly minC: number;
  readonly maxC: number;
  readonly belowZero: readonly number[];
  readonly aboveZero: readonly number[];
}

const CURVES: Readonly<Record<ThermocoupleType, Curve>> = {
  // NIST ITS-90.
  K: {
    minC: -270,
    maxC: 1372,
    belowZero: [
      0, 3.9450128025e-2, 2.3622373598e-5, -3.2858906784e-7, -4.9904828777e-9, -6.7509059173e-11,
      -5.7410327428e-13, -3.1088872894e-15, -1.0451609365e-17, -1.9889266878e-20, -1.6322697486e-23,
    ],
    aboveZero: [
      -1.7600413686e-2, 3.8921204975e-2, 1.8558770032e-5, -9.9457592874e-8, 3.1840945719e-10,
      -5.6072844889e-13, 5.6075059059e-16, -3.2020720003e-19, 9.7151147152e-23, -1.2104721275e-26,
    ],
  },
  // Chromel-copel, GOST R 8.585-2001.
  L: {
    minC: -200,
    maxC: 800,
    belowZero: [
      -5.8952244e-5, 6.3391502e-2, 6.7592964e-5, 2.0672566e-7, 5.5720884e-9, 5.713386e-11, 3.2995593e-13,
      9.923242e-16, 1.2079584e-18,
    ],
    aboveZero: [
      -1.8656953e-5, 6.3310975e-2, 6.0153091e-5, -8.0073134e-8, 9.6946071e-11, -3.6047289e-14, -2.4694775e-16,
      4.2880341e-19, -2.0725297e-22,
    ],
  },
};

export function thermocoupleMillivolts(type: ThermocoupleType, celsius: number): number {
  const { minC, maxC, belowZero, aboveZero } = CURVES[type];
  // The polynomials swing wildly outside their range; a real probe carries on.
  if (celsius < minC) return thermocoupleMillivolts(type, minC);
  if (celsius > maxC) return (thermocoupleMillivolts(type, maxC) * celsius) / maxC;
  const terms = celsius < 0 ? belowZero : aboveZero;
  let millivolts = 0;
  for (let power = terms.length - 1; power >= 0; power--) millivolts = millivolts * celsius + terms[power];
  if (type === "L" || celsius < 0) return millivolts;
  return millivolts + 0.1185976 * Math.exp(-1.183432e-4 * (celsius - 126.9686) ** 2);
}

const TYPE_K_MV_PER_C = 0.041;
const PROBE_STEP_C = 0.01;

/** The inverse for type K from -200 °C up, by Newton's method, so it adds no error of its own. */
export function typeKCelsius(millivolts: number): number {
  let celsius = millivolts / TYPE_K_MV_PER_C;
  for (let round = 0; round < 20; round++) {
    const here = thermocoupleMillivolts("K", celsius);
    if (Math.abs(millivolts - here) < 1e-6) break;
    celsius +=
      ((millivolts - here) * PROBE_STEP_C) / (thermocoupleMillivolts("K", celsius + PROBE_STEP_C) - here);
  }
  return celsius;
}
