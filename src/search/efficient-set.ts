import { descend } from "./climb.js";
import type { Optimizer } from "./optimizer.js";
import type { Assess, Trial } from "./problem.js";

/** A short descent may stop this far from an edge that it was heading for. */
const NEAR_EDGE = 0.02;

/** Two aims, both better when higher. */
export type Aims = [first: number, second: number];

/** The items that no other beats on both aims, by rising first aim. */
export function undominated<Item>(items: Item[], aimsOf: (item: Item) => Aims): Item[] {
  const sorted = items.map((item) => ({ item, aims: aimsOf(item) }));
  sorted.sort((a, b) => Math.sign(b.aims[0] - a.aims[0]) || Math.sign(b.aims[1] - a.aims[1]) || 0);
  let highest = -Infinity;
  const kept = sorted.filter(({ aims: [, second] }) => {
    if (second <= highest) return false;
    highest = second;
    return true;
  });
  return kept.map(({ item }) => item).reverse();
}

/**
 * Efficient points for a row of targets on the first aim. Both aims must be scaled to about [0, 1]. Each point maximizes
 * the second aim less a quadratic penalty for falling short of its target. That rises with both aims, so its peak is
 * efficient even where the frontier is not convex, and the target need not be hit exactly.
 */
export function traceFrontier(
  assess: Assess & { trials(): Trial[] },
  aimsOf: (trial: Trial) => Aims,
  targets: number[],
  optimizer: Optimizer,
): Trial[] {
  return targets.map((target) => {
    const cost = (trial: Trial): number => {
      const [first, second] = aimsOf(trial);
      return 40 * Math.max(0, target - first) ** 2 - second;
    };
    const start = assess.trials().reduce((best, trial) => (cost(trial) < cost(best) ? trial : best));
    const found = descend(assess, cost, start, optimizer, { step: 0.03, tolerance: 1e-3, calls: 20 });
    const onEdge = assess(found.point.map((at) => (at < NEAR_EDGE ? 0 : at)));
    return cost(onEdge) <= cost(found) + 1e-4 ? onEdge : found;
  });
}
