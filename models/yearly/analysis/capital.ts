import { chanceInWords, earlyTolerance, isNegligible } from "../../../src/study/advice/early-ruin.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import { listOf, percent, showNumber } from "../../../src/study/format.js";
import { parameterName } from "../../../src/study/names.js";
import { parameterAt, splitName } from "../../../src/study/optimize/space.js";
import type { Finding } from "../../../src/study/results.js";
import type { Recapitalization } from "../model.js";
import { showRatio } from "../scales.js";
import { callsForCapital, requirementOf, tieOf } from "../year-end.js";

type Context = AnalysisContext<"yearly">;

const RUIN = "yearlyRuinProbability";

/** The amounts of capital in a result's rule that have an effect, by dotted name. */
function levelsOf({ scenario, results, plans }: Context, entry: number): [string, number][] {
  const { parameters } = results[entry];
  const { model } = plans[entry];
  const declared = scenario.entries[entry].strategy.parameters(model, scenario.basis);
  function isCapital(name: string): boolean {
    const [key, place] = splitName(name);
    if (key === "recapitalization") return place !== "limit" && Number(model.recapitalization?.limit) > 0;
    if (name === "floor" && (parameters.ratio === 0 || parameters.floor >= parameters.level)) return false;
    const range = declared[key];
    return Boolean(
      range && ("each" in range ? range.each : "items" in range ? range.items[Number(place)] : range).capital,
    );
  }
  const least = (name: string): number =>
    name.startsWith("recapitalization") ? model.minimumCapital : requirementOf(model);
  return Object.entries(parameters)
    .flatMap(([key, value]) => (typeof value === "object" ? Object.keys(value).map((place) => `${key}.${place}`) : key))
    .filter(isCapital)
    .map((name): [string, number] => [name, Math.max(least(name), Number(parameterAt(parameters, name)))])
    .filter(([, level]) => level < Infinity);
}

/** The recommendation's levels as insurers state their policy: as solvency ratios, or else as multiples of the minimum capital. */
export function multipleFindings(context: Context): Finding[] {
  const { plans, best, show } = context;
  if (best === null) return [];
  const { model } = plans[best];
  const [base, levels] = [requirementOf(model), levelsOf(context, best)];
  if (base === 0 || levels.length === 0) return [];
  const values = Object.fromEntries(levels.map(([name, level]) => [name, level / base]));
  if (model.capitalRequirement === undefined) {
    const words = levels.map(([name, level]) => `the ${parameterName(name)} is ${percent(level / base, 3)}`);
    const text = `Against the minimum capital of ${show(base, "money")}, ${listOf(words)}. The firm holds ${percent(model.surplus / base, 3)} today.`;
    return [{ topic: "capital", text, values }];
  }
  const words = levels.map(([name, level]) =>
    levels.length === 1 && name === "level"
      ? `Hold ${showRatio(level / base)} of the requirement, which is ${show(level, "money")}`
      : `the ${parameterName(name)} is ${showRatio(level / base)}, which is ${show(level, "money")}`,
  );
  const rule = words[0].startsWith("Hold") ? words[0] : `As solvency ratios, ${words.join("; ")}`;
  const grows = model.growth ? ` All amounts change by ${show(model.growth, "share")} a year, with the firm.` : "";
  const text = `${rule}. The requirement itself is ${show(base, "money")}, and today's surplus is ${showRatio(model.surplus / base)} of it.${grows}`;
  return [{ topic: "capital", text, values }];
}

/** A metric of a result, worked out if the scenario does not show it. */
function chanceOf({ results, plans, measure, request }: Context, entry: number, name: string) {
  const { model, policy } = plans[entry];
  return (
    results[entry].metrics[name] ?? measure(model, policy, [name], { tolerance: earlyTolerance(request) }).metrics[name]
  );
}

/** What the firm is worth once a call is paid. It then keeps the target, whatever its rule would do with that surplus. */
function worthAfterCall({ plans, measure }: Context, entry: number, fresh: Recapitalization): number | undefined {
  const { model, policy } = plans[entry];
  const surplus = (Math.max(fresh.target - fresh.limit, fresh.trigger - 1e4 * tieOf(model)) + fresh.trigger) / 2;
  const { ownersValue } = measure({ ...model, surplus }, policy, ["ownersValue"], { tolerance: 1e-3 }).metrics;
  return ownersValue && ownersValue.value + (1 + fresh.cost) * (fresh.target - surplus) + fresh.fixedCost;
}

