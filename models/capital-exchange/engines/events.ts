// The exact simulation of a group, from claim to claim. Between claims the firms that stay below their barriers all get
// the same transfers, so it is enough to share out the income that overflows. Dividends start when the total shortfall
// has been earned, which is sooner than in section 5.1 of Albrecher and Lautscham (2015).
import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import type { Random } from "../../../src/numerics/random.js";
import { tally } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { sampler } from "../../../src/solvers/monte-carlo/sampler.js";
import { shareOut } from "./opening.js";
import { QUANTITIES, type Quantity } from "./payoff.js";

export interface GroupInput {
  firms: { premium: number; claimRate: number; claims: DistributionSpec; level: number; surplus: number }[];
  exchange: boolean;
  discount: number;
  /** A path stops at this time, or after this many claims, even if firms are alive. */
  horizon: number;
  mostClaims: number;
  /** Ruined firms still draw their claims, so that all policies meet the same ones. */
  commonClaims: boolean;
  withSurplus: boolean;
}

/** Told each firm's shortfall just before and just after every claim. A ruined firm's is NaN. */
export type Watcher = (time: number, shortfalls: number[]) => void;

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
  const { firms, exchange, discount, horizon, mostClaims, commonClaims, withSurplus } = input;
  const count = firms.length;
  const [levels, fullPremiums, fullRates] = (["level", "premium", "claimRate"] as const).map((key) =>
    Float64Array.from(firms, (firm) => firm[key]),
  );
  const draws = firms.map(({ claims }) => sampler(claims));
  // A ruined firm has no premium and no shortfall, so it neither gives nor takes.
  const [premiums, rates, shortfalls] = [0, 1, 2].map(() => new Float64Array(count));
  const firstSlots = QUANTITIES.map((quantity) => slotOf(quantity, 0, count));
  const [dividends, lifetimes, surpluses, annuities] = firstSlots;
  const effort = effortSlots(count);
  const outcome = new Float64Array(effort.stopped + 1);
  const annuity = (from: number, length: number): number =>
    discount > 0 ? (Math.exp(-discount * from) * -Math.expm1(-discount * length)) / discount : length;
  const visible = (): number[] => Array.from(shortfalls, (gap, firm) => (premiums[firm] > 0 ? gap : Number.NaN));

  function earn(time: number, wait: number, income: number): void {
    let overflow = 0;
    let missing = 0;
    for (let firm = 0; firm < count; firm++) {
      const left = shortfalls[firm] - premiums[firm] * wait;
      shortfalls[firm] = Math.max(0, left);
      if (left >= 0) missing += left;
      else if (exchange) overflow -= left;
      else
        outcome[dividends + firm] +=
          premiums[firm] * annuity(time + wait + left / premiums[firm], -left / premiums[firm]);
    }
    if (overflow <= missing) {
      shareOut(shortfalls, overflow);
      return;
    }
    const paying = (overflow - missing) / income;
    const worth = annuity(time + wait - paying, paying);
    for (let firm = 0; firm < count; firm++) {
      outcome[dividends + firm] += premiums[firm] * worth;
      shortfalls[firm] = 0;
    }
  }

  return (random, watch) => {
    outcome.fill(0);
    premiums.set(fullPremiums);
    rates.set(fullRates);
    for (let firm = 0; firm < count; firm++) shortfalls[firm] = levels[firm] - firms[firm].surplus;
    let [time, claims, alive, income, rate] = [0, 0, count, sum(premiums), sum(rates)];
    for (; alive > 0 && time < horizon && claims < mostClaims; claims++) {
      const wait = random.exponential() / rate;
      earn(time, wait, income);
      time += wait;
      watch?.(time, visible());
      if (withSurplus) {
        // Poisson arrivals see time averages, so sampling at the claims is an unbiased integral.
        const weight = Math.exp(-discount * time) / rate;
        for (let firm = 0; firm < count; firm++) {
          if (premiums[firm] > 0) outcome[surpluses + firm] += weight * (levels[firm] - shortfalls[firm]);
        }
      }
      let hit = 0;
      for (let pick = random.uniform() * rate - rates[0]; pick > 0 && hit < count - 1; ) pick -= rates[++hit];
      const claim = draws[hit](random);
      if (premiums[hit] === 0) continue;
      shortfalls[hit] += claim;
      if (shortfalls[hit] > levels[hit]) {
        outcome[lifetimes + hit] = time;
        shortfalls[hit] = premiums[hit] = 0;
        if (!commonClaims) rates[hit] = 0;
        [alive, income, rate] = [alive - 1, sum(premiums), sum(rates)];
      }
      watch?.(time, visible());
    }
    for (let firm = 0; firm < count; firm++) {
      if (premiums[firm] > 0) outcome[lifetimes + firm] = time;
      outcome[annuities + firm] = annuity(0, outcome[lifetimes + firm]);
    }
    for (const first of firstSlots) outcome[first + count] = sum(outcome, first, first + count);
    outcome[effort.claims] = claims;
    outcome[effort.stopped] = Number(alive > 0 && claims === mostClaims);
    return outcome;
  };
}

function sum(values: Float64Array, from = 0, to = values.length): number {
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
