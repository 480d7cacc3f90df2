// The next years under one policy, as an own risk and solvency assessment asks for them. Amounts are in the money of
// their year, and ratios are missing where the model has no capital requirement.

import type { Estimate, Method } from "../contracts/estimate.js";

export interface YearFigures {
  /** The `Outlook`'s quantiles of the capital after the year's dividend or injection. A ruined firm counts as 0. */
  capital: number[];
  solvencyRatio?: number[];
  /** Expected amounts. */
  dividend: number;
  injection: number;
  /** Chances in the year, given survival to its start. A breach is of the requirement, or else of the minimum capital. */
  breach: number;
  noDividend: number;
  /** The chance of ruin by the year's end. */
  ruined: number;
}

export interface Projection {
  method: Method;
  /** From year 1. */
  years: (YearFigures & { year: number; requirement?: number; minimum: number })[];
  /** Each figure's largest error over the years. */
  error: YearFigures;
}

/** The time until the surplus is back at some capital. */
export interface Recovery {
  /** In today's money. It grows with the firm. */
  capital: number;
  /** The chance of being back within 1, 2, … years, and its largest error. */
  within: number[];
  error: number;
  /** The years by which half of firms are back, and nine in ten. Infinity if that takes over a century. */
  median: number;
  likely: number;
}

/** A bad first year, and what follows. */
export interface Stress {
  /** Its result is as bad or worse once in so many years. */
  returnPeriod: number;
  /** After reinsurance, and before interest and tax. */
  result: number;
  /** At its end, before any dividend or fresh capital. */
  surplus: number;
  solvencyRatio?: number;
  /** Both are missing if it ruins the firm. The recovery is counted from its end. */
  projection?: Projection;
  recovery?: Recovery;
}

export interface Outlook {
  quantiles: number[];
  /** After today's dividend or injection. */
  today: { capital: number; solvencyRatio?: number };
  projection: Projection;
  stresses: Stress[];
  /** Their share in the long run, among the firms that survive. It is missing if too few do to simulate it. */
  yearsWithoutDividend?: Estimate;
}
