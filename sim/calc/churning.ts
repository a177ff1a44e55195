import { InputError } from "../common/input-error.js";
import { notNegative, positive, teeth, within } from "./check.js";
import { radians, radPerS } from "./math.js";

// Numbers in brackets are the churning paper's equations.

/** Teeth of standard height: addendum 1 and dedendum 1.25 modules. */
export interface GearInBath {
  readonly teeth: number;
  /** Pitch diameter over teeth. */
  readonly moduleM: number;
  readonly faceWidthM: number;
  /** From the oil's surface down to the lowest tooth tip. */
  readonly depthM: number;
  readonly rpm: number;
  readonly viscosityCSt: number;
  readonly densityKgPerM3: number;
  /** Default 20. */
  readonly pressureAngleDeg?: number;
  /** Default 0. */
  readonly helixAngleDeg?: number;
  /** In modules. Default 0. */
  readonly profileShift?: number;
  /** V3: the speed at which oil enters the tooth spaces, over the pitch speed. Its formula is lost. */
  readonly fillingSpeed?: number;
  /** To the wall on each side; it throttles the filling. Default: open sides. */
  readonly sideGapM?: number;
}

export interface Churning {
  readonly reynolds: number;
  readonly froude: number;
  /** Depth over the tip radius. */
  readonly immersion: number;
  readonly flow: "laminar" | "turbulent";
  readonly rimW: number;
  readonly laminarFacesW: number;
  readonly turbulentFacesW: number;
  /** Null unless a filling speed is given. */
  readonly toothSpacesW: number | null;
  /** The most that the tooth spaces can take: each leaves the bath just full. */
  readonly fullToothSpacesW: number;
  /** Rim, faces and, where known, tooth spaces. */
  readonly lossW: number;
  readonly torqueNm: number;
  readonly warnings: readonly string[];
}

/** A judgement: the paper states no range, but its face term needs a thin boundary layer. */
const LOWEST_REYNOLDS = 300;
/** The textbook transition on a spinning disc. */
const TURBULENT_REYNOLDS = 3e5;

/** Tip and root radii are over the pitch radius. */
function geometry(gear: GearInBath) {
  const shift = within(gear.profileShift ?? 0, "The profile shift", -1, 1);
  const radiusM = (teeth(gear.teeth, "The number of teeth") * positive(gear.moduleM, "The module (m)")) / 2;
  const tip = 1 + (2 * (1 + shift)) / gear.teeth;
  const root = positive(1 - (2 * (1.25 - shift)) / gear.teeth, "The root radius of so few teeth");
  const immersion = positive(gear.depthM, "The depth (m)") / (tip * radiusM);
  if (immersion >= 2) {
    const across = (2000 * tip * radiusM).toFixed(1);
    throw new InputError(`The gear is ${across} mm across, so at this depth it is drowned, not dipped.`);
  }
  const width = positive(gear.faceWidthM, "The face width (m)") / radiusM;
  return { radiusM, tip, root, shift, width, immersion, wetAngle: Math.acos(1 - immersion) };
}

/** Torque coefficients of the oil carried in the tooth spaces: (18)-(20). */
function toothSpaces(gear: GearInBath, shape: ReturnType<typeof geometry>) {
  const { radiusM, tip, root, shift, width, wetAngle } = shape;
  const pressureAngle = radians(within(gear.pressureAngleDeg ?? 20, "The pressure angle (°)", 10, 35));
  const helixAngle = radians(within(gear.helixAngleDeg ?? 0, "The helix angle (°)", 0, 45));
  const ring = tip ** 2 - root ** 2;
  const gap =
    gear.sideGapM === undefined ? Infinity : notNegative(gear.sideGapM, "The side gap (m)") / radiusM;
  const openings = 2 * Math.min(1, (4 * tip * gap) / ring);
  const spaceShare = 1 - (4 * shift * Math.tan(pressureAngle)) / Math.PI;
  const full = spaceShare * ring * width * wetAngle * Math.sin(pressureAngle) * Math.cos(helixAngle) ** 2;
  if (gear.fillingSpeed === undefined) return { full, filled: null };
  return {
    full,
    filled: (2 * wetAngle * openings * notNegative(gear.fillingSpeed, "The filling speed")) / width,
  };
}

export function churning(gear: GearInBath): Churning {
  const shape = geometry(gear);
  const { radiusM, tip, width, immersion, wetAngle } = shape;
  const speed = radPerS(positive(gear.rpm, "The speed (rpm)"));
  const reynolds = (speed * radiusM ** 2) / (positive(gear.viscosityCSt, "The viscosity (cSt)") * 1e-6);
  // (36), (37): the power for a torque coefficient of 1.
  const unitW = 0.5 * positive(gear.densityKgPerM3, "The density (kg/m³)") * speed ** 3 * radiusM ** 5;
  const halfChord = Math.sqrt(immersion * (2 - immersion));
  const wetFaces = 2 * tip ** 2 * (wetAngle - halfChord * (1 - immersion));

  const rimW = (unitW * 8 * tip ** 2 * width * wetAngle) / reynolds; // (26), (27)
  const laminarFacesW = (unitW * wetFaces) / Math.sqrt(6 * tip * halfChord * reynolds); // (28)-(31)
  const turbulentFacesW = (unitW * wetFaces * 0.0276) / (2 * tip * halfChord * reynolds) ** (1 / 7); // (32)-(35)
  const { full, filled } = toothSpaces(gear, shape);
  const toothSpacesW = filled === null ? null : unitW * full * filled;
  const flow = reynolds < TURBULENT_REYNOLDS ? "laminar" : "turbulent";
  const lossW = rimW + (flow === "laminar" ? laminarFacesW : turbulentFacesW) + (toothSpacesW ?? 0);

  const warnings = [];
  if (reynolds < LOWEST_REYNOLDS) {
    warnings.push(
      `The Reynolds number is ${reynolds.toPrecision(3)}, below the valid range (${LOWEST_REYNOLDS} and up). Take the drag as an order of magnitude at best.`,
    );
  }
  if (immersion > 1)
    warnings.push("The oil stands above the gear's axis, outside the valid range of the face term.");
  if (filled !== null && filled > 1) {
    warnings.push(`This filling speed puts ${filled.toFixed(1)} times as much oil in a tooth space as fits.`);
  }
  return {
    reynolds,
    froude: (speed ** 2 * radiusM) / 9.80665,
    immersion,
    flow,
    rimW,
    laminarFacesW,
    turbulentFacesW,
    toothSpacesW,
    fullToothSpacesW: unitW * full,
    lossW,
    torqueNm: lossW / speed,
    warnings,
  };
}
