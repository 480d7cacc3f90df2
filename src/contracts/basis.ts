/** The terms on which outcomes are valued. A scenario must state each one that its metrics need; the rest are NaN. */
export interface Basis {
  /** The force of interest δ. */
  discount: number;
  costOfCapital: number;
  /** In years. */
  horizon: number;
}
