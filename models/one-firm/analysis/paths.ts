import type { AnalysisContext } from "../../../src/study/analysis.js";
import type { Fan, FanFigure } from "../../../src/study/figures/figure.js";
import { fanOf } from "../../../src/study/figures/figure.js";
import { timeRate } from "../scales.js";
import { type Firm, firmOf, paysDividends } from "../simulation/firm.js";
import { type Sampling, samplePaths, yearlySteps } from "../simulation/sample-paths.js";

type OneFirmContext = AnalysisContext<"compound-poisson" | "brownian">;

/** A payout's rhythm shows only over several years, and single years blur when there are many. */
const YEARS = { least: 5, most: 60 };
/** On the most paths, a fan's outer edge lies within 0.7 points of its 5% level, which is finer than it is drawn. */
const PATHS = { least: 200, most: 1000 };
/** The steps that all strategies together should take, and may take for the least years and paths. */
const STEPS = { usual: 1.2e7, most: 1e9 };
const READINGS = 120;

/** The scenario's horizon, or else the years over which discounting does most of its work; fewer for a very large book. */
function samplingOf({ scenario: { basis }, request }: OneFirmContext, firms: Firm[]): Sampling | undefined {
  const steps = firms.reduce((sum, firm) => sum + yearlySteps(firm), 0);
  if (steps * YEARS.least * PATHS.least > STEPS.most) return undefined;
  const wanted = basis.horizon >= YEARS.least ? basis.horizon : 1 / timeRate(basis);
  const affordable = (20 * STEPS.usual) / (steps * PATHS.least);
  const years = Math.round(Math.max(YEARS.least, Math.min(YEARS.most, wanted, affordable)));
  const paths = Math.max(PATHS.least, Math.min(PATHS.most, 100 * Math.floor(STEPS.usual / (100 * steps * years))));
  return { years, readings: Math.ceil(READINGS / years), paths, seed: request.seed };
}

function isFiniteFan({ quantiles, paths }: Fan): boolean {
  return [quantiles, paths].flat(3).every(Number.isFinite);
}

/** Fans of the surplus and of each year's dividends under each dividend strategy, on the same simulated years. */
export function pathFigures(context: OneFirmContext): FanFigure[] {
  const subjects = context.plans.flatMap(({ model, policy }, entry) =>
    "zones" in policy ? [{ entry, firm: firmOf(model, policy) }] : [],
  );
  const sampling = samplingOf(
    context,
    subjects.map(({ firm }) => firm),
  );
  if (!sampling) return [];
  const luck = context.model.type === "brownian" ? "swings" : "claims";
  const source = `${sampling.paths.toLocaleString("en-US")} simulated paths`;
  const thinLines = `The thin lines are single paths, which meet the same ${luck} under every strategy.`;

  const figures = subjects.flatMap(({ entry, firm }): FanFigure[] => {
    const { label } = context.results[entry];
    const sample = samplePaths(firm, sampling);
    const readingTimes = sample.surplus.map((_, step) => step / sampling.readings);
    const yearEnds = sample.dividends.map((_, year) => year + 1);
    const surplus: FanFigure = {
      kind: "fan",
      entry,
      id: `surplus-fan-${entry + 1}`,
      group: "surplus",
      title: `Surplus: ${label}`,
      caption: `The surplus after dividends on ${source}; a ruined firm counts as 0. ${thinLines}`,
      x: { label: "Time", unit: "years" },
      y: { label: "Surplus", unit: "money" },
      ...fanOf(readingTimes, sample.surplus, sample),
    };
    const dividends: FanFigure = {
      ...surplus,
      id: `dividend-fan-${entry + 1}`,
      group: "dividends",
      title: `Yearly dividends: ${label}`,
      caption: `Each year's dividends on ${source}; a ruined firm pays 0. A narrow fan is a smooth payout, and a wide one a lumpy payout. ${thinLines}`,
      x: { label: "Year", unit: "number" },
      y: { label: "Dividends in the year", unit: "money" },
      ...fanOf(yearEnds, sample.dividends, sample),
    };
    return paysDividends(firm) ? [surplus, dividends] : [surplus];
  });
  return figures.filter(isFiniteFan);
}
