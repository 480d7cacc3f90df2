import type { Unit } from "../models/metrics.js";
import type { Parameters, SCHEMA_VERSION } from "./results.js";

/** The decision after one input has moved. */
export interface Shift {
  /** The input's new value. */
  value: number;
  /** The label of the strategy that is best now, or null when nothing is feasible. */
  best: string | null;
  /** The new optimum of the recommended strategy. */
  parameters: Parameters;
  /** The best strategy's score. */
  score: number;
  /** The score of the recommendation, left as it was. */
  keptScore: number;
  keptFeasible: boolean;
  /** What leaving the recommendation as it was gives up, in units of the score. */
  loss: number;
}

/** One bar of the tornado. A side is missing when its value is impossible. */
export interface InputSensitivity {
  /** The dotted path of the input in the scenario. */
  input: string;
  label: string;
  unit: Unit;
  value: number;
  low?: Shift;
  high?: Shift;
}

export interface Interval {
  name: string;
  unit: Unit;
  estimate: number;
  low: number;
  high: number;
}

/** The decision over resamples of the claims. */
export interface Bootstrap {
  samples: number;
  seed: string;
  confidence: number;
  /** For the recommended strategy's parameters and its score. */
  intervals: Interval[];
  wins: { label: string; share: number }[];
}

/** What `sensitivity` returns. */
export interface Sensitivity {
  schemaVersion: typeof SCHEMA_VERSION;
  /** The label, parameters and score of the recommendation. */
  label: string;
  parameters: Parameters;
  score: number;
  /** The relative move of each input. */
  change: number;
  /** Widest swing first. */
  inputs: InputSensitivity[];
  bootstrap?: Bootstrap;
  warnings: string[];
}
