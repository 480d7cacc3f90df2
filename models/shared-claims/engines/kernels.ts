import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import { batchSampler } from "../../../src/solvers/monte-carlo/batch-sampler.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { ladderSampler } from "../../../src/solvers/monte-carlo/ladder-sampler.js";
import type { Line } from "./lines.js";

export interface Pair {
  claimRate: number;
  claims: DistributionSpec;
  /** Claims are drawn one by one for this long, against every line. */
  years: number;
  lines: Line[];
  /** The lines that can still be the first to be passed after that. */
  open: Line[];
}

/** Claims are drawn in batches of at most this many, and of a few more than are expected in the time left. */
const [BATCH, SPARE] = [128, 8];

/**
 * Counts the paths on which a firm is ruined, and then, for each open line, those on which it is passed after the years
 * drawn. That is decided by ladder heights: each new low follows the last with a chance of 1 / (1 + loading).
 */
export const sharedKernel: Kernel<Pair> = {
  name: "shared-claims/ruin",
  run({ claimRate, claims, years, lines, open }, random, paths) {
    const counts = new Float64Array(1 + open.length);
    const ladder = ladderSampler(claims);
    const [fillWaits, fillSizes] = [batchSampler({ kind: "exponential", mean: 1 / claimRate }), batchSampler(claims)];
    const [waits, sizes] = [new Float64Array(BATCH), new Float64Array(BATCH)];
    const [first, second = first] = lines;
    function isPassed({ surplus, premium, loading }: Line, total: number): boolean {
      for (let room = surplus + premium * years - total; room >= 0; room -= ladder(random)) {
        if (random.uniform() * (1 + loading) > 1) return false;
      }
      return true;
    }
    for (let path = 0; path < paths; path++) {
      random.startPath(path);
      let total = 0;
      let ruined = false;
      for (let time = 0; time < years && !ruined; ) {
        const count = Math.min(BATCH, Math.ceil(claimRate * (years - time)) + SPARE);
        fillWaits(random, waits, count);
        fillSizes(random, sizes, count);
        for (let next = 0; next < count && !ruined; next++) {
          time += waits[next];
          if (time >= years) break;
          total += sizes[next];
          ruined = total > first.surplus + first.premium * time || total > second.surplus + second.premium * time;
        }
      }
      for (let line = 0, alive = !ruined; alive && line < open.length; line++) {
        if (!isPassed(open[line], total)) continue;
        counts[1 + line]++;
        ruined = true;
      }
      if (ruined) counts[0]++;
    }
    return counts;
  },
};

export const sharedClaimsKernels = [sharedKernel] as Kernel[];
