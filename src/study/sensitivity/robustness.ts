import type { Unit } from "../../contracts/metric.js";
import type { Finding, Parameters, SCHEMA_VERSION } from "../results.js";

/** A number with its name and what it measures. */
export interface Quantity {
  name: string;
  unit: Unit;
  value: number;
}

/** The recommendation, left as it was while an input moves. */
export interface Kept {
  score: number;
  feasible: boolean;
  /** How far its score is behind the best, and never below 0. */
  loss: number;
}

/** The decision after one input has moved. */
export interface Shift {
  /** The input's new value. */
  value: number;
  /** The label of the strategy that is best now, or null when nothing is feasible. The recommended one wins a tie. */
  best: string | null;
  /** The new optimum of the recommended strategy. */
  parameters: Parameters;
  /** False when only a rival meets the constraints, so that `parameters` are no optimum. */
  feasible?: boolean;
  /** With lines, what the move adds to the firm's gross combined ratio: 0.02 is two points. */
  combinedRatio?: number;
  /** After a move in a parameter of the claims' law other than its mean: by what share the mean has changed. */
  meanChange?: number;
  /** How the best choice among optional quotes changes, in words, if it does. */
  programme?: string;
  /** The best strategy's score; when nothing is feasible, that of the recommended strategy's nearest approach. */
  score: number;
  /** How far the errors of the metrics could move that score. */
  error: number;
  /** Missing when the recommendation cannot be followed any more, or is a policy curve. */
  kept?: Kept;
}

/** One bar of the tornado. A side is missing when its value is impossible. */
export interface InputSensitivity {
  /** The dotted path of the input in the scenario, or a name such as "expectedResult" where no one key states it. */
  input: string;
  /** Set where this bar repeats another under a second name. Only JSON shows both. */
  sameAs?: string;
  label: string;
  /** The label in a board's words, where those differ. */
  plain?: string;
  unit: Unit;
  value: number;
  /** What the move is a share of, where that is not the value: the standard deviation of a result whose mean is about 0. */
  scale?: number;
  /** Set when it says what the claims are, so that the premium was held while it moved. */
  ofClaims?: boolean;
  low?: Shift;
  high?: Shift;
}

export interface Interval extends Quantity {
  low: number;
  high: number;
}

/** The decision over resamples of the data. */
export interface Bootstrap {
  samples: number;
  seed: string;
  confidence: number;
  /** Whether the claim rate was drawn too, and whether a tail was fitted again to each resample. */
  drawsRate?: boolean;
  refitsTail?: boolean;
  /** Set when the years of a table were drawn whole, with all their lines and claims. */
  drawsYears?: boolean;
  /** The share of the resamples in which no strategy meets the constraints. */
  infeasible?: number;
  /** The share in which the recommendation, unchanged, meets them. Missing for a policy curve. */
  keptFeasible?: number;
  /** With optional quotes: the share in which the recommended programme stays ahead of the next best ones. */
  sameProgramme?: number;
  /** The number in which the recommended strategy can meet them. The intervals rest on those alone. */
  optima?: number;
  /** For the recommended strategy's searched parameters, then its score. Empty without any optimum. */
  intervals: Interval[];
  /** Empty, since no rival keeps its parameters throughout. */
  held: string[];
  /** In the scenario's order. The shares fall short of 1 by `infeasible`. */
  wins: { label: string; share: number }[];
}

/** What `sensitivity` returns. */
export interface Sensitivity {
  schemaVersion: typeof SCHEMA_VERSION;
  /** The label, action, searched parameters and score of the recommendation. */
  label: string;
  action: string;
  parameters: Quantity[];
  score: Quantity;
  /** The relative move of each input. */
  change: number;
  /** Empty, since every rival is searched again. */
  held: string[];
  /** Widest swing first, after any move that leaves nothing feasible. */
  inputs: InputSensitivity[];
  bootstrap?: Bootstrap;
  findings: Finding[];
  warnings: string[];
}
