import { firstIndex } from "../numerics/first-index.js";
import type { Assess, Trial } from "./problem.js";

/** Positions along an axis at which the score may jump, or peak in a corner. */
export interface Kinks {
  /** A few, each of which is tried. Each keeps its place in the list while it moves with the other coordinates. */
  large: number[];
  /** Any number, in rising order, which are tried near a peak only. */
  small: { length: number; at(index: number): number };
}

export const NO_KINKS: Kinks = { large: [], small: { length: 0, at: () => 0 } };

/** Positions this close differ by rounding. */
const SAME = 1e-13;

function firstFrom({ small }: Kinks, position: number): number {
  return firstIndex(small.length, (index) => small.at(index) >= position);
}

/** If a position lies on a kink, the function that finds that kink again among those of another line. */
export function kinkAt(kinks: Kinks, position: number): ((moved: Kinks) => number | undefined) | undefined {
  const place = kinks.large.findIndex((kink) => Math.abs(kink - position) < SAME);
  if (place >= 0) return ({ large }) => large[place];
  const index = firstFrom(kinks, position - SAME);
  if (index === kinks.small.length || kinks.small.at(index) > position + SAME) return undefined;
  return ({ small }) => (index < small.length ? small.at(index) : undefined);
}

/** How far from a point large and small kinks are tried, how many small ones at first, and around how many of the best the rest are. */
export interface Beam {
  largeReach: number;
  reach: number;
  samples: number;
  width: number;
}

/**
 * Tries the kinks on the line along an axis through a point: as far as the beam reaches. Where the small ones are
 * many, a beam search takes an even sample, and halves its stride around the best. `ranked` puts the best trial first.
 */
export function tryKinks(
  assess: Assess,
  point: number[],
  axis: number,
  kinks: Kinks,
  { largeReach, reach, samples, width }: Beam,
  ranked: (trials: Trial[]) => Trial[],
): void {
  for (const position of kinks.large)
    if (Math.abs(position - point[axis]) <= largeReach) assess(point.with(axis, position));
  const [first, end] = [-reach, reach].map((offset) => firstFrom(kinks, point[axis] + offset));
  const tried = new Map<Trial, number>();
  function visit(index: number): void {
    if (index >= first && index < end) tried.set(assess(point.with(axis, kinks.small.at(index))), index);
  }
  let stride = Math.ceil((end - first) / samples);
  for (let index = first; index < end; index += stride) visit(index);
  while (stride > 1) {
    stride = Math.ceil(stride / 2);
    for (const trial of ranked([...tried.keys()]).slice(0, width))
      for (const offset of [-stride, stride]) visit((tried.get(trial) ?? first) + offset);
  }
}
