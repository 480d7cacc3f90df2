/** The plain data of each kind of law. Every file in `laws/` adds its own. */
// biome-ignore lint/suspicious/noEmptyInterface: it is filled by declaration merging
export interface Specs {}

/** A loss law as plain data, which can cross to a worker thread. `distribution(spec)` brings it to life. */
export type DistributionSpec = Specs[keyof Specs];

/** A law as `laws/index.ts` lists it. Its whole definition has zod's types, which the published types must not reach. */
export interface ListedLaw {
  kind: string;
}

export type MomentOrder = 0 | 1 | 2;

/** Point masses, by rising value. */
export interface Atoms {
  values: Float64Array;
  weights: Float64Array;
}

/** The claims behind a list of yearly totals. */
export interface YearRows {
  /** The place of each row's year in the list. */
  years: ArrayLike<number>;
  amounts: ArrayLike<number>;
  /** The rows of one year with the same number here are one claim. NaN marks a row that is a claim of its own. */
  events?: ArrayLike<number>;
}

/** What the file of one law states. Each side is computed directly, so that neither tail is lost to subtraction. */
export interface Law {
  /** E[X^order; X ≤ x], for 0 ≤ x ≤ ∞, and also for negative x from `min` on. */
  below(order: MomentOrder, x: number): number;
  /** E[X^order; X > x], for 0 ≤ x < ∞, and also for negative x from `min` on. It may be Infinity. */
  above(order: MomentOrder, x: number): number;
  /** The least x with P(X > x) ≤ tail, where a formula gives it. */
  tailQuantile?(tail: number): number;
  atoms?: Atoms;
  /** Points other than 0 and the atoms at which the density jumps. */
  edges?: number[];
  /** The lower end of the support; 0 by default. It may be −Infinity. */
  min?: number;
  /** The upper end of the support, when it has one. */
  max?: number;
  /** By default, the moments follow from `below` and `above`. */
  mean?: number;
  secondMoment?: number;
}

/** A law with everything that the engines ask of one, at any real x. Only a year's loss or result can be negative. */
export interface Distribution extends Required<Law> {
  spec: DistributionSpec;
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
