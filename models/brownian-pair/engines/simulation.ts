// Each step moves the pair along its drift exactly for half the time, adds the noise, and drifts again (Strang 1968).
// Steps grow with the surpluses, and the chance of touching 0 between their ends is that of a Brownian bridge.
import { type Engine, MONTE_CARLO_COST } from "../../../src/contracts/engine.js";
import type { Random } from "../../../src/numerics/random.js";
import { meanEstimate, tally, withBias } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { simulate, stepBudget } from "../../../src/solvers/monte-carlo/simulate.js";
import { fromRuin } from "../../joint-survival.js";
import { closing, longRunDrift, ruinIsCertain, type ScaledPair, scaledPair } from "./scaled-pair.js";

/** A step's variance, and its drift, as a share of what would carry the higher firm to 0. */
const STEP_SHARE = 0.04;
/** A path ends when the lower firm's own chance of ruin is e^(−this). */
const SAFE = 20;

/** Returns a function that advances the scaled surpluses in `state` by a time. */
export function stepper(pair: ScaledPair): (state: Float64Array, time: number, random: Random) => void {
  const { regimes, correlation } = pair;
  const independent = Math.sqrt(1 - correlation ** 2);
  const speeds = regimes.map(closing);
  const together = longRunDrift(pair);

  function drift(state: Float64Array, time: number): void {
    let low = state[0] <= state[1] ? 0 : 1;
    const gap = state[1 - low] - state[low];
    const apart = speeds[low] * time > gap ? gap / speeds[low] : time;
    state[low] += regimes[low].lower * apart;
    state[1 - low] += regimes[low].higher * apart;
    if (apart === time) return;
    low = 1 - low;
    state[low] += (speeds[low] > 0 ? together : regimes[low].lower) * (time - apart);
    state[1 - low] += (speeds[low] > 0 ? together : regimes[low].higher) * (time - apart);
  }

  return (state, time, random) => {
    const root = Math.sqrt(time);
    const noise = random.normal();
    drift(state, time / 2);
    state[0] += root * noise;
    state[1] += root * (correlation * noise + independent * random.normal());
    drift(state, time / 2);
  };
}

/** The chance that a Brownian bridge between two levels stays above 0. */
function staysAbove(from: number, to: number, time: number): number {
  const exponent = (2 * from * to) / time;
  return to <= 0 ? 0 : exponent > 36 ? 1 : -Math.expm1(-exponent);
}

/** The size of the largest drift. */
function fastestDrift({ regimes }: ScaledPair): number {
  return Math.max(...regimes.flatMap(({ lower, higher }) => [Math.abs(lower), Math.abs(higher)]));
}

/** Tallies each path's chance of ruin. */
export const pairKernel: Kernel<ScaledPair> = {
  name: "brownian-pair",
  run(pair, random, paths) {
    const step = stepper(pair);
    const fastest = fastestDrift(pair);
    const safe =
      SAFE / 2 / Math.min(longRunDrift(pair), ...pair.regimes.map(({ lower }) => (lower > 0 ? lower : Infinity)));
    // Firms that move as one can sink toward 0 together, in steps that would shrink for ever.
    const corner = 0.2 * Math.min(Math.max(...pair.start), 1 / fastest);
    const state = new Float64Array(2);
    const sums = new Float64Array(2);
    for (let path = 0; path < paths; path++) {
      random.startPath(path);
      state.set(pair.start);
      let alive = 1;
      while (alive > 1e-12 && Math.min(state[0], state[1]) < safe) {
        const x = state[0];
        const y = state[1];
        const high = Math.max(x, y, corner);
        const time = (STEP_SHARE * high * high) / (1 + fastest * high);
        step(state, time, random);
        const first = staysAbove(x, state[0], time);
        const second = staysAbove(y, state[1], time);
        // Only firms that move nearly as one can both come near 0 within a step.
        alive *= Math.min(first, second);
      }
      tally(sums, 0, 1 - alive);
    }
    return sums;
  },
};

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
