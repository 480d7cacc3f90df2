import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import { tally } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { ladderSampler } from "../../../src/solvers/monte-carlo/sampler.js";
import { type ScheduleTable, Walker } from "./walker.js";

/** Once a path's discount factor is down to this, it is ended at random instead of discounted further. */
export const ROULETTE = 0.05;
export const [SURPLUS, RUIN] = [0, 1];
export const [LIVED, RUINED] = [0, 2];

/**
 * Tallies the discounted surplus and the discount factor at ruin. Waiting at the rate λ + δ and weighting each claim by
 * λ / (λ + δ) discounts exactly, and the surplus just before a claim is a fair sample of the wait.
 */
export const discountedKernel: Kernel<{ table: ScheduleTable; discount: number }> = {
  name: "dynamic-treaty/discounted",
  run({ table, discount }, random, paths) {
    const sums = new Float64Array(4);
    const walker = new Walker(table, random);
    const wait = 1 / (table.claimRate + discount);
    const kept = table.claimRate * wait;
    for (let path = 0; path < paths; path++) {
      walker.start(path);
      let weight = 1;
      let area = 0;
      let ruin = 0;
      while (!ruin) {
        walker.rise(wait);
        area += weight * wait * walker.surplus;
        if (weight > ROULETTE) weight *= kept;
        else if (random.uniform() > kept) break;
        if (!walker.meetClaim()) ruin = weight;
      }
      tally(sums, SURPLUS, area);
      tally(sums, RUIN, ruin);
    }
    return sums;
  },
};

/** Tallies the years lived up to the horizon. Then it counts the paths ruined by then, and those ruined in each of some years. */
export const horizonKernel: Kernel<{ table: ScheduleTable; horizon: number; years: number }> = {
  name: "dynamic-treaty/horizon",
  run({ table, horizon, years }, random, paths) {
    const sums = new Float64Array(RUINED + 1 + years);
    const walker = new Walker(table, random);
    for (let path = 0; path < paths; path++) {
      walker.start(path);
      let time = 0;
      do time += walker.rise(1 / table.claimRate);
      while (time <= horizon && walker.meetClaim());
      tally(sums, LIVED, Math.min(time, horizon));
      if (time <= horizon) sums[RUINED]++;
      if (time <= years) sums[RUINED + Math.ceil(time)]++;
    }
    return sums;
  },
};

/**
 * Counts the paths that are ever ruined. Above the schedule's last node the retention is constant, so each new low
 * follows the last with the chance `fall`, a ladder height of the `retained` claims under it.
 */
export const eventualKernel: Kernel<{ table: ScheduleTable; retained: DistributionSpec; fall: number }> = {
  name: "dynamic-treaty/eventual",
  run({ table, retained, fall }, random, paths) {
    const walker = new Walker(table, random);
    const ladder = ladderSampler(retained);
    const top = table.nodes[table.nodes.length - 1];
    function isRuined(): boolean {
      while (walker.surplus >= 0) {
        if (walker.surplus < top) {
          walker.rise(1 / table.claimRate);
          walker.meetClaim();
        } else if (random.uniform() < fall) walker.surplus -= ladder(random);
        else return false;
      }
      return true;
    }
    let ruins = 0;
    for (let path = 0; path < paths; path++) {
      walker.start(path);
      if (isRuined()) ruins++;
    }
    return Float64Array.of(ruins);
  },
};

export const dynamicTreatyKernels = [discountedKernel, horizonKernel, eventualKernel] as Kernel[];
