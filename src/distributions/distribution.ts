/** A loss law as plain data, which can cross to a worker thread. `distribution(spec)` brings it to life. */
export type DistributionSpec =
  | { kind: "exponential"; mean: number }
  | { kind: "gamma"; shape: number; scale: number }
  | { kind: "lognormal"; meanlog: number; sdlog: number }
  | { kind: "weibull"; shape: number; scale: number }
  | { kind: "pareto"; shape: number; scale: number }
  | { kind: "uniform"; min: number; max: number }
  /** Equally likely values, in any order. */
  | { kind: "empirical"; values: ArrayLike<number> }
  /** The weights sum to 1. */
  | { kind: "mixture"; components: { weight: number; of: DistributionSpec }[] }
  /** X given min ≤ X ≤ max. */
  | { kind: "truncated"; of: DistributionSpec; min: number; max: number }
  /** factor × X, with factor > 0. */
  | { kind: "scaled"; of: DistributionSpec; factor: number }
  /** min(X, limit). */
  | { kind: "capped"; of: DistributionSpec; limit: number }
  /** The sum of a Poisson number of claims. `points` sets the size of the grid that it is computed on. */
  | { kind: "compound"; claimRate: number; claims: DistributionSpec; points?: number };

export type MomentOrder = 0 | 1 | 2;

/** Point masses, by rising value. */
export interface Atoms {
  values: Float64Array;
  weights: Float64Array;
}

/** What the file of one law states. Each side is computed directly, so that neither tail is lost to subtraction. */
export interface Law {
  /** E[X^order; X ≤ x], for 0 ≤ x ≤ ∞. */
  below(order: MomentOrder, x: number): number;
  /** E[X^order; X > x], for 0 ≤ x < ∞. It may be Infinity. */
  above(order: MomentOrder, x: number): number;
  /** The least x with P(X > x) ≤ tail, where a formula gives it. */
  tailQuantile?(tail: number): number;
  atoms?: Atoms;
  /** Points other than 0 and the atoms at which the density jumps. */
  edges?: number[];
  /** The upper end of the support, when it has one. */
  max?: number;
}

/** A law on [0, ∞), with everything that the engines ask of one. */
export interface Distribution extends Required<Law> {
  spec: DistributionSpec;
  mean: number;
  secondMoment: number;
  /** P(X > x). */
  survival(x: number): number;
  /** P(X ≤ x). */
  cdf(x: number): number;
  /** The least x with P(X ≤ x) ≥ probability. */
  quantile(probability: number): number;
  /** E min(X, x). */
  limitedMean(x: number): number;
  /** E min(X, x)². */
  limitedSecondMoment(x: number): number;
  /** E (X − x)⁺. */
  stopLoss(x: number): number;
}
