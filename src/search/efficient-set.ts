import { descend } from "./augmented-lagrangian.js";
import type { Optimizer } from "./optimizer.js";
import type { Assess, Trial } from "./problem.js";

/** A short descent may stop this far from an edge that it was heading for. */
const NEAR_EDGE = 0.02;

/** Neighbours on one branch of a frontier move less than this in opposite directions. */
const JUMP = 0.03;

function jumps(from: Trial, to: Trial): boolean {
  const moves = to.point.map((at, axis) => at - from.point[axis]);
  return Math.max(...moves) > JUMP && Math.min(...moves) < -JUMP;
}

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
  const costs = targets.map((target) => (trial: Trial): number => {
    const [first, second] = aimsOf(trial);
    return 40 * Math.max(0, target - first) ** 2 - second;
  });
  function settle(cost: (trial: Trial) => number, start: Trial): Trial {
    const found = descend(assess, cost, start, optimizer, { step: 0.03, tolerance: 1e-3, calls: 20 });
    const onEdge = assess(found.point.map((at) => (at < NEAR_EDGE ? 0 : at)));
    return cost(onEdge) <= cost(found) + 1e-4 ? onEdge : found;
  }
  const cheapest = (cost: (trial: Trial) => number): Trial =>
    assess.trials().reduce((best, trial) => (cost(trial) < cost(best) ? trial : best));
  const points = costs.map((cost) => settle(cost, cheapest(cost)));

  // A jump shows a better branch, found late. It is followed back for as long as it stays better.
  for (let index = points.length - 2; index >= 0; index--) {
    if (!jumps(points[index], points[index + 1])) continue;
    const other = settle(costs[index], points[index + 1]);
    if (costs[index](other) < costs[index](points[index])) points[index] = other;
  }
  return points;
}
