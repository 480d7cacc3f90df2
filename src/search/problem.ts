import { PointMap } from "./point-map.js";

/** A point's worth. It is feasible when no violation is positive. */
export interface Assessment {
  /** Higher is better. */
  value: number;
  /** One for each constraint, on a scale where 1 is a large miss. */
  violations: number[];
}

export interface Trial extends Assessment {
  point: number[];
}

export function trialAt(point: number[], { value, violations }: Assessment): Trial {
  return { value, violations, point };
}

/** A function on the unit cube. It gives `UNUSABLE` where it is not defined. */
export type Assess = (point: number[]) => Trial;

export const UNUSABLE: Assessment = { value: -Infinity, violations: [Infinity] };

/** Stands for the violation of a problem without constraints. */
const AMPLE_ROOM = -1e3;

/** The largest violation; negative when all constraints hold with room to spare. */
export function worstViolation({ violations }: Assessment): number {
  let worst = AMPLE_ROOM;
  for (let index = 0; index < violations.length; index++) worst = Math.max(worst, violations[index]);
  return worst;
}

export function isFeasible(assessment: Assessment): boolean {
  return worstViolation(assessment) <= 0;
}

/** A rough search meets a constraint with at most this much room, which is less than a rough answer's error. */
export const ROUGH_ROOM = 1e-4;

export function isOnLimit(assessment: Assessment): boolean {
  return isFeasible(assessment) && worstViolation(assessment) > -ROUGH_ROOM;
}

/** Feasible points rank by value, above all others, which rank by how near they come. */
export function isBetter(first: Assessment, second: Assessment): boolean {
  const miss = Math.max(0, worstViolation(first));
  const otherMiss = Math.max(0, worstViolation(second));
  return miss === otherMiss ? first.value > second.value : miss < otherMiss;
}

export function bestOf<Item extends Assessment>(items: Item[]): Item {
  return items.reduce((best, item) => (isBetter(item, best) ? item : best));
}

export function bestFirst<Item extends Assessment>(items: Item[]): Item[] {
  return items.toSorted((a, b) => Number(isBetter(b, a)) - Number(isBetter(a, b)));
}

/** The largest difference along any axis. */
export function distance(first: number[], second: number[]): number {
  return first.reduce((most, at, axis) => Math.max(most, Math.abs(at - second[axis])), 0);
}

/** How closely a local search closes in. Distances are on the unit cube. */
export interface Precision {
  /** The first step. */
  step: number;
  /** The distance from the peak at which to stop. */
  tolerance: number;
  /** The relative error of the function, where it is known. No smaller gain is pursued. */
  noise?: number;
}

/** The relative loss of stopping this far from a smooth peak of usual curvature. */
export function lossAt(tolerance: number): number {
  return Math.max(1e-13, 10 * tolerance ** 2);
}

/** The room that may be left under a constraint by a search to some tolerance. */
export function roomAt(tolerance: number): number {
  return tolerance > ROUGH_ROOM ? ROUGH_ROOM : lossAt(tolerance);
}

export type Cached = Assess & { trials(): Trial[] };

/** Wraps a function so that no point is assessed twice, and all its trials can be looked at. */
export function cached(assess: (point: number[]) => Assessment): Cached {
  const known = new PointMap<Trial>();
  const tried = (point: number[]): Trial => trialAt(point, assess(point));
  return Object.assign((point: number[]) => known.at(point, tried), { trials: () => [...known.values] });
}

/** Wraps a function so that it keeps its best trial, starting from a given one. */
export function keepingBest(assess: Assess, start: Trial): Assess & { best(): Trial } {
  let best = start;
  function watched(point: number[]): Trial {
    const trial = assess(point);
    if (isBetter(trial, best)) best = trial;
    return trial;
  }
  return Object.assign(watched, { best: () => best });
}
