import { evenSteps } from "../../../src/numerics/even-steps.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import type { Figure, Series } from "../../../src/study/figures/figure.js";
import { showNumber } from "../../../src/study/format.js";
import { Motion } from "../motion.js";
import { roughLaw } from "../scales.js";
import { ruinByYear } from "../simulation/ruin.js";
import { walkOf } from "../simulation/walk.js";
import { answersOf, ROUGH_LEVEL } from "../solver/levels.js";
import { ruinBy, yearsIn } from "../solver/values.js";
import { declared, isMarkov, keeper, today } from "../year-end.js";

type Context = AnalysisContext<"yearly">;

const POINTS = 120;
/** The years shown, where the horizon is shorter. */
const LEAST_YEARS = 10;
const MOST_YEARS = 50;

function yearsShown({ scenario }: Context): number {
  return Math.min(MOST_YEARS, Math.max(LEAST_YEARS, yearsIn(scenario.basis.horizon) || 0));
}

/** The dividend against the surplus at the first year's end. Capital put in is a negative dividend. */
export function ruleFigure({ model: firm, plans, results, best }: Context): Figure[] {
  const { scale, mean } = roughLaw(firm);
  const knots = plans.flatMap(({ policy }) =>
    (declared(policy).knots ?? []).flatMap(({ at, profit }) => (profit === 0 && at < Infinity ? at : [])),
  );
  const high =
    Math.max(firm.surplus + Math.max(0, mean), ...knots.filter((knot) => knot < firm.surplus + 20 * scale)) +
    1.5 * scale;
  const minima = plans.map(({ model }) => model.minimumCapital);
  const low = Math.min(...minima) - (plans.some(({ model }) => model.recapitalization) ? scale : 0);
  const series = plans.flatMap(({ model, policy }, entry): Series[] => {
    const keep = keeper(model, policy);
    const held = keep(today(model));
    const { trigger = low, target = low, limit = 0 } = model.recapitalization ?? {};
    const jumps = [...knots, trigger, target - limit]
      .flatMap((knot) => [knot - 1e-6 * scale, knot])
      .filter((knot) => knot > low && knot < high);
    const motion = new Motion(model);
    const lastDividend = Math.max(0, model.surplus - held) / motion.size || 0;
    const points = [...evenSteps(low, high, POINTS), ...jumps]
      .sort((a, b) => a - b)
      .map((surplus): [number, number] => [
        surplus,
        surplus - keep({ surplus, profit: motion.profit(held || 0, surplus), lastDividend, year: 1 }),
      ])
      .filter(([, paid]) => Number.isFinite(paid));
    return points.length > 1 ? [{ label: results[entry].label, entry, points }] : [];
  });
  if (series.length === 0) return [];
  const caption = [
    "What each rule pays at the next year's end, by the surplus then.",
    plans.some(({ policy }) => declared(policy).reads?.join() !== "surplus") &&
      "A rule that looks at the profit counts it from what the firm keeps today.",
    low < Math.min(...minima) && "Below 0, the owners put capital in.",
    firm.minimumCapital > 0 && new Set(minima).size === 1 && `The minimum capital is ${showNumber(minima[0])}.`,
    firm.growth && "Amounts are for a firm of today's size.",
  ];
  const opening =
    best === null ? Number.NaN : firm.surplus - keeper(plans[best].model, plans[best].policy)(today(firm));
  return [
    {
      kind: "lines",
      id: "rule",
      title: "The rule: dividend against surplus",
      caption: caption.filter(Boolean).join(" "),
      x: { label: "Surplus before the dividend", unit: "money" },
      y: { label: "Dividend", unit: "money" },
      series,
      marks: Number.isFinite(opening) && firm.surplus >= low ? [{ x: firm.surplus, y: opening, label: "today" }] : [],
    },
  ];
}

/** The chance of ruin in each year from 1, given survival to its start. */
function hazards({ plans, request }: Context, entry: number, years: number): number[] {
  const { model, policy } = plans[entry];
  const start = keeper(model, policy)(today(model));
  if (Number.isNaN(start)) return [];
  if (!isMarkov(policy)) return ruinByYear(walkOf(model, policy), years, request).during.map(({ value }) => value);
  const names = Array.from({ length: years }, (_, year) => ruinBy(year + 1));
  const { figures } = answersOf(model, policy, start, request.basis, () => names, ROUGH_LEVEL + 1, false).next().value;
  const within: number[] = [0, ...names.map((name) => figures[name])];
  return within
    .slice(1)
    .flatMap((ruined, year) => (within[year] < 0.999 ? Math.max(0, ruined - within[year]) / (1 - within[year]) : []));
}

export function ruinFigure(context: Context): Figure[] {
  const { results, scenario } = context;
  const years = yearsShown(context);
  const series = results.flatMap(({ label }, entry): Series[] => {
    const points = hazards(context, entry, years).map((chance, year): [number, number] => [year + 1, chance]);
    return points.length > 1 ? [{ label, entry, points }] : [];
  });
  const limit = results[0].constraints.find(
    ({ metric, side }) => /^(worstYear|yearly)RuinProbability$/.test(metric) && side === "max",
  );
  if (series.length === 0) return [];
  if (limit)
    series.push({
      label: "the limit",
      style: "dashed",
      points: [1, limit.metric.startsWith("yearly") ? years : Math.min(years, yearsIn(scenario.basis.horizon))].map(
        (year) => [year, limit.limit],
      ),
    });
  return [
    {
      kind: "lines",
      id: "ruin-each-year",
      title: "Ruin in each year",
      caption:
        "The chance of falling below the minimum capital in each year, for a firm that has survived to its start.",
      x: { label: "Year", unit: "number" },
      y: { label: "Chance of ruin in the year", unit: "share" },
      series,
    },
  ];
}
