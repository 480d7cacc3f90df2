import { evenSteps } from "../numerics/even-steps.js";
import type { Hints } from "./hints.js";
import { type Assess, bestFirst, bestOf, isBetter, type Trial } from "./problem.js";

/** Points on each axis of a full grid, for one to three axes, and for three when calls are expensive. */
const GRID_POINTS = [[25], [13, 7], [7, 7, 4]];
const COARSE_GRID_POINTS = [4, 4, 3];
const SCATTERED_POINTS_PER_AXIS = 8;
/** The rest are tried on the lines through the best point. */
const KINKS_ON_EVERY_LINE = 8;
const DIAGONAL_POINTS = 9;
/** On a line through the best point, where the grid is coarse or absent. */
const LINE_POINTS = 13;

/** The distance between neighbouring points of a scan. */
export function spacing(dimensions: number): number {
  return 1 / ((GRID_POINTS[dimensions - 1] ?? GRID_POINTS[2])[0] - 1);
}

function ticksOf(count: number, landmarks: number[]): number[] {
  return [...new Set([...evenSteps(0, 1, count), ...landmarks])].sort((a, b) => a - b);
}

function product<Item>(lists: Item[][]): Item[][] {
  return lists.reduce<Item[][]>((all, list) => all.flatMap((head) => list.map((item) => [...head, item])), [[]]);
}

function gridPeaks(assess: Assess, ticks: number[][]): Trial[] {
  const trials = product(ticks).map((point) => assess(point));
  const strides = ticks.map((_, axis) => ticks.slice(axis + 1).reduce((count, { length }) => count * length, 1));
  // On a plateau, only the first point counts as a peak.
  return trials.filter((trial, index) =>
    strides.every((stride, axis) => {
      const at = trial.point[axis];
      return (
        (at === 0 || isBetter(trial, trials[index - stride])) && (at === 1 || !isBetter(trials[index + stride], trial))
      );
    }),
  );
}

/** For each axis with large kinks, the best of them on any line of the grid. */
function kinkPeaks(assess: Assess, ticks: number[][], { kinks }: Hints): Trial[] {
  return ticks.flatMap((_, axis) => {
    const trials = product(ticks.with(axis, [0])).flatMap(
      (point) =>
        kinks?.(point, axis)
          .large.slice(0, KINKS_ON_EVERY_LINE)
          .map((position) => assess(point.with(axis, position))) ?? [],
    );
    return trials.length ? [bestOf(trials)] : [];
  });
}

/** Points along the diagonal, where like parameters take like values, and the low-discrepancy sequence of Roberts (2018). */
function scatter(dimensions: number): number[][] {
  let ratio = 2;
  for (let iteration = 0; iteration < 30; iteration++) ratio = (1 + ratio) ** (1 / (dimensions + 1));
  const diagonal = evenSteps(0, 1, DIAGONAL_POINTS).map((at) => new Array<number>(dimensions).fill(at));
  const spread = Array.from({ length: SCATTERED_POINTS_PER_AXIS * dimensions }, (_, index) =>
    Array.from({ length: dimensions }, (_, axis) => (0.5 + index / ratio ** (axis + 1)) % 1),
  );
  return [...diagonal, ...spread];
}

/**
 * Looks over the whole cube and returns the local peaks, best first. Beyond three axes a grid is too large: the
 * starts take its place, or else a scatter, whose every point counts as a peak.
 */
export function scan(assess: Assess, hints: Hints, coarse: boolean): Trial[] {
  const { landmarks, kinks, starts } = hints;
  const dimensions = landmarks.length;
  if (dimensions > GRID_POINTS.length)
    return starts.length ? [] : bestFirst(scatter(dimensions).map((point) => assess(point)));
  // With starts, the landmarks of three axes are left to the lines through the best point.
  if (dimensions === 3 && starts.length) {
    const counts = coarse ? COARSE_GRID_POINTS : GRID_POINTS[2];
    return bestFirst(
      gridPeaks(
        assess,
        counts.map((count) => ticksOf(count, [])),
      ),
    );
  }
  const ticks = GRID_POINTS[dimensions - 1].map((count, axis) =>
    ticksOf(count, [...landmarks[axis], ...((dimensions === 1 && kinks?.([0], 0).large) || [])]),
  );
  return bestFirst([...gridPeaks(assess, ticks), ...(dimensions === 2 ? kinkPeaks(assess, ticks, hints) : [])]);
}

/** Scans the line along each axis through a point. */
export function scanLines(assess: Assess, point: number[], { landmarks }: Hints): void {
  for (const axis of point.keys()) for (const at of ticksOf(LINE_POINTS, landmarks[axis])) assess(point.with(axis, at));
}
