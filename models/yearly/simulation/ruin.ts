import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import type { Random } from "../../../src/numerics/random.js";
import { meanEstimate, shareEstimate, tally } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Settings } from "../../../src/solvers/monte-carlo/simulate.js";
import { yearsIn } from "../solver/values.js";
import { inStages, meansOverPaths } from "./paths.js";
import type { Walk } from "./walk.js";

/** For each year: the paths that enter it, those ruined in it, and a tally of the same less the year's control variate. */
const [ENTERED, RUINED, CORRECTED, PER_YEAR] = [0, 1, 2, 4];

const NO_RUIN: Estimate = { value: 0, error: 0, method: "simulation" };

function followYears(walk: Walk, years: number, random: Random, sums: Float64Array): void {
  const { variates } = walk;
  for (let alive = walk.start(), at = 0; alive && walk.year < years; at += PER_YEAR) {
    variates?.reset();
    alive = walk.step(random, 1);
    const ruined = alive ? 0 : 1;
    sums[at + ENTERED]++;
    sums[at + RUINED] += ruined;
    if (variates) tally(sums, (at + CORRECTED) / 2, ruined - variates.ruin);
  }
}

/** The chance of ruin in each year from 1, given survival to its start, for as long as any path survives, and in any. */
export function ruinByYear(walk: Walk, years: number, settings: Settings): { during: Estimate[]; within: Estimate } {
  const experiment = { walk, years, task: "simulating ruin in each year" };
  const path = (random: Random, sums: Float64Array): void => followYears(walk, years, random, sums);
  let during: Estimate[] = [];
  let within = NO_RUIN;
  for (const { sums, share } of inStages(experiment, PER_YEAR * years, settings, path)) {
    let [aim, ruined] = [0, 0];
    during = [];
    for (let at = 0; at < sums.length && sums[at + ENTERED] > 0; at += PER_YEAR) {
      const paths = sums[at + ENTERED];
      const plain = shareEstimate(sums[at + RUINED], paths);
      const corrected = meanEstimate({ paths, sums }, (at + CORRECTED) / 2, 1);
      const best = walk.variates && corrected.error < plain.error ? asChance(corrected) : plain;
      during.push(best);
      ruined += sums[at + RUINED];
      within = at ? shareEstimate(ruined, sums[ENTERED]) : best;
      aim = Math.max(aim, shareEstimate((best.value * paths) / share, paths / share).error);
    }
    if (during.every(({ error }) => error <= aim)) break;
  }
  return { during, within };
}

function asChance(estimate: Estimate): Estimate {
  return { ...estimate, value: Math.max(0, Math.min(1, estimate.value)) };
}

/** The chance of ruin within some years, with the control variates of all of them. */
function ruinWithin(walk: Walk, years: number, request: Request): Estimate {
  function path(random: Random, values: Float64Array): void {
    values[0] = walk.ruinTime(random, years, 1) <= years ? 1 : 0;
  }
  const means = { quantities: 1, controls: 0, wanted: [0], path, outliers: () => [1] };
  const [chance] = meansOverPaths({ walk, years, task: "simulating ruin by the horizon" }, means, request);
  return asChance(chance);
}

function worstOf(during: Estimate[]): Estimate {
  const worst = during.reduce((most, year) => (year.value >= most.value ? year : most), NO_RUIN);
  // The largest of n like estimates lies about √(2 log n) standard errors too high, and half of that is allowed for.
  const alike = during.filter(({ value, error }) => worst.value - value < 3 * error).length;
  const bias = (worst.error * Math.sqrt(2 * Math.log(alike || 1))) / 2;
  return { ...worst, error: Math.hypot(worst.error, bias) };
}

/** Without controls, the same paths give both metrics. */
export function horizonMetrics(walk: Walk, request: Request): Record<string, Estimate> {
  const years = yearsIn(request.basis.horizon);
  const metrics: Record<string, Estimate> = {};
  if (walk.variates && years > 1 && request.metrics.includes("ruinProbabilityByHorizon")) {
    metrics.ruinProbabilityByHorizon = ruinWithin(walk, years, request);
    if (!request.metrics.includes("worstYearRuinProbability")) return metrics;
  }
  const { during, within } = ruinByYear(walk, years, request);
  return { ruinProbabilityByHorizon: within, worstYearRuinProbability: worstOf(during), ...metrics };
}
