import type { Distribution } from "../distributions/distribution.js";

/** One year's loss, with capital held against a risk measure of what is retained (Cani 2018, chapter 3). */
export interface AnnualLoss {
  type: "annual-loss";
  loss: Distribution;
  premium: number;
  reinsurerLoading: number;
  confidence: number;
  riskMeasure: "var" | "tvar";
}

/** Of each unit of loss between `from` and `to`, the reinsurer pays `share`. */
export interface Layer {
  from: number;
  to: number;
  share: number;
}

/** A lottery over covers. The probabilities sum to 1, and the layers of one cover do not overlap. */
export interface AnnualTreaty {
  covers: { probability: number; layers: Layer[] }[];
}