/** Where the owners should refuse a call, and what their refusal does to the chance of ruin and to the limits. */
function walkingAway(
  context: Context,
  entry: number,
  fresh: Recapitalization,
): Pick<Finding, "text" | "values"> | undefined {
  const { scenario, results, plans, measure, request, show } = context;
  const worth = scenario.basis.discount > 0 ? worthAfterCall(context, entry, fresh) : undefined;
  if (worth === undefined) return undefined;
  const { model, policy } = plans[entry];
  const call = Math.max(0, (worth - fresh.fixedCost) / (1 + fresh.cost));
  const surplus = Math.min(model.minimumCapital, fresh.target - call);
  const round = (value: number): string => show(Number(value.toPrecision(3)), "money");
  const advice = `The firm is worth ${round(worth)} to its owners after a call for capital. So they should walk away when the surplus is below ${round(surplus)}, where the call costs more than that.`;
  const limit = Math.min(fresh.limit, fresh.target - surplus);
  const limits = results[entry].constraints.filter(({ metric, met }) => met && /ruin|lifetime/i.test(metric));
  const names = [...new Set([RUIN, ...limits.map(({ metric }) => metric)])];
  const refusing = { ...model, recapitalization: { ...fresh, limit } };
  const { metrics } = measure(refusing, policy, names, { tolerance: earlyTolerance(request) });
  if (!metrics[RUIN]) return { text: advice, values: { worth, walkAwayBelow: surplus } };
  const breaks = limits.some(({ metric, side, limit: bound }) => {
    const { value = bound, error = 0 } = metrics[metric] ?? {};
    return limit < fresh.limit && (side === "max" ? value - bound : bound - value) > 2 * error + 0.01 * bound;
  });
  const verdict = breaks ? ", and the limit is broken: this strategy meets it only by rescues that do not pay" : "";
  return {
    text: `${advice} If they do, the chance of ruin in any one year is ${isNegligible(metrics[RUIN]) ? "" : "up to "}${chanceInWords(metrics[RUIN])}${verdict}.`,
    values: { worth, walkAwayBelow: surplus, [RUIN]: metrics[RUIN].value },
  };
}

/** The risk that fresh capital hides: how often the firm needs it, and what happens if the owners refuse where that pays. */
export function recapitalizationFindings(context: Context): Finding[] {
  const { results, plans, best } = context;
  const index =
    best !== null && plans[best].model.recapitalization ? best : plans.findIndex(({ model }) => model.recapitalization);
  const fresh = plans[index]?.model.recapitalization;
  if (!fresh) return [];
  const { label } = results[index];
  if (!callsForCapital(fresh))
    return [{ topic: "recapitalization", text: `Under ${label}, the owners put in no fresh capital.`, about: label }];
  const breach = chanceOf(context, index, "yearlyBreachProbability");
  const line = plans[index].model.capitalRequirement === undefined ? "minimum capital" : "capital requirement";
  const often = breach
    ? `the firm falls below its ${line} in up to ${chanceInWords(breach)} of years, before`
    : "the firm counts on";
  const refusal = walkingAway(context, index, fresh);
  const text = [`Under ${label}, ${often} fresh capital.`, refusal?.text].filter(Boolean).join(" ");
  return [
    {
      topic: "recapitalization",
      text,
      about: label,
      values: { ...refusal?.values, ...(breach && { yearlyBreachProbability: breach.value }) },
    },
  ];
}

/** A value at risk is blind beyond its quantile, so a programme can lower it and leave the firm less safe. */
export function reliefWarnings(context: Context, entry: number): string[] {
  const { scenario, plans, show } = context;
  const current = scenario.entries.findIndex((other) => other.current);
  if (current < 0 || current === entry) return [];
  const [was = 0, is = 0] = [current, entry].map((index) => plans[index].model.capitalRequirement);
  if (!(is < was * (1 - 1e-3))) return [];
  const [before, after] = [current, entry].map((index) => chanceOf(context, index, RUIN));
  if (!before || !after || after.value - before.value <= 2 * (before.error + after.error) + 0.01 * before.value)
    return [];
  const isLimited = scenario.objective.constraints.some(({ metric }) => metric === RUIN);
  const remedy = isLimited ? "" : ` Limit that chance too (${RUIN}), unless the rise is meant.`;
  return [
    `The lower capital requirement is no sign of a safer firm: this reinsurance takes it from ${showNumber(was, 3)} to ${show(Number(is.toPrecision(3)), "money")}, while the chance of ruin in any one year rises from ${chanceInWords(before)} to ${chanceInWords(after)}.${remedy}`,
  ];
}
