import type { Distribution } from "../../src/distributions/distribution.js";
import type { Correlation } from "../../src/reinsurance/book.js";
import type { ExcessOfLoss, Treaty, YearCover } from "../../src/reinsurance/treaty.js";

/** The owners top the surplus up to `target` when it is below `trigger`, unless that takes more than `limit`. */
export interface Recapitalization {
  trigger: number;
  target: number;
  limit: number;
  /** Each unit put in costs the owners 1 + `cost`. */
  cost: number;
  fixedCost: number;
}

/** A capital requirement that is a risk measure of minus the year's result after reinsurance. */
export interface RequirementRule {
  confidence: number;
  riskMeasure: "var" | "tvar";
  /** It is scaled to be this amount under this programme. */
  today?: { amount: number; programme: readonly Treaty[] };
}

interface Firm {
  type: "yearly";
  surplus: number;
  minimumCapital: number;
  /** No dividend takes the surplus below it. In the model that a strategy is given, it is that of the strategy's treaties. */
  capitalRequirement?: number;
  requirementRule?: RequirementRule;
  /** The minimum capital as a share of the requirement, where it follows that. */
  minimumShare?: number;
  /** On the year's profit. A loss earns back `lossRelief` of the tax that a profit of its size would cost. */
  tax?: { rate: number; lossRelief: number };
  /** A yearly rate. Rules see every amount in units of the firm's size at the time, with today's as 1. */
  growth?: number;
  /** A force of interest. */
  interest: number;
  /** Last year's dividend, for rules that read it. */
  lastDividend: number;
  /** The firm's risks that the model does not hold. They change no number. */
  leftOut?: string[];
  /** The strategy's treaties in the scenario's order, those at a share of 0 included. */
  programme?: Treaty[];
  /** The programme's cover of each claim. */
  layers: ExcessOfLoss[];
  /** Its last treaty on the year's loss. */
  cover?: YearCover;
  recapitalization?: Recapitalization;
  /** Of the years that are drawn where no grid holds the result. */
  seed?: string;
  /** Set while the solver takes one batch of those years, to learn its error. */
  batch?: number;
  /** Set while a jackknife leaves out one part of the years, drawn or listed. */
  omitted?: number;
}

/** A premium and the loss that it pays for, or a profit of either sign that is never reinsured. */
export type LineOfBusiness = { premium: number; loss: Distribution } | { result: Distribution };

/** Lines of business by name. They are independent, but for the groups that share their years and the correlations. */
export interface Lines {
  lines: Record<string, LineOfBusiness>;
  sharedYears: string[][];
  correlations: Correlation[];
}

/** A firm whose year is given by its parts. With `lines`, `premium` is theirs, and `loss` is their losses less their results. */
export type Underwriter = Firm & Partial<Lines> & { premium: number; expenses: number; loss: Distribution };

/**
 * De Finetti's (1957) model: the firm takes its dividend once a year, and is ruined below its minimum capital. The year's
 * profit is a law of either sign, or is given by its parts.
 */
export type Yearly = (Firm & { result: Distribution }) | Underwriter;

/** What a rule sees when the dividend is due. */
export interface YearEnd {
  surplus: number;
  /** The surplus less what was kept a year ago, which is the profit after tax, and 0 in year 0. */
  profit: number;
  lastDividend: number;
  /** From 0. */
  year: number;
}

/** The dividend. The model holds it between 0 and the surplus above the capital requirement, or else the minimum capital. */
export type DividendRule = (state: YearEnd) => number;

/** The line `surplus` × surplus + `profit` × profit = `at`. */
export interface Knot {
  surplus: number;
  profit: number;
  at: number;
}

export interface DeclaredRule {
  dividend: DividendRule;
  /** A rule that reads no more than the surplus and the profit is solved. Any other is simulated. */
  reads?: (keyof YearEnd)[];
  /** The lines along which the rule bends or jumps, if it is linear between them. Without them, they are searched for. */
  knots?: Knot[];
}

export type YearlyPolicy = DividendRule | DeclaredRule;

declare module "../../src/contracts/model.js" {
  interface Models {
    yearly: { model: Yearly; policy: YearlyPolicy };
  }
}
