import type { Engine } from "../../../src/contracts/engine.js";
import { MONTE_CARLO_COST } from "../../../src/contracts/engine.js";
import { meanEstimate, withBias } from "../../../src/solvers/monte-carlo/estimates.js";
import { simulate, stepBudget } from "../../../src/solvers/monte-carlo/simulate.js";
import { fromRuin } from "../../joint-survival.js";
import { fastestDrift, pairKernel, SAFE, STEP_SHARE } from "./paths.js";
import { longRunDrift, ruinIsCertain, scaledPair } from "./scaled-pair.js";

/**
 * The bias of the time steps, as a share of the lesser of the two probabilities. Against the solver it falls with the
 * square of the step, from at most 0.16 at steps 16 times as long.
 */
const STEP_BIAS = 1e-3;

/** Any correlation and any policy, by time steps. */
export const pairSimulation: Engine<"brownian-pair"> = {
  method: "simulation",
  cost: () => MONTE_CARLO_COST,
  evaluate(model, policy, request) {
    const pair = scaledPair(model, policy);
    if (ruinIsCertain(pair)) return fromRuin({ value: 1, error: 0, method: "simulation" });
    const drift = longRunDrift(pair);
    const growth = Math.log1p(SAFE / 2 / (drift * Math.max(...pair.start)));
    const stepsPerPath = 10 + (2 * Math.min(4, growth) * (1 + fastestDrift(pair) / drift)) / STEP_SHARE;
    if (stepsPerPath > stepBudget({ rough: false }) / 30) {
      return { metrics: {}, declined: "the drifts differ too much in size to simulate" };
    }
    const totals = simulate({ kernel: pairKernel, input: pair, stepsPerPath, task: "simulating the pair" }, request);
    const ruin = meanEstimate(totals, 0, 1);
    return fromRuin(withBias(ruin, STEP_BIAS * Math.min(ruin.value, 1 - ruin.value)));
  },
};
