import type { ConstraintKind, Score } from "../contracts/objective.js";
import type { Strategy } from "../contracts/strategy.js";

/** Everything that a scenario may name. The core is handed one, and knows no strategy or objective of its own. */
export interface Catalog {
  strategies: Strategy[];
  scores: Score[];
  constraints: ConstraintKind[];
  weightedSum(weights: Record<string, number>): Score;
  /** Those of the strategies and scores that the user added. */
  plugins?: (Strategy | Score)[];
}
