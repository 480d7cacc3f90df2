import type { Estimate } from "../../../src/contracts/estimate.js";
import { BY_HORIZON, earlyTolerance, ruinByHorizons } from "../../../src/study/advice/early-ruin.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import type { Figure, Series } from "../../../src/study/figures/figure.js";
import type { OneFirm } from "../model.js";
import { timeRate } from "../scales.js";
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

/** Shares of the time shown. They crowd near 0, where the curve bends most. */
const TIMES = [0.01, 0.03, 0.07, 0.13, 0.22, 0.35, 0.5, 0.72, 1];
const PLOTTED = { rough: true, tolerance: 1e-3 };

/** The chance of ruin by each year, under each dividend rule. */
export function ruinOverTime(context: AnalysisContext<"compound-poisson" | "brownian">): Figure[] {
  const { scenario, results, plans, measure, request } = context;
  const { basis } = scenario;
  const longestLife = Math.max(...results.map(({ metrics }) => metrics.lifetime?.value ?? Infinity));
  const span = Math.max(basis.horizon || 0, Math.min(2.5 / timeRate(basis), 4 * longestLife));
  if (!(span > 0)) return [];
  const series = plans.flatMap(({ model, policy }, entry): Series[] => {
    if (!("zones" in policy)) return [];
    const times = TIMES.map((share) => share * span);
    const solved = ruinByTimes(model, policy, times, { ...request, ...PLOTTED });
    const points = times.flatMap((horizon, index): Series["points"] => {
      const simulated = () =>
        measure(model, policy, [BY_HORIZON], { basis: { ...basis, horizon }, ...PLOTTED }).metrics[BY_HORIZON];
      const chance = solved[index] ?? simulated();
      return chance ? [[horizon, chance.value]] : [];
    });
    return points.length ? [{ label: results[entry].label, entry, points: [[0, 0], ...points] }] : [];
  });
  if (!series.length) return [];
  return [
    {
      kind: "lines",
      id: "ruin-over-time",
      title: "Ruin probability over time",
      caption: "The chance that the firm has been ruined by each date, under each strategy at its chosen parameters.",
      x: { label: "Time", unit: "years" },
      y: { label: "Chance of ruin by then", unit: "share" },
      series,
    },
  ];
}
