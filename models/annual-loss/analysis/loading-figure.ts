import type { Values } from "../../../src/contracts/strategy.js";
import { evenSteps } from "../../../src/numerics/even-steps.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import type { Figure, Series } from "../../../src/study/figures/figure.js";

const LOADINGS = 13;

/** Each strategy's profit when it is chosen afresh at other prices of cover, as in Cani (2018), figure 3.12. */
export function loadingFigure({
  scenario,
  model,
  results,
  best,
  search,
  measure,
}: AnalysisContext<"annual-loss">): Figure[] {
  if (Number.isNaN(scenario.basis.costOfCapital) || results.every(({ strategy }) => strategy === "none")) return [];
  const top = Math.max(3 * model.reinsurerLoading, 0.3);
  // Profit bends most where cover is cheap.
  const steps = evenSteps(0, 1, LOADINGS).map((step) => top * step ** 1.5);
  const loadings = [...new Set([...steps, model.reinsurerLoading])].sort((a, b) => a - b);
  const series: Series[] = results.map(({ label }, entry) => ({ label, entry, points: [] }));
  for (const reinsurerLoading of loadings) {
    const priced = { ...model, reinsurerLoading };
    const own = reinsurerLoading === model.reinsurerLoading;
    (own ? results : search({ ...scenario, model: priced }, true)).forEach(({ parameters, feasible }, entry) => {
      const { strategy, terms } = scenario.entries[entry];
      const treaty = strategy.policy({ ...terms, ...(parameters as Values) }, priced);
      const { profit } = measure(priced, treaty, ["profit"], { rough: true }).metrics;
      if (feasible) series[entry].points.push([reinsurerLoading, profit.value]);
    });
  }
  const today = best === null ? undefined : series[best].points.find(([loading]) => loading === model.reinsurerLoading);
  const drawn = series.filter(({ points }) => points.length > 1);
  if (!drawn.length) return [];
  return [
    {
      kind: "lines",
      id: "reinsurer-loading",
      title: "Profit against the price of cover",
      caption:
        "Each treaty's terms are chosen afresh at each price. Where a curve turns flat, that treaty is no longer worth buying.",
      x: { label: "Reinsurer's loading", unit: "share" },
      y: { label: "Profit", unit: "money" },
      series: drawn,
      marks: today ? [{ x: today[0], y: today[1], label: "chosen" }] : [],
    },
  ];
}
