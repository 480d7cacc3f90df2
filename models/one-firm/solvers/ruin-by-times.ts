import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import type { DividendPolicy } from "../dividend-policy.js";
import type { OneFirm } from "../model.js";
import { degenerateValue, outOfRange } from "./degenerate.js";
import { horizonFunctionals, horizonNeeds, isUsable, longestShared } from "./numeric/horizons.js";
import { rippleBound, withRipple } from "./numeric/ripple.js";
import { solveOnMeshes } from "./numeric/solve-on-meshes.js";
import { ruinProblem } from "./problems.js";
import { reachableRegions } from "./reachable.js";

/**
 * The chance of ruin by each of some times above 0, by the numeric engine. Times within a factor of ten share their meshes
 * and their transform values, so a whole curve costs about as much as two or three of its points. A chance is missing
 * where the solver cannot give it, and a simulation must.
 *
 * @example ruinByTimes(model, { zones: [{ from: 20, payDownTo: 20 }] }, [1, 10], { tolerance: 1e-3, rough: false })
 */
export function ruinByTimes(
  model: OneFirm,
  policy: DividendPolicy,
  times: number[],
  settings: Pick<Request, "tolerance" | "rough" | "progress">,
): (Estimate | undefined)[] {
  const regions = reachableRegions(model, policy);
  const certain = degenerateValue(model, regions, ruinProblem(1));
  if (certain !== undefined) return times.map(() => ({ value: certain, error: 0, method: "numeric" }));
  if (outOfRange(model)) return times.map(() => undefined);
  const chances = new Map<number, Estimate>();
  const groups = longestShared(model, times);
  for (const longest of new Set(groups)) {
    const shared = times.filter((_, index) => groups[index] === longest);
    solveOnMeshes(
      model,
      regions,
      horizonNeeds(longest),
      horizonFunctionals(shared, settings.tolerance),
      settings,
    ).forEach((inverted, index) => {
      const solved = settings.rough ? inverted : withRipple(inverted, rippleBound(model, shared[index]));
      if (!solved || !isUsable(solved)) return;
      chances.set(shared[index], {
        value: Math.min(1, Math.max(0, solved.value)),
        error: solved.error,
        method: "numeric",
      });
    });
  }
  return times.map((time) => chances.get(time));
}
