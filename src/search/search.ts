import { type Ascent, ascend, freeAxes } from "./ascend.js";
import { type Beam, tryKinks } from "./kinks.js";
import { lagrangianAt } from "./lagrangian.js";
import { gaugeOf, type Plan } from "./plan.js";
import {
  type Assess,
  bestFirst,
  bestOf,
  distance,
  isBetter,
  isFeasible,
  lossAt,
  remembering,
  type Trial,
  worstViolation,
} from "./problem.js";
import { crossings, scan, scanLines, spacing } from "./scan.js";

/** How many peaks of the scan a thorough search ascends, by the number of axes. Beyond these, it takes two starts. */
const PEAKS = [6, 3, 2];
/** Near enough to rank peaks and to show a parameter to three digits. A line search gets nearer at little cost. */
const TOLERANCE = { line: 3e-4, model: 1e-3 };
/** The first step from a point that was a peak of a similar function. */
const LOCAL_STEP = 0.015;
/** How often a search may move on to a better point that it found from its peak. */
const MOST_HOPS = 3;
/** A peak with less room than this lies on its constraint. */
const ON_LIMIT = 1e-4;
const WIDE_BEAM: Beam = { reach: 0.1, samples: 32, width: 4 };
const NARROW_BEAM: Beam = { reach: 0.03, samples: 6, width: 1 };

function ascentOf({ landmarks: { length }, reach }: Plan): Ascent {
  return {
    step: reach === "local" ? LOCAL_STEP : spacing(length) / 2,
    tolerance: length === 1 ? TOLERANCE.line : TOLERANCE.model,
  };
}

/**
 * Looks along the lines through a peak, and returns a point from which a higher one may be reached. Under a binding
 * constraint that is any point seen so far whose Lagrangian is higher, feasible or not.
 */
function lookAround(
  assess: Assess & { trials(): Trial[] },
  peak: Trial,
  plan: Plan,
  tried: Trial[],
): Trial | undefined {
  const { point } = peak;
  const { kinks, reach, dear } = plan;
  const gauge = gaugeOf(plan);
  const priced = point.length > 1 && reach !== "local";
  const lagrangian = priced ? lagrangianAt(assess, peak, freeAxes(plan, point), gauge) : undefined;
  const ranked = (trials: Trial[]): Trial[] =>
    lagrangian ? trials.toSorted((a, b) => Math.sign(lagrangian(b) - lagrangian(a)) || 0) : bestFirst(trials);
  const beam = reach === "thorough" && !dear ? WIDE_BEAM : NARROW_BEAM;
  if (kinks) for (const axis of point.keys()) tryKinks(assess, point, axis, kinks(point, axis), beam, ranked);
  if (point.length > 2 && reach === "thorough") scanLines(assess, point, plan);

  const margin = lossAt(TOLERANCE.model) * Math.abs(peak.value);
  const best = bestOf(assess.trials());
  if (isBetter(best, { ...peak, value: peak.value + margin })) return best;
  if (!lagrangian) return undefined;
  // Beside a point that was tried, the Lagrangian is higher only because the frontier bends.
  const isNew = (trial: Trial): boolean =>
    tried.every((other) => distance(trial.point, other.point) > spacing(point.length) / 2) ||
    (freeAxes(plan, trial.point).length < freeAxes(plan, point).length && !tried.includes(trial));
  const enough = lagrangian({ ...peak, value: peak.value + margin });
  return ranked(assess.trials().filter((trial) => lagrangian(trial) > enough)).find(isNew);
}

/**
 * The peaks of a function on the unit cube, best first and each to about three digits: a scan, an ascent from each of its
 * highest points, and a look around the best. When no point is feasible, the best is the one that comes nearest.
 */
export function search(given: Assess, plan: Plan): Trial[] {
  const dimensions = plan.landmarks.length;
  if (dimensions === 0) return [given([])];
  const assess = remembering(given);
  const starts = bestFirst(plan.starts.map((point) => assess(point)).filter(({ value }) => value > -Infinity));
  const scanned =
    plan.reach === "local" && starts.length ? [] : scan(assess, { ...plan, starts: starts.map(({ point }) => point) });
  const most = PEAKS[dimensions - 1] ?? 2;
  const chosen = bestFirst([...scanned.slice(0, most), ...starts.slice(0, dimensions > 2 ? 2 : 1)]);

  const peaks: Trial[] = [];
  const tried: Trial[] = [];
  function ascendFrom(start: Trial): void {
    const peak = ascend(assess, start, plan, ascentOf(plan));
    peaks.push(peak);
    tried.push(start, peak);
  }
  for (const start of plan.reach === "thorough" ? chosen : chosen.slice(0, 1)) {
    const isBeside = (peak: Trial): boolean => distance(peak.point, start.point) < spacing(dimensions) / 2;
    const onKink = (): boolean => freeAxes(plan, start.point).length < start.point.filter((at) => at % 1).length;
    const isHopeless = (peak: Trial): boolean =>
      worstViolation(start) > 1 && isFeasible(peak) && start.value < peak.value;
    if (!tried.includes(start) && !peaks.some(isHopeless) && (!peaks.some(isBeside) || onKink())) ascendFrom(start);
  }
  // The crossings that an ascent has reached lie beside its peak by now.
  for (const start of dimensions === 1 && plan.reach !== "local"
    ? crossings(assess.trials()).slice(0, MOST_HOPS)
    : []) {
    const { value } = bestOf(peaks);
    const isReached = peaks.some(
      (peak) =>
        isFeasible(peak) &&
        Math.abs(worstViolation(peak)) < ON_LIMIT &&
        distance(peak.point, start.point) < spacing(1) / 2,
    );
    if (start.value > value && !isReached) ascendFrom(start);
  }
  for (let hop = 0; hop < MOST_HOPS && Number.isFinite(bestOf(peaks).value); hop++) {
    const before = bestOf(peaks);
    const start = lookAround(assess, before, plan, tried);
    if (!start) break;
    ascendFrom(start);
    if (bestOf(peaks) === before && plan.reach !== "thorough") break;
  }
  return bestFirst([...new Set([...peaks, bestOf(assess.trials())])]);
}
