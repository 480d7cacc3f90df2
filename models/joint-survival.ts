import type { Outcome, Request } from "../src/contracts/engine.js";
import type { Estimate } from "../src/contracts/estimate.js";
import type { Metric } from "../src/contracts/metric.js";
import { metric } from "../src/contracts/metric.js";
import { missedTolerance } from "../src/solvers/refinement.js";

export const JOINT_SURVIVAL_METRICS: Record<string, Metric> = {
  survival: metric("Joint survival", "chance that both firms survive for ever", "share", "higher"),
  ruinProbability: {
    ...metric("Ruin probability", "chance that at least one firm is ruined", "share", "lower"),
    logarithmic: true,
  },
};

/** Below this, a difference of probabilities is rounding, and no refinement is spent on it. */
const RESOLUTION = 1e-16;

/** Both metrics of a pair of firms, from the chance that at least one is ruined. */
export function fromRuin({ value, error, method }: Estimate): Outcome {
  const ruin = Math.min(1, Math.max(0, value));
  return {
    metrics: {
      survival: { value: 1 - ruin, error: error && error + Number.EPSILON / 2, method },
      ruinProbability: { value: ruin, error, method },
    },
  };
}

/** The relative errors of the requested metrics. */
function relativeErrors(ruin: number, error: number, { metrics }: Request): Record<string, number> {
  const relative = (name: string): number => error / Math.abs(name === "survival" ? 1 - ruin : ruin) || 0;
  return Object.fromEntries(metrics.map((name) => [name, relative(name)]));
}

/** Takes a solver's answers on ever finer grids, until the error is within the tolerance or they run out. */
export function refinedRuin(
  answers: Iterable<number>,
  errorOf: (sofar: number[]) => number,
  request: Request,
): Outcome {
  const history: number[] = [];
  let [value, error] = [Number.NaN, Infinity];
  for (value of answers) {
    history.push(value);
    error = errorOf(history);
    const worst = Math.max(...Object.values(relativeErrors(value, error, request)));
    if (worst <= request.tolerance || error < RESOLUTION) break;
  }
  if (!(error < 0.01)) return { metrics: {}, declined: "the solver does not settle on its finest grid" };
  const warnings = missedTolerance(relativeErrors(value, error, request), request.tolerance);
  return { ...fromRuin({ value, error, method: "numeric" }), warnings };
}
