import type { Estimate } from "../../../src/contracts/estimate.js";
import { earlyTolerance, ruinByHorizons } from "../../../src/study/advice/early-ruin.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import type { OneFirm } from "../model.js";
import { ruinByTimes } from "../solvers/ruin-by-times.js";

/** The chance of ruin within each number of years, from shared meshes. What they cannot give is simulated. */
export function ruinWithin(
  context: AnalysisContext<OneFirm["type"]>,
  entry: number,
  years: number[],
): (Estimate | undefined)[] {
  const { request, plans } = context;
  const { model, policy } = plans[entry];
  const solved =
    "zones" in policy ? ruinByTimes(model, policy, years, { ...request, tolerance: earlyTolerance(request) }) : [];
  return years.map((horizon, index) => solved[index] ?? ruinByHorizons(context, entry, [horizon])[0]);
}
