import { evenSteps } from "../numerics/even-steps.js";
import { type Assess, isBetter, type Trial } from "./problem.js";

/** Points on each axis of a full grid, for one to three axes. */
const GRID_POINTS = [[25], [13, 7], [7, 7, 4]];
const SCATTERED_POINTS_PER_AXIS = 8;

/** The distance between neighbouring points of a scan. */
export function spacing(dimensions: number): number {
  return 1 / ((GRID_POINTS[dimensions - 1]?.[0] ?? 7) - 1);
}

function gridPeaks(assess: Assess, ticks: number[][]): Trial[] {
  const cells = ticks.reduce<number[][]>(
    (all, axis) => all.flatMap((cell) => axis.map((_, index) => [...cell, index])),
    [[]],
  );
  const at = (cell: number[]): Trial => assess(cell.map((index, axis) => ticks[axis][index]));
  // On a plateau, only the first point counts as a peak.
  const isPeak = (cell: number[], trial = at(cell)): boolean =>
    cell.every(
      (index, axis) =>
        (index === 0 || isBetter(trial, at(cell.with(axis, index - 1)))) &&
        (index === ticks[axis].length - 1 || !isBetter(at(cell.with(axis, index + 1)), trial)),
    );
  return cells.filter((cell) => isPeak(cell)).map(at);
}

/** Points along the diagonal, where like parameters take like values, and a low-discrepancy scatter. */
function scatter(dimensions: number): number[][] {
  let ratio = 2;
  for (let iteration = 0; iteration < 30; iteration++) ratio = (1 + ratio) ** (1 / (dimensions + 1));
  const diagonal = Array.from({ length: 9 }, (_, index) => new Array<number>(dimensions).fill(index / 8));
  const spread = Array.from({ length: SCATTERED_POINTS_PER_AXIS * dimensions }, (_, index) =>
    Array.from({ length: dimensions }, (_, axis) => (0.5 + index / ratio ** (axis + 1)) % 1),
  );
  return [...diagonal, ...spread];
}

/**
 * Looks over the whole cube and returns the local peaks, best first. `landmarks` lists further points of each axis.
 * Beyond three axes a grid is too large, and every point of a scatter counts as a peak.
 */
export function scan(assess: Assess, landmarks: number[][]): Trial[] {
  const ticks = GRID_POINTS[landmarks.length - 1]?.map((count, axis) => {
    return [...new Set([...evenSteps(0, 1, count), ...landmarks[axis]])].sort((a, b) => a - b);
  });
  const peaks = ticks ? gridPeaks(assess, ticks) : scatter(landmarks.length).map((point) => assess(point));
  return peaks.sort((a, b) => Number(isBetter(b, a)) - Number(isBetter(a, b)));
}
