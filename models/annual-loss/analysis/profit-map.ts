import type { Parameter, Values } from "../../../src/contracts/strategy.js";
import { evenSteps } from "../../../src/numerics/even-steps.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import type { Figure } from "../../../src/study/figures/figure.js";
import { parameterFigureId } from "../../../src/study/figures/parameter-figures.js";

/** Fine enough to show the kink along which the optimum lies. */
const [COLUMNS, ROWS] = [71, 81];
/** The contours, as shares of the greatest gain. */
const SHARES = [-2, -0.5, 0, 0.25, 0.5, 0.75, 0.9];

/** The profit of the randomized stop-loss over retention and probability, as in Cani (2018), figure 3.10. */
export function profitMaps({ scenario, model, results, measure }: AnalysisContext<"annual-loss">): Figure[] {
  const lotteries = [...results.keys()].filter((index) => results[index].strategy === "randomized-stop-loss");
  if (!lotteries.length || Number.isNaN(scenario.basis.costOfCapital)) return [];
  const index = lotteries.find((at) => !Object.keys(scenario.entries[at].given).length) ?? lotteries[0];
  const { strategy } = scenario.entries[index];
  const { retention, probability } = results[index].parameters as Record<string, number>;
  const [low, high] = (strategy.parameters(model, scenario.basis).retention as Parameter).plotted ?? [0, 0];
  const profit = (values: Values): number =>
    measure(model, strategy.policy(values, model), ["profit"], { rough: true }).metrics.profit.value;
  const shown = probability > 0 && retention <= high;
  const xs = evenSteps(shown ? Math.min(low, retention) : low, high, COLUMNS);
  const ys = evenSteps(0, 1, ROWS);
  const bare = profit({ retention: Infinity, probability: 0 });
  const values = ys.map((y) => xs.map((x) => profit({ retention: x, probability: y }) - bare));
  const most = Math.max(...values.flat());
  const levels =
    most > 1e-9 * model.loss.stopLoss(0) ? SHARES.map((share) => Number((share * most).toPrecision(2))) : undefined;
  const reading =
    model.riskMeasure === "var"
      ? "The best choices lie on a crest, where the cover is just likely enough to hold the VaR to the retention."
      : "TVaR counts the uncovered tail, so a lottery gains nothing over a sure treaty.";
  return [
    {
      kind: "map",
      // The id of the coarser general map, which this one replaces.
      id: parameterFigureId(index),
      title: "Profit of the randomized stop-loss",
      caption: `The top edge is the plain stop-loss, and the bottom edge no reinsurance. ${reading}`,
      x: { label: "Retention", unit: "money" },
      y: { label: "Probability of cover", unit: "share" },
      z: { label: "Profit over no reinsurance", unit: "money" },
      xs,
      ys,
      values,
      levels,
      diverging: true,
      marks: shown ? [{ x: retention, y: probability, label: "chosen" }] : [],
    },
  ];
}
