import type { RetentionPoint } from "../contracts/engine.js";
import type { Estimate } from "../contracts/estimate.js";
import type { Outlook } from "./outlook.js";

export const SCHEMA_VERSION = 1;

/** A strategy's parameters and terms. A per-claim treaty's stand under `reinsurance`. */
export type Parameters = Record<string, number | number[] | string | Record<string, number>>;

/** A metric computed again by another engine, with the gap in units of their joint error; or why it was not. */
export type Verification = (Estimate & { gap: number; agrees: boolean }) | { reason: string };

export interface ConstraintStatus {
  metric: string;
  side: "min" | "max";
  limit: number;
  met: boolean;
  /** The result lies on the limit, so that easing it would improve the score. */
  binding: boolean;
}

/** A choice of parameters and what follows from it. */
export interface Point {
  parameters: Parameters;
  /** As the rule is printed. They deliver the printed value, and meet the limits. */
  roundedParameters?: Parameters;
  metrics: Record<string, Estimate>;
}

/** The chance of ruin in the near term, which a long expected life hides. One that no engine gives is missing. */
export interface EarlyRuin {
  ruinWithinOneYear?: Estimate;
  ruinWithinTenYears?: Estimate;
}

/** What a rule does to one firm at time 0. */
export interface Opening {
  /** The lump sum that its owners take out. */
  dividend: number;
  /** What its owners put in. */
  injection?: number;
  /** What it receives from its partners, or below 0 gives them. */
  transfer?: number;
  /** It pays out all the capital that it may, and keeps no later profit. */
  windsUp?: boolean;
}

/** What is due at time 0, summed over the firms. */
export interface DueToday extends Required<Omit<Opening, "transfer">> {
  /** Where there are several. */
  firms?: Opening[];
}

/** A programme that comes after the best, with its own best rule. */
export interface NextProgramme extends Point {
  /** The labels of the optional quotes that it buys. */
  taken: string[];
  score: number;
  /** How far it is behind. Within `error`, which holds the sampling error of the years, it cannot be told from the best. */
  gap: number;
  error: number;
}

/** The choice among a strategy's optional quotes. */
export interface Renewal extends Pick<NextProgramme, "taken"> {
  /** How many programmes were scored, and whether those are all that the quotes allow. */
  tried: number;
  exhaustive: boolean;
  nextBest: NextProgramme[];
  /** Under each quote's key, the best programme that decides the other way on it. Its rule is found roughly. */
  reversed: Record<string, Parameters>;
}

/** A treaty, bought or not. Amounts are for the placed share, and chances for one year. One that does not apply is missing. */
export interface QuoteAdvice {
  label: string;
  /** The strategy in which it is judged, and its place among that strategy's treaties. */
  entry: number;
  treaty: number;
  /** What the recommendation does with it, against today's policy. */
  verdict?: "buy" | "keep" | "drop" | "decline";
  price?: number;
  expectedRecoveries?: number;
  reinstatementPremiums?: number;
  chanceHit?: number;
  chanceUsedUp?: number;
  /** Where its losses are those of a table of years: how many of them it pays in. */
  yearsHit?: number;
  /** How much higher the capital requirement would be without it. */
  capitalRelief?: number;
  /** At this price it does as well as the best programme without it. It is Infinity where none meets the limits. */
  breakEvenPrice?: number;
  /** Why the verdict is not what the two prices suggest, where the scenario leaves out the better programme. */
  note?: string;
}

export interface Result extends Point {
  strategy: string;
  label: string;
  /** The policy as a lower-case command. */
  action: string;
  /** The objective's value, whether it is maximized or minimized. */
  score: number;
  feasible: boolean;
  constraints: ConstraintStatus[];
  warnings: string[];
  policy?: RetentionPoint[];
  verification?: Record<string, Verification>;
  /** Set on today's policy. */
  current?: boolean;
  /** In the models of one firm. */
  earlyRuin?: EarlyRuin;
  /** Set when money moves at time 0, or a firm is wound up. */
  dueToday?: DueToday;
  /** On the recommendation and on today's policy, in a model that has years. */
  outlook?: Outlook;
  /** Where the strategy has optional quotes. */
  renewal?: Renewal;
}

/** Something that the results imply, in whole sentences, with the figures behind it for programs. */
export interface Finding {
  topic: string;
  text: string;
  values?: Record<string, number>;
  /** The label of the one strategy that the text is about, and names. */
  about?: string;
  /** The rule that the text proposes in place of the recommended one. */
  action?: string;
}

/** What `evaluate` and `optimize` return. */
export interface Comparison {
  schemaVersion: typeof SCHEMA_VERSION;
  /** In the scenario's order. */
  results: Result[];
  /** An index into `results`, or null when nothing is feasible. */
  best: number | null;
  /** The objective in words. */
  objective: string;
  recommendation: string;
  findings: Finding[];
  /** Each treaty that any strategy lists: those to buy first, and then by their break-even price less their price. */
  quotes?: QuoteAdvice[];
  /** About the scenario as a whole. */
  warnings: string[];
}

export interface Curve {
  strategy: string;
  label: string;
  /** The efficient points, by rising `x` metric. */
  points: (Point & { action: string })[];
}

/** What `frontier` returns. */
export interface Frontier {
  schemaVersion: typeof SCHEMA_VERSION;
  x: string;
  y: string;
  curves: Curve[];
  warnings: string[];
}

/** The position of the result to act on. There is none when nothing is feasible, or when the objective is unbounded. */
export function recommended({ results, best }: Pick<Comparison, "results" | "best">): number | null {
  return best !== null && Number.isFinite(results[best].score) ? best : null;
}
