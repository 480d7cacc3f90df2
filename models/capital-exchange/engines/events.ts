// What a simulation tallies of a group's paths.
import type { Random } from "../../../src/numerics/random.js";
import { tally } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { annuity, type GroupInput, GroupWalker, type Watcher } from "./group-walker.js";
import { QUANTITIES, type Quantity } from "./payoff.js";

/** Where a kernel tallies a quantity for a firm. The number of firms stands for their sum. */
export function slotOf(quantity: Quantity, firm: number, firmCount: number): number {
  return QUANTITIES.indexOf(quantity) * (firmCount + 1) + firm;
}

/** The slots of a path's number of claims, and of whether it was stopped at the most. */
export function effortSlots(firmCount: number): { claims: number; stopped: number } {
  const claims = QUANTITIES.length * (firmCount + 1);
  return { claims, stopped: claims + 1 };
}

/** Returns a function that follows one path, and gives its outcome by slot in an array that the next call reuses. */
export function pathFollower(input: GroupInput): (random: Random, watch?: Watcher) => Float64Array {
  const count = input.firms.length;
  const walker = new GroupWalker(input);
  const firstSlots = QUANTITIES.map((quantity) => slotOf(quantity, 0, count));
  const [dividends, lifetimes, surpluses, annuities] = firstSlots;
  const effort = effortSlots(count);
  const outcome = new Float64Array(effort.stopped + 1);
  return (random, watch) => {
    walker.follow(random, watch);
    for (let firm = 0; firm < count; firm++) {
      const member = walker.members[firm];
      outcome[dividends + firm] = member.dividends;
      outcome[lifetimes + firm] = member.lifetime;
      outcome[surpluses + firm] = member.discountedSurplus;
      outcome[annuities + firm] = annuity(input.discount, member.lifetime, member.lifetime);
    }
    for (const first of firstSlots) outcome[first + count] = sum(outcome, first, first + count);
    outcome[effort.claims] = walker.claims;
    outcome[effort.stopped] = Number(walker.alive > 0 && walker.claims === input.mostClaims);
    return outcome;
  };
}

function sum(values: Float64Array, from: number, to: number): number {
  let total = 0;
  for (let index = from; index < to; index++) total += values[index];
  return total;
}

export const groupKernel: Kernel<GroupInput> = {
  name: "group",
  run(input, random, paths) {
    const follow = pathFollower(input);
    const sums = new Float64Array(2 * (effortSlots(input.firms.length).stopped + 1));
    for (let path = 0; path < paths; path++) {
      random.startPath(path);
      const outcome = follow(random);
      for (let slot = 0; slot < outcome.length; slot++) tally(sums, slot, outcome[slot]);
    }
    return sums;
  },
};
