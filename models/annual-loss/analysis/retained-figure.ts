import { evenSteps } from "../../../src/numerics/even-steps.js";
import { retainedLoss } from "../../../src/reinsurance/retained/of-year.js";
import { NO_COVER } from "../../../src/reinsurance/treaty.js";
import { oddsInWords } from "../../../src/study/about.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import type { Figure, Series } from "../../../src/study/figures/figure.js";

const POINTS = 160;
/** The plot ends at this share of the tail that the confidence level leaves. */
const DEPTH = 1 / 20;

/** The chance that the retained loss exceeds each amount, under every treaty that cedes anything and under none. */
export function retainedFigure({ model, results, plans, best, show }: AnalysisContext<"annual-loss">): Figure[] {
  const { loss, confidence } = model;
  const tail = 1 - confidence;
  const floor = DEPTH * Math.min(tail, loss.survival(0));
  const treaties = plans.map(({ policy }, entry) => Object.assign(retainedLoss(loss, policy), { entry }));
  const bought = treaties.filter(({ ceded }) => ceded > 0);
  const kinks = plans.flatMap(({ policy }) => policy.covers.flatMap(({ layers }) => layers.map(({ from }) => from)));
  const high = loss.tailQuantile(floor);
  const start = Math.min(loss.quantile(0.01), ...bought.map(({ quantile }) => quantile(0.01)));
  const low = (start >= 0 && start < high / 5) || start === high ? 0 : start;
  const jumps = [...kinks, ...(loss.atoms.values.length <= POINTS ? loss.atoms.values : [])];
  const amounts = [...evenSteps(low, high, POINTS), ...jumps.flatMap((jump) => [jump * (1 - 1e-9), jump])]
    .filter((amount) => amount >= low && amount <= high)
    .sort((a, b) => a - b);

  /** A curve ends where it leaves the plot, which a log axis cannot show at 0. */
  function curve(survival: (amount: number) => number): Series["points"] {
    const points = amounts.map((amount): [number, number] => [amount, Math.max(floor, survival(amount))]);
    const last = points.findIndex(([, chance]) => chance === floor);
    return last < 0 ? points : points.slice(0, last + 1);
  }

  const bare = results.findIndex(({ strategy }) => strategy === "none");
  const series: Series[] = [
    {
      label: "no reinsurance",
      ...(bare >= 0 && { entry: bare }),
      points: curve(retainedLoss(loss, NO_COVER).survival),
    },
    ...bought.map(({ entry, survival }) => ({ label: results[entry].label, entry, points: curve(survival) })),
    {
      label: oddsInWords({ value: tail, error: 0 }),
      style: "dashed",
      points: [
        [low, tail],
        [high, tail],
      ],
    },
  ];
  const atRisk = best === null ? Number.NaN : treaties[best].quantile(confidence);
  return [
    {
      kind: "lines",
      id: "retained-loss",
      title: "The year's loss that each treaty leaves with the insurer",
      caption: `Each curve crosses the dashed line at its ${show(confidence, "share")} value at risk (VaR). One that runs on to the right below the line leaves the worst years uncovered.`,
      x: { label: "Retained loss", unit: "money" },
      y: { label: "Chance of a larger loss", unit: "share", log: true },
      series: series.filter(({ points }) => points.length > 1),
      marks: atRisk >= low ? [{ x: atRisk, y: tail, label: "VaR of the choice" }] : [],
    },
  ];
}
