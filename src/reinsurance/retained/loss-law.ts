import type { Distribution } from "../../distributions/distribution.js";

/** What is asked of the law of a year's loss. */
export type LossLaw = Pick<Distribution, "mean" | "survival" | "stopLoss" | "quantile" | "atoms">;
