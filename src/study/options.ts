import type { Progress, Runner } from "../engines/engine.js";
import type { Method } from "../models/estimate.js";

/** How a study is computed. Nothing here changes what is asked. */
export interface StudyOptions {
  /** `auto`, the default, takes a closed form, else the numeric solver, else simulation. */
  method?: Method | "auto";
  /** The relative error that numeric engines aim for; 1e-4 by default. */
  tolerance?: number;
  optimizer?: "nelder-mead" | "lbfgs";
  paths?: number;
  seed?: string | number;
  /** Recompute each result by another engine. */
  verify?: boolean;
  runner?: Runner;
  progress?: Progress;
}

export const DEFAULT_TOLERANCE = 1e-4;
export const DEFAULT_SEED = "1";
