import { InputError } from "../common/input-error.js";
import { positive, within } from "./check.js";
import { bisect } from "./math.js";

/** A roller on a convex cam of the same material, with their axes parallel. */
export interface RollerOnCam {
  readonly forceN: number;
  readonly rollerRadiusM: number;
  readonly camRadiusM: number;
  readonly widthM: number;
  readonly modulusPa: number;
  readonly poissonRatio: number;
}

/** The pump-drive paper's case. It prints no width: 41.1 mm is what its 1625 MPa implies. */
export const PUMP_DRIVE_ROLLER: RollerOnCam = {
  forceN: 72_500,
  rollerRadiusM: 0.065,
  camRadiusM: 0.04,
  widthM: 0.0411,
  modulusPa: 212e9,
  poissonRatio: 0.3,
};

export interface Contact {
  /** Peak pressure. */
  readonly stressPa: number;
  /** Half the size of the patch in the direction of rolling. */
  readonly halfLengthM: number;
  /** Half its size along the roller's axis. */
  readonly halfWidthM: number;
  readonly warnings: readonly string[];
}

/** How far the two curvatures of a crowned contact may differ. */
const MAX_CURVATURE_RATIO = 1e6;

function elasticPair(roller: RollerOnCam) {
  positive(roller.forceN, "The force (N)");
  positive(roller.widthM, "The width (m)");
  const poisson = within(roller.poissonRatio, "The Poisson ratio", 0, 0.5);
  return {
    curvature:
      1 / positive(roller.rollerRadiusM, "The roller radius (m)") +
      1 / positive(roller.camRadiusM, "The cam radius (m)"),
    compliance: (1 - poisson ** 2) / positive(roller.modulusPa, "The elastic modulus (Pa)"),
  };
}

function sizeWarnings(patchOverRadius: number): string[] {
  return patchOverRadius > 0.3 ? ["The patch is not small beside the radii, as Hertz's theory needs."] : [];
}

/** Hertz line contact, with the load spread evenly over the width. */
export function plainRoller(roller: RollerOnCam): Contact {
  const { curvature, compliance } = elasticPair(roller);
  const lineNPerM = roller.forceN / roller.widthM;
  const halfLengthM = Math.sqrt((8 * lineNPerM * compliance) / (Math.PI * curvature));
  const stressPa = (2 * lineNPerM) / (Math.PI * halfLengthM);
  return {
    stressPa,
    halfLengthM,
    halfWidthM: roller.widthM / 2,
    warnings: sizeWarnings(halfLengthM * curvature),
  };
}

/** Complete elliptic integrals of an ellipse of this aspect, by the arithmetic-geometric mean. */
function ellipticIntegrals(aspect: number) {
  let [a, b] = [1, 1 / aspect];
  let deficit = (1 - b * b) / 2;
  for (let weight = 1; weight < 1024; weight *= 2) {
    deficit += weight * ((a - b) / 2) ** 2;
    [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  }
  const first = Math.PI / (2 * a);
  return { first, second: first * (1 - deficit) };
}

/** Long over short axis of the patch. It never exceeds the ratio of the curvatures. */
function patchAspect(curvatureRatio: number): number {
  return bisect(1, curvatureRatio, (aspect) => {
    const { first, second } = ellipticIntegrals(aspect);
    return aspect ** 2 * second - first >= curvatureRatio * (first - second);
  });
}

/** Exact Hertz point contact of a roller whose profile is an arc of `crownRadiusM`. */
export function crownedRoller(roller: RollerOnCam, crownRadiusM: number): Contact {
  const { curvature, compliance } = elasticPair(roller);
  const crown = 1 / positive(crownRadiusM, "The crown radius (m)");
  const ratio = Math.max(curvature / crown, crown / curvature);
  if (ratio > MAX_CURVATURE_RATIO) {
    throw new InputError(
      "The crown radius is out of all proportion to the roller. A flat profile is a plain roller.",
    );
  }
  const aspect = patchAspect(ratio);
  const { second } = ellipticIntegrals(aspect);
  const longM = Math.cbrt(
    (6 * aspect ** 2 * second * roller.forceN * compliance) / (Math.PI * (curvature + crown)),
  );
  const shortM = longM / aspect;
  const [halfLengthM, halfWidthM] = crown < curvature ? [shortM, longM] : [longM, shortM];
  const warnings = sizeWarnings(Math.max(halfLengthM * curvature, halfWidthM * crown));
  if (2 * halfWidthM > roller.widthM) {
    warnings.push(
      "The patch runs over the roller's edges, so the true stress is higher. Use a smaller crown radius.",
    );
  }
  return { stressPa: (1.5 * roller.forceN) / (Math.PI * longM * shortM), halfLengthM, halfWidthM, warnings };
}

/** The smallest crown radius that keeps to this stress with its patch inside the roller's width. */
export function crownRadiusForM(roller: RollerOnCam, stressPa: number): number {
  positive(stressPa, "The stress limit (Pa)");
  const { curvature } = elasticPair(roller);
  const firstRadiusM = (isPast: (contact: Contact) => boolean) => {
    const span = Math.log(MAX_CURVATURE_RATIO / 2);
    const radiusM = (logRatio: number) => Math.exp(logRatio) / curvature;
    return radiusM(bisect(-span, span, (logRatio) => isPast(crownedRoller(roller, radiusM(logRatio)))));
  };
  const widestM = firstRadiusM((contact) => 2 * contact.halfWidthM >= roller.widthM);
  const lowestPa = crownedRoller(roller, widestM).stressPa;
  if (stressPa < lowestPa) {
    throw new InputError(
      `No crown keeps to ${stressPa / 1e6} MPa: the patch reaches the roller's edges at ${Math.ceil(lowestPa / 1e6)} MPa. Widen the roller.`,
    );
  }
  return firstRadiusM((contact) => contact.stressPa <= stressPa);
}
