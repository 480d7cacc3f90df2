import type { Progress, Runner } from "../contracts/engine.js";
import type { Method } from "../contracts/estimate.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { Pool } from "./pool.js";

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
  /** Shares the strategies, the moves of a tornado, the resamples and the figures among threads. */
  pool?: Pool;
  progress?: Progress;
  /** Told of each evaluation of a strategy, with its usual work in microseconds. No result depends on it. */
  spend?(work: number): void;
}

export const DEFAULT_TOLERANCE = 1e-4;
export const DEFAULT_SEED = "1";

const LEAST_TOLERANCE = 1e-12;

function checkChoice(name: string, value: string | undefined, choices: string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new InputError(`The ${name} "${value}" is unknown. Choose from ${choices.join(", ")}.`);
}

export function checkOptions({ method, optimizer, tolerance = DEFAULT_TOLERANCE, paths = 100 }: StudyOptions): void {
  checkChoice("method", method, ["auto", "exact", "numeric", "simulation"]);
  checkChoice("optimizer", optimizer, ["nelder-mead", "lbfgs"]);
  if (!(tolerance >= LEAST_TOLERANCE && tolerance <= 0.1)) {
    throw new InputError(
      `The tolerance is a relative error, and ${tolerance} is out of range. Give one from ${LEAST_TOLERANCE} to 0.1.`,
    );
  }
  if (!(Number.isInteger(paths) && paths >= 2 && paths <= LIMITS.paths)) {
    throw new InputError(
      `The number of paths cannot be ${paths}. Give a whole number from 2 to ${LIMITS.paths.toLocaleString("en")}.`,
    );
  }
}
