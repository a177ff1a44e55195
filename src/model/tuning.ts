/** The observer's free constants, found by `npm run tune` together with the law's. */
export interface ObserverTuning {
  // Variance added for each second, for each K² of ripple moved, and for each K²·s of surprise.
  readingVariance: number;
  metalWander: number;
  metalRippleDoubt: number;
  metalUpset: number;
  biasWander: number;
  biasUpset: number;
  gainWander: number;
  frictionWander: number;
  jacketUpset: number;
  /** Added for each stroke of valve travel. */
  bulgeDoubt: number;
  probeLagSpreadSeconds: number;
  /** Too short a lag or too little friction would hide ripple, so these bounds are cautious. */
  minProbeLagSeconds: number;
  minFrictionGain: number;

  /** How long the steady heat takes to bring the metal to its aim. */
  settleSeconds: number;
  /** The part of their full ripple that the jacket and friction reach within one pull. */
  pullShare: number;
  pullFrictionShare: number;
}

// As text, the values cost no code.
export const OBSERVER_TUNING: ObserverTuning = JSON.parse(`{
  "readingVariance": 0.124, "metalWander": 0.0000947, "metalRippleDoubt": 0.0788, "metalUpset": 8.33,
  "biasWander": 49.4, "biasUpset": 1780, "gainWander": 2.69e-7, "frictionWander": 0.00000475,
  "jacketUpset": 0.00000411, "bulgeDoubt": 0.0147, "probeLagSpreadSeconds": 1.32,
  "minProbeLagSeconds": 10.3, "minFrictionGain": 0.385, "settleSeconds": 155, "pullShare": 0.836,
  "pullFrictionShare": 0.357
}`);
