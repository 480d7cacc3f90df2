import { type Engine, MONTE_CARLO_COST } from "../../../src/contracts/engine.js";
import { shareEstimate, withBias } from "../../../src/solvers/monte-carlo/estimates.js";
import { simulate } from "../../../src/solvers/monte-carlo/simulate.js";
import { fromRuin } from "../../joint-survival.js";
import { sharedKernel } from "./kernels.js";
import { degenerateRuin, linesOf } from "./lines.js";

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
