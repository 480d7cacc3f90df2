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

/** A function on the unit cube. It gives `UNUSABLE` where it is not defined. */
export type Assess = (point: number[]) => Trial;

export const UNUSABLE: Assessment = { value: -Infinity, violations: [Infinity] };

/** The largest violation; negative when all constraints hold with room to spare. */
export function worstViolation({ violations }: Assessment): number {
  return Math.max(-1e3, ...violations);
}

export function isFeasible(assessment: Assessment): boolean {
  return worstViolation(assessment) <= 0;
}

/** Feasible points rank by value, above all others, which rank by how near they come. */
export function isBetter(first: Assessment, second: Assessment): boolean {
  const [miss, otherMiss] = [Math.max(0, worstViolation(first)), Math.max(0, worstViolation(second))];
  return miss === otherMiss ? first.value > second.value : miss < otherMiss;
}

export function bestOf<Item extends Assessment>(items: Item[]): Item {
  return items.reduce((best, item) => (isBetter(item, best) ? item : best));
}

/** Wraps a function so that no point is assessed twice, and all its trials can be looked at. */
export function remembering(assess: (point: number[]) => Assessment): Assess & { trials(): Trial[] } {
  const known = new Map<string, Trial>();
  function remembered(point: number[]): Trial {
    const key = point.join();
    const trial = known.get(key) ?? { ...assess(point), point };
    known.set(key, trial);
    return trial;
  }
  return Object.assign(remembered, { trials: () => [...known.values()] });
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
