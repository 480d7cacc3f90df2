// The largest chance of ruin, or of a breach, in any year. A crowd of firms is followed, and each that is ruined is
// replaced by a copy of a survivor (Fleming and Viot 1979), so that late years are seen as well as early ones.

import type { Request } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { Random } from "../../../src/numerics/random.js";
import { shareEstimate } from "../../../src/solvers/monte-carlo/estimates.js";
import { pathCount } from "../../../src/solvers/monte-carlo/simulate.js";
import type { Yearly } from "../model.js";
import { requirementOf, tieOf } from "../year-end.js";
import { heldPaths } from "./paths.js";
import { stepsOf, type Walk } from "./walk.js";

/** The years followed. They double for as long as the survivors still sink. */
const YEARS = { first: 32, most: 512 };
const MOST_FIRMS = { rough: 1600, full: 32_000 };
/** Firms are copied within their own group, so the groups are independent, and their scatter gives the error. */
const GROUPS = 16;
/** A change counts when it is this many standard errors, and this share of the capital above the minimum. */
const MOVING = { errors: 3, share: 0.01 };

/** For each year, each group's mean. */
type Series = Float64Array[];

function meanOf(series: Series, from: number, to: number): Estimate {
  const groups = series[from].map((_, group) => series.slice(from, to).reduce((sum, year) => sum + year[group], 0));
  const mean = groups.reduce((sum, total) => sum + total) / groups.length;
  const variance = groups.reduce((sum, total) => sum + (total - mean) ** 2, 0) / Math.max(1, groups.length - 1);
  const years = to - from;
  return { value: mean / years, error: Math.sqrt(variance / groups.length) / years, method: "simulation" };
}

/** The change from the third quarter of the years so far to the last, less what chance could explain. */
function sureRise(series: Series, sign: number): number {
  const quarter = series.length / 4;
  const [earlier, later] = [2, 3].map((part) => meanOf(series, part * quarter, (part + 1) * quarter));
  return sign * (later.value - earlier.value) - MOVING.errors * Math.hypot(earlier.error, later.error);
}

/**
 * Later years differ less, so they are pooled in ever longer spans. The span or year taken is the one that is surely
 * worst, and three of its errors reach what any other span could be.
 */
function worstOf(series: Series, firms: number, isPlain: boolean): Estimate {
  function chanceIn(from: number, to: number): Estimate {
    const { value, error, method } = meanOf(series, from, to);
    const [chance, count] = [Math.max(0, Math.min(1, value)), firms * (to - from)];
    const least = shareEstimate(isPlain ? chance * count : 0, count).error;
    return { value: chance, error: Math.max(error, least), method };
  }
  const spans: Estimate[] = [];
  for (let from = 0, to = 1; from < series.length; from = to) {
    to = Math.min(series.length, from + 2 ** Math.max(0, Math.floor(Math.log2(from)) - 1));
    spans.push(chanceIn(from, to));
  }
  const years = series.map((_, year) => chanceIn(year, year + 1));
  const sure = ({ value, error }: Estimate, errors: number): number => value - errors * error;
  const best = (all: Estimate[], errors: number) => all.reduce((a, b) => (sure(b, errors) > sure(a, errors) ? b : a));
  // A single year stands out only by more than the largest of so many would by chance.
  const [span, year] = [best(spans, 2), best(years, 4)];
  const worst = sure(year, 4) > span.value ? year : span;
  const most = Math.max(...spans.map(({ value, error }) => value + 2 * error));
  const alike = spans.filter(({ value, error }) => Math.abs(worst.value - value) < 3 * error).length;
  return { ...worst, error: Math.max(worst.error * Math.sqrt(1 + Math.log(alike || 1) / 2), (most - worst.value) / 3) };
}

/** It gives nothing if the survivors still sink at the end. */
export function everyYearMetrics(model: Yearly, walk: Walk, request: Request): Record<string, Estimate> {
  const steps = stepsOf(walk, YEARS.first);
  const asked = heldPaths(request) ?? Math.min(pathCount(steps, request), MOST_FIRMS[request.rough ? "rough" : "full"]);
  const groups = Math.min(GROUPS, asked);
  const size = Math.ceil(asked / groups);
  const firms = groups * size;
  request.onSteps?.(firms * steps);
  // Every firm draws every year, and copies have a stream of their own, so two rules meet the same years.
  const [random, copies] = ["every year", "copies"].map((name) => new Random(`${request.seed}/${name}`));
  const required = requirementOf(model) - tieOf(model);
  const { variates } = walk;
  walk.start();
  const [surpluses, kept] = [walk.surplus, walk.kept].map((amount) => new Float64Array(firms).fill(amount));
  const [ruin, breach, capital]: Series[] = [[], [], []];

  /** Returns whether any firm survives. */
  function followYear(year: number): boolean {
    const [ruined, breached, held] = [ruin, breach, capital].map((all) => all[all.push(new Float64Array(groups)) - 1]);
    const living = Array.from({ length: groups }, (): number[] => []);
    for (let firm = 0; firm < firms; firm++) {
      const group = Math.floor(firm / size);
      walk.resume(year, surpluses[firm], kept[firm]);
      const alive = walk.step(random, 1);
      [surpluses[firm], kept[firm]] = [walk.surplus, walk.kept];
      if (alive) living[group].push(firm);
      ruined[group] += (Number(!alive) - (variates?.ruin ?? 0)) / size;
      if (walk.surplus < required) breached[group] += 1 / size;
    }
    if (living.every(({ length }) => length === 0)) return false;
    for (let firm = 0; firm < firms; firm++) {
      const group = Math.floor(firm / size);
      if (Number.isNaN(kept[firm])) {
        const others = living[group].length > 0 ? living[group] : living.flat();
        const other = others[Math.floor(copies.uniform() * others.length)];
        [surpluses[firm], kept[firm]] = [surpluses[other], kept[other]];
      }
      held[group] += (kept[firm] - model.minimumCapital) / size;
    }
    return true;
  }

  const isSinking = (): boolean =>
    sureRise(capital, -1) > MOVING.share * meanOf(capital, capital.length - 1, capital.length).value ||
    sureRise(breach, 1) > 0;
  for (let year = 0, end = YEARS.first; followYear(year); ) {
    if (!request.rough) request.progress?.("simulating every year", (year + 1) / end);
    if (++year < end) continue;
    if (!isSinking()) break;
    if (end === YEARS.most) return {};
    end *= 2;
  }
  return {
    yearlyRuinProbability: worstOf(ruin, firms, !variates),
    yearlyBreachProbability: worstOf(breach, firms, true),
  };
}
