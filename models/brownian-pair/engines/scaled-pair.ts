import type { BrownianPair, TransferPolicy } from "../model.js";

/** The drifts of the two firms while one of them is the lower. */
export interface Regime {
  lower: number;
  higher: number;
}

/** A pair under a policy, with each surplus divided by its volatility. */
export interface ScaledPair {
  start: [number, number];
  correlation: number;
  /** While the first firm is the lower, and while the second is. */
  regimes: [Regime, Regime];
  /** They sum to 1, and the mean of the scaled surpluses under them drifts alike in both regimes. */
  weights: [number, number];
}

export function scaledPair({ firms: [first, second], correlation }: BrownianPair, policy: TransferPolicy): ScaledPair {
  const { driftWhenLower, driftWhenHigher } = policy;
  // Written so that the second firm keeps its own drift to the last digit when the first does.
  const partner = (drift: number): number => (second.drift + (first.drift - drift)) / second.volatility;
  const share = driftWhenLower === driftWhenHigher ? 0.5 : first.volatility / (first.volatility + second.volatility);
  return {
    start: [first.surplus / first.volatility, second.surplus / second.volatility],
    correlation,
    regimes: [
      { lower: driftWhenLower / first.volatility, higher: partner(driftWhenLower) },
      { lower: partner(driftWhenHigher), higher: driftWhenHigher / first.volatility },
    ],
    weights: [share, 1 - share],
  };
}

/** The speed at which the gap between the firms closes. */
export function closing({ lower, higher }: Regime): number {
  return lower - higher;
}

/** Whether a firm gets less while it is the lower. The two may then part either way, and only simulation applies. */
export function pushesTop({ regimes: [first, second] }: ScaledPair): boolean {
  return closing(first) + closing(second) < -1e-12 * (Math.abs(first.lower) + Math.abs(second.lower));
}

/** The drift of the lower firm in the long run, once the two have met for good or parted. */
export function longRunDrift({ regimes: [first, second], weights }: ScaledPair): number {
  if (closing(first) <= 0) return closing(second) < 0 ? Math.max(first.lower, second.lower) : first.lower;
  return closing(second) <= 0 ? second.lower : weights[0] * first.lower + weights[1] * first.higher;
}

export function ruinIsCertain(pair: ScaledPair): boolean {
  return Math.min(...pair.start) === 0 || longRunDrift(pair) <= 0;
}
