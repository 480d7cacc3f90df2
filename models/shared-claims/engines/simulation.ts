import { type Engine, MONTE_CARLO_COST } from "../../../src/contracts/engine.js";
import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import { shareEstimate, withBias } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { batchSampler, ladderSampler } from "../../../src/solvers/monte-carlo/sampler.js";
import { simulate } from "../../../src/solvers/monte-carlo/simulate.js";
import { fromRuin } from "../../joint-survival.js";
import { degenerateRuin, type Line, linesOf } from "./lines.js";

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
const sharedKernel: Kernel<Pair> = {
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

/** The claims drawn on a path before a distant crossing. */
const MOST_CLAIMS = 5000;
/** A path with more ladder heights would make even the least number of paths take minutes. */
const MOST_LADDERS = 1e7;

/**
 * Draws claims up to the crossing, and settles the rest of time exactly. When the crossing is too far off, each firm's
 * fate is drawn on its own from where the claims stop. The true chance lies between the larger of theirs and their sum,
 * so the smaller bounds the bias.
 */
export const simulationEngine: Engine<"shared-claims"> = {
  method: "simulation",
  cost: () => MONTE_CARLO_COST,
  evaluate(model, policy, request) {
    const { claimRate, claims } = model;
    const { late, crossing } = linesOf(model, policy);
    const degenerate = degenerateRuin(model, { late });
    if (degenerate !== undefined) return fromRuin({ value: degenerate, error: 0, method: "simulation" });
    const lines = crossing ? [crossing.early, late] : [late];
    const years = Math.min(crossing?.time ?? 0, MOST_CLAIMS / claimRate);
    const open = crossing && years < crossing.time ? lines : [late];
    const ladders = Math.min(1 / late.loading, 2 * (late.surplus / claims.mean + claimRate * years));
    if (ladders > MOST_LADDERS) return { metrics: {}, declined: "a path has too many claims to be simulated" };
    const input = { claimRate, claims: claims.spec, years, lines, open };
    const stepsPerPath = 5 + 1.5 * claimRate * years + 4 * ladders;
    const { sums, paths } = simulate(
      { kernel: sharedKernel, input, stepsPerPath, task: "simulating both firms" },
      request,
    );
    return fromRuin(withBias(shareEstimate(sums[0], paths), open.length > 1 ? Math.min(sums[1], sums[2]) / paths : 0));
  },
};
