import { ascend, freeAxes } from "./ascend.js";
import { crossings } from "./crossings.js";
import type { Effort } from "./effort.js";
import type { Hints } from "./hints.js";
import { lookAround } from "./look-around.js";
import {
  type Assess,
  bestFirst,
  bestOf,
  type Cached,
  cached,
  distance,
  isBetter,
  isFeasible,
  type Precision,
  type Trial,
  worstViolation,
} from "./problem.js";
import { scan, spacing } from "./scan.js";

/** How many peaks of the scan a thorough search ascends, by the number of axes. The last holds for more axes too. */
const PEAKS = [6, 3, 2];
/** Near enough to rank peaks and to show a parameter to three digits. A line search gets nearer at little cost. */
const TOLERANCE = { line: 3e-4, model: 1e-3 };
/** The first step from a point that was a peak of a similar function. One quadratic model of this radius may be enough. */
const LOCAL_STEP = 0.018;
/** How often a search may move on to a better point that it found from its peak. */
const MOST_HOPS = 3;
/** A point on a constraint that is this share below the best peak may still lead to a higher one. */
const WITHIN_REACH = 0.03;

function precisionOf({ landmarks: { length } }: Hints, { peaks }: Effort): Precision {
  return {
    step: peaks === "several" ? spacing(length) / 2 : LOCAL_STEP,
    tolerance: length === 1 ? TOLERANCE.line : TOLERANCE.model,
  };
}

const innerAxes = ({ point }: Trial): number => point.filter((at) => at % 1).length;

/** The points to ascend from, best first. With many axes the scan is coarse, and more of the starts are taken. */
function promising(assess: Assess, hints: Hints, effort: Effort): Trial[] {
  const dimensions = hints.landmarks.length;
  const starts = bestFirst(
    [...new Set(hints.starts.map((point) => assess(point)))].filter(({ value }) => value > -Infinity),
  );
  if (effort.scan === "none" && starts.length) return starts.slice(0, 1);
  const scanned = scan(assess, { ...hints, starts: starts.map(({ point }) => point) }, effort.scan === "coarse");
  const innermost = starts.toSorted((a, b) => innerAxes(b) - innerAxes(a));
  const chosen = bestFirst([
    ...scanned.slice(0, PEAKS[Math.min(dimensions, PEAKS.length) - 1]),
    ...(dimensions > 2 ? [...starts.slice(0, 2), ...innermost.slice(0, 1)] : starts.slice(0, 1)),
  ]);
  return effort.peaks === "several" ? chosen : chosen.slice(0, 1);
}

/** Where a constraint crosses the lines of the scan, at a value within reach of the best peak's. The best come first. */
function promisingCrossings(assess: Cached, peaks: Trial[], { crossings: count }: Effort): Trial[] {
  const best = bestOf(peaks);
  if (count === 0 || !isFeasible(best) || !Number.isFinite(best.value)) return [];
  const least = best.value - WITHIN_REACH * Math.abs(best.value);
  const apart = best.point.length > 1 ? spacing(best.point.length) : LOCAL_STEP / 2;
  return bestFirst(crossings(assess, peaks, least, apart))
    .filter(({ value }) => value > least)
    .slice(0, count);
}

/**
 * The peaks of a function on the unit cube, best first and each to about three digits: a scan, an ascent from each of its
 * highest points, and a look around the best. When no point is feasible, the best is the one that comes nearest.
 */
export function search(given: Assess, hints: Hints, effort: Effort): Trial[] {
  const dimensions = hints.landmarks.length;
  if (dimensions === 0) return [given([])];
  const assess = cached(given);
  const peaks: Trial[] = [];
  const tried: Trial[] = [];
  const isOnKink = (trial: Trial): boolean => freeAxes(hints, trial.point).length < innerAxes(trial);
  function ascendFrom(start: Trial): void {
    const known = isOnKink(start) ? [] : peaks.filter((peak) => isBetter(peak, start) && !isOnKink(peak));
    const peak = ascend(assess, start, hints, effort, {
      ...precisionOf(hints, effort),
      known: known.map(({ point }) => point),
    });
    peaks.push(peak);
    tried.push(start, peak);
  }
  const isBeside = (start: Trial, peak: Trial): boolean => distance(peak.point, start.point) < spacing(dimensions) / 2;

  for (const start of promising(assess, hints, effort)) {
    const isHopeless = worstViolation(start) > 1 && peaks.some((peak) => isFeasible(peak) && start.value < peak.value);
    const isReached = peaks.some((peak) => isBeside(start, peak)) && !isOnKink(start);
    if (!tried.includes(start) && !isHopeless && !isReached) ascendFrom(start);
  }
  for (const start of promisingCrossings(assess, peaks, effort)) ascendFrom(start);
  for (let hop = 0; hop < MOST_HOPS && Number.isFinite(bestOf(peaks).value); hop++) {
    const before = bestOf(peaks);
    const start = lookAround(assess, before, hints, effort, tried);
    if (!start) break;
    ascendFrom(start);
    if (bestOf(peaks) === before && effort.peaks === "best") break;
  }
  return bestFirst([...new Set([...peaks, bestOf(assess.trials())])]);
}
