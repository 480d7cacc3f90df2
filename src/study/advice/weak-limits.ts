import { metricsOf } from "../../scenario/model-reader.js";
import type { AnalysisContext } from "../analysis.js";
import { showNumber } from "../format.js";
import type { ConstraintStatus, EarlyRuin } from "../results.js";
import { BY_HORIZON, chanceInWords, EARLY_SPANS, measureOver } from "./early-ruin.js";

const WORST_YEAR = "worstYearRuinProbability";
/** A one-year limit is followed over this many years. */
const YEARS_FOLLOWED = 10;

/**
 * A mean lifetime misleads when early ruin is this many times what a steady risk with that mean would give, and more by
 * this much too. The second bar spares a firm that is safe on either reading.
 */
const MISLEADING = { times: 3, more: 0.05 };

function percent(chance: number): string {
  return `${showNumber(100 * chance, 2)}%`;
}

/** A least mean lifetime reads like a steady risk of 1 / lifetime a year, but a few very long lives also meet it. */
function longPaths({ limit }: ConstraintStatus, earlyRuin: EarlyRuin): string[] {
  const warnings = EARLY_SPANS.flatMap(({ key, years, within }) => {
    const [chance, steady] = [earlyRuin[key], -Math.expm1(-years / limit)];
    if (!chance || chance.value - chance.error < Math.max(MISLEADING.times * steady, steady + MISLEADING.more))
      return [];
    return `The least lifetime is met only on average, through rare long lives: ruin ${within} has a chance of ${chanceInWords(chance)}, where a steady risk with that mean gives ${percent(steady)}. Limit ${BY_HORIZON} instead, with horizon: ${years}.`;
  });
  return warnings.slice(-1);
}

/** A rule may keep the first year safe with today's surplus, and then pay that surplus out. */
function laterYears(context: AnalysisContext, entry: number, { limit }: ConstraintStatus): string[] {
  const { scenario, show } = context;
  if (scenario.basis.horizon !== 1 || !(WORST_YEAR in metricsOf(scenario))) return [];
  const worst = measureOver(context, entry, WORST_YEAR, YEARS_FOLLOWED);
  const margin = (worst?.method === "simulation" ? 3 : 1) * (worst?.error ?? 0);
  if (!worst || worst.value - margin <= limit) return [];
  const remedy = `${WORST_YEAR}: { max: ${show(limit, "share")} } with horizon: ${YEARS_FOLLOWED}`;
  return [
    `The limit of ${show(limit, "share")} on ruin within a year is met in the first year and broken later: in the worst of the first ${YEARS_FOLLOWED} years the chance is ${show(worst.value, "share")}. To hold it every year, use ${remedy}.`,
  ];
}

/** Says where a feasible result meets a limit to the letter, and not what the limit is meant to secure. */
export function weakLimitWarnings(context: AnalysisContext, entry: number, earlyRuin: EarlyRuin): string[] {
  const { feasible, constraints } = context.results[entry];
  if (!feasible) return [];
  return constraints.flatMap((status) => {
    const { metric, side, limit } = status;
    if (metric === "lifetime" && side === "min" && limit > 0) return longPaths(status, earlyRuin);
    return [BY_HORIZON, WORST_YEAR].includes(metric) && side === "max" ? laterYears(context, entry, status) : [];
  });
}
