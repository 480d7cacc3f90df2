import type { Estimate } from "../../contracts/estimate.js";
import { metricsOf } from "../../scenario/model-reader.js";
import type { AnalysisContext } from "../analysis.js";
import { percent, showNumber } from "../format.js";
import type { ConstraintStatus, EarlyRuin } from "../results.js";
import { BY_HORIZON, chanceInWords, EARLY_SPANS, measureOver } from "./early-ruin.js";

const WORST_YEAR = "worstYearRuinProbability";
const EVERY_YEAR = "yearlyRuinProbability";
/** A yearly limit is followed for twice its horizon, within these bounds, where no metric covers all years. */
const YEARS_FOLLOWED = { least: 10, most: 1000 };
/** A later chance within this share of the limit reads as the limit. */
const SLACK = 0.02;

/**
 * A mean lifetime misleads when early ruin is this many times what a steady risk with that mean would give, and more by
 * this much too. The second bar spares a firm that is safe on either reading.
 */
const MISLEADING = { times: 3, more: 0.05 };

/** A least mean lifetime reads like a steady risk of 1 / lifetime a year, but a few very long lives also meet it. */
function longPaths({ scenario }: AnalysisContext, { limit }: ConstraintStatus, earlyRuin: EarlyRuin): string[] {
  const warnings = EARLY_SPANS.flatMap(({ key, years, within }) => {
    const [chance, steady] = [earlyRuin[key], -Math.expm1(-years / limit)];
    if (!chance || chance.value - chance.error < Math.max(MISLEADING.times * steady, steady + MISLEADING.more))
      return [];
    return `The least lifetime is met only on average, through rare long lives: ruin ${within} has a chance of ${chanceInWords(chance)}, where a steady risk with that mean gives ${percent(steady)}. Limit ${EVERY_YEAR in metricsOf(scenario) ? `${EVERY_YEAR} instead` : `${BY_HORIZON} instead, with horizon: ${years}`}.`;
  });
  return warnings.slice(-1);
}

function isBroken(later: Estimate | undefined, limit: number): later is Estimate {
  if (!later) return false;
  return later.value - (later.method === "simulation" ? 3 : 1) * later.error > (1 + SLACK) * limit;
}

/** A rule may keep the years up to the horizon safe with today's surplus, and then run that surplus down. */
function laterYears(context: AnalysisContext, entry: number, { limit }: ConstraintStatus): string[] {
  const { scenario, show } = context;
  const { horizon } = scenario.basis;
  const known = metricsOf(scenario);
  const name = [EVERY_YEAR, WORST_YEAR].find((metric) => metric in known);
  if (!name) return [];
  const years = Math.min(YEARS_FOLLOWED.most, Math.max(YEARS_FOLLOWED.least, 2 * Math.ceil(horizon)));
  const worst = context.results[entry].metrics[EVERY_YEAR] ?? measureOver(context, entry, name, years);
  if (!isBroken(worst, limit)) return [];
  const [most, isEvery] = [show(limit, "share"), name === EVERY_YEAR];
  const span = horizon === 1 ? "in the first year" : `up to year ${showNumber(horizon)}`;
  return [
    `The limit of ${most} on ruin within a year is met ${span} and broken later: in the worst of ${isEvery ? "all" : `the first ${years}`} years the chance is ${show(worst.value, "share")}. To hold it ${isEvery ? "every year" : "longer"}, use ${name}: { max: ${most} }${isEvery ? "" : ` with horizon: ${years}`}.`,
  ];
}

/** The same for a limit on ruin within the whole horizon, which is put to the stretch of that length that follows. */
function laterStretch(context: AnalysisContext, entry: number, { limit }: ConstraintStatus): string[] {
  const { scenario, results, show } = context;
  const { horizon } = scenario.basis;
  const [first, both] = [results[entry].metrics[BY_HORIZON], measureOver(context, entry, BY_HORIZON, 2 * horizon)];
  const alive = 1 - first.value;
  const later = both && {
    ...both,
    value: (both.value - first.value) / alive,
    error: (both.error + first.error) / alive,
  };
  if (!isBroken(later, limit)) return [];
  const remedy = EVERY_YEAR in metricsOf(scenario) ? EVERY_YEAR : `${WORST_YEAR} with a longer horizon`;
  return [
    `The limit of ${show(limit, "share")} on ruin within ${showNumber(horizon)} years is met today and broken later: for a firm that survives to year ${showNumber(horizon)}, the chance of ruin by year ${showNumber(2 * horizon)} is ${show(later.value, "share")}. To hold the risk in each year, limit ${remedy}.`,
  ];
}

/** Says where a feasible result meets a limit to the letter, and not what the limit is meant to secure. */
export function weakLimitWarnings(context: AnalysisContext, entry: number, earlyRuin: EarlyRuin): string[] {
  const { feasible, constraints } = context.results[entry];
  if (!feasible) return [];
  return constraints.flatMap((status) => {
    const { metric, side, limit } = status;
    if (metric === "lifetime" && side === "min" && limit > 0) return longPaths(context, status, earlyRuin);
    if (side !== "max" || ![BY_HORIZON, WORST_YEAR].includes(metric)) return [];
    const isYearly = metric === WORST_YEAR || context.scenario.basis.horizon === 1;
    return (isYearly ? laterYears : laterStretch)(context, entry, status);
  });
}
