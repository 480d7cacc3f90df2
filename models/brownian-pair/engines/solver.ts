import type { Engine, Outcome, Request } from "../../../src/contracts/engine.js";
import { memoized } from "../../../src/numerics/memoize.js";
import { missedTolerance, refine, refinementError } from "../../../src/solvers/refinement.js";
import { fromRuin, relativeErrors } from "../../joint-survival.js";
import { mergedRuin, type RuinField, ruinField } from "./ruin-field.js";
import { longRunDrift, pushesTop, ruinIsCertain, type ScaledPair, scaledPair } from "./scaled-pair.js";

/** The steps across a regime, and the step in the logarithm of the size. */
const GRIDS: [number, number][] = [
  [12, 0.62],
  [15, 0.47],
  [19, 0.36],
  [25, 0.27],
  [32, 0.2],
  [42, 0.15],
];

/** Beyond this ratio of the lower firm's drift to the long-run one, even a rough answer needs a fine grid. */
const STRONG = 20;

/** No pair is safer than the merged firm. An answer under this share of its risk is lost, and not merely coarse. */
const PLAUSIBLE = 0.95;

/** What the cuts at the corner and far out, and rounding, may leave in every answer alike. */
const FLOOR = { relative: 1e-8, rounding: 1e-14 };
/** Below this, a difference of probabilities is rounding, and no refinement is spent on it. */
const RESOLUTION = 1e-16;
/** With an absolute error this large, a simulation does better. */
const USELESS = 0.01;
/** The least by which one grid cuts the error of the last: steps shrink by 1.3, and the order is about 7. */
const GAIN = 6;

/**
 * Solutions on ever finer grids, from the one numbered `first`. Under very strong transfers the coarse grids all lose
 * the solution and agree on 0, so those that beat the merged firm are passed over.
 */
export function* fields(pair: ScaledPair, first = 0): Generator<RuinField> {
  for (const grid of GRIDS.slice(first)) {
    const field = ruinField(pair, ...grid);
    if (isPlausible(pair, field(...pair.start))) yield field;
  }
}

function isPlausible(pair: ScaledPair, ruin: number): boolean {
  return ruin >= PLAUSIBLE * mergedRuin(pair) - Number.EPSILON;
}

/** A study asks about the same pair to search, to score and to plot, and a rough answer is one step of a full one. */
const ANSWERS_KEPT = 64;
const known = new WeakMap<object, Map<string, number>>();

/** The same at the start alone. */
function* answers(pair: ScaledPair, first = 0): Generator<number> {
  for (const grid of GRIDS.slice(first)) {
    const solve = (): number => ruinField(pair, ...grid)(...pair.start);
    const ruin = memoized(known, grid, JSON.stringify(pair), ANSWERS_KEPT, solve);
    if (isPlausible(pair, ruin)) yield ruin;
  }
}

function refinedRuin(pair: ScaledPair, { metrics, tolerance }: Request): Outcome {
  const verdict = refine(answers(pair), (all) => {
    const value = all[all.length - 1];
    const floor = FLOOR.relative * Math.abs(Math.min(value, 1 - value)) + FLOOR.rounding * Math.abs(value);
    const error = refinementError(all, GAIN) + floor;
    const errors = relativeErrors(value, error, metrics);
    const settled = Math.max(...Object.values(errors)) <= tolerance || error < RESOLUTION;
    return { result: { value, error, errors }, settled };
  });
  if (!(verdict && verdict.result.error < USELESS)) {
    return { metrics: {}, declined: "the solver does not settle on its finest grid" };
  }
  const { value, error, errors } = verdict.result;
  return { ...fromRuin({ value, error, method: "numeric" }), warnings: missedTolerance(errors, tolerance) };
}

/** Any correlation below 1. It is tested against the closed forms at 0 and near 1, and against simulation. */
export const pairSolver: Engine<"brownian-pair"> = {
  method: "numeric",
  cost: () => ({ rough: "expensive", full: "expensive", roughError: 0.01 }),
  evaluate(model, policy, request) {
    const pair = scaledPair(model, policy);
    if (ruinIsCertain(pair)) return fromRuin({ value: 1, error: 0, method: "numeric" });
    if (pushesTop(pair)) return { metrics: {}, declined: "the solver needs a policy that favours the lower firm" };
    if (pair.correlation === 1) return { metrics: {}, declined: "at correlation 1 a closed form replaces the solver" };
    if (!request.rough) return refinedRuin(pair, request);
    const [value] = answers(pair, pair.regimes.some(({ lower }) => lower > STRONG * longRunDrift(pair)) ? 3 : 1);
    return value === undefined
      ? { metrics: {}, declined: "the transfers are too strong for the solver" }
      : fromRuin({ value, error: 0, method: "numeric" });
  },
};
