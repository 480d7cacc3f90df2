import { crossing } from "./line-search.js";
import { PointMap } from "./point-map.js";
import { type Cached, distance, isFeasible, isOnLimit, type Trial, worstViolation } from "./problem.js";

/** How many crossings are located, and with how much room at most: enough to compare them, at two or three calls each. */
const LOCATED = { count: 3, room: 0.01 };
/** A segment shorter than this is part of a local search, which has dealt with it. */
const SHORTEST = 1e-3;
/** Violations are interpolated as if they ended here. Beyond, they say nothing of where the constraint lies. */
const FARTHEST = 3;

interface Segment {
  axis: number;
  inside: Trial;
  outside: Trial;
  /** Where the constraint crosses it and the value there, by linear interpolation. */
  point: number[];
  value: number;
}

/** Neighbouring trials on a line along an axis, of which one is feasible and the other is not but scores higher. */
function segmentsAlong(trials: Trial[], axis: number): Segment[] {
  const lines = new PointMap<Trial[]>();
  for (const trial of trials) lines.at(trial.point.with(axis, 0), () => []).push(trial);
  return lines.values
    .filter((line) => line.length > 1)
    .flatMap((line) =>
      line
        .sort((a, b) => a.point[axis] - b.point[axis])
        .flatMap((trial, index) => {
          const next = line[index + 1] ?? trial;
          const [inside, outside] = isFeasible(trial) ? [trial, next] : [next, trial];
          if (!isFeasible(inside) || isFeasible(outside) || !(outside.value > inside.value)) return [];
          const [room, miss] = [-worstViolation(inside), worstViolation(outside)].map((size) =>
            Math.min(FARTHEST, size),
          );
          const between = (from: number, to: number): number => from + ((to - from) * room) / (room + miss);
          const point = inside.point.with(axis, between(inside.point[axis], outside.point[axis]));
          const segment = { axis, inside, outside, point, value: between(inside.value, outside.value) };
          return distance(inside.point, outside.point) > SHORTEST ? segment : [];
        }),
    );
}

/**
 * Points on the boundary of the feasible region, where it crosses the lines of the trials so far. A scan ranks a stretch of
 * that boundary by a feasible point which may lie far inside it, and so can miss the best. Only the likeliest crossings are
 * located: those that may be worth `least`, and are more than `apart` from each other and from the peaks on the boundary.
 */
export function crossings(assess: Cached, peaks: Trial[], least: number, apart: number): Trial[] {
  const trials = assess.trials().filter(({ value }) => Number.isFinite(value));
  if (trials.every(isFeasible)) return [];
  const segments = [...trials[0].point.keys()].flatMap((axis) => segmentsAlong(trials, axis));
  const taken = peaks.filter(isOnLimit).map(({ point }) => point);
  const found: Trial[] = [];
  for (const { axis, inside, outside, point, value } of segments.sort((a, b) => b.value - a.value)) {
    if (found.length === LOCATED.count) break;
    if ((value + outside.value) / 2 < least || taken.some((other) => distance(other, point) <= apart)) continue;
    const at = (position: number): Trial => assess(point.with(axis, position));
    taken.push(point);
    found.push(at(crossing(at, inside.point[axis], outside.point[axis], LOCATED.room)));
  }
  return found;
}
