import type { ModelType } from "./model.js";
import type { ConstraintKind, Score } from "./objective.js";
import type { Strategy } from "./strategy.js";

/** Everything that a scenario may name. The core is handed one, and knows no model, strategy or objective of its own. */
export interface Catalog {
  /** Whole descriptors. They are opaque here, which keeps the schema library out of the public types. */
  models: { type: ModelType }[];
  strategies: Strategy[];
  scores: Score[];
  constraints: ConstraintKind[];
  weightedSum(weights: Record<string, number>): Score;
  /** Those of the strategies and scores that the user added. */
  plugins?: (Strategy | Score)[];
}
