import { refine } from "../../../src/solvers/refinement.js";
import type { BrownianPair, TransferPolicy } from "../model.js";
import { exactRuin } from "./closed-forms.js";
import type { RuinField } from "./ruin-field.js";
import { longRunDrift, pushesTop, type ScaledPair, scaledPair } from "./scaled-pair.js";
import { fields } from "./solver.js";

/** The first solution that is this near to the one before it. */
const SETTLED = 1e-3;

function settledField(pair: ScaledPair): RuinField {
  const verdict = refine(fields(pair, 2), (all) => {
    const [fine, coarse] = all.toReversed().map((field) => field(...pair.start));
    return { result: all[all.length - 1], settled: Math.abs(fine - coarse) < SETTLED };
  });
  return verdict?.settled ? verdict.result : () => Number.NaN;
}

/**
 * The chance of ruin from any two surpluses up to `ends`, for plots. It comes from one solution, and is NaN where the
 * solver declines.
 */
export function ruinSurface(
  model: BrownianPair,
  policy: TransferPolicy,
  ends: number[],
): (x: number, y: number) => number {
  const scaled = (x: number, y: number): [number, number] => [
    x / model.firms[0].volatility,
    y / model.firms[1].volatility,
  ];
  const pair = { ...scaledPair(model, policy), start: scaled(ends[0] / 2, ends[1] / 2) };
  if (longRunDrift(pair) <= 0) return () => 1;
  if (pushesTop(pair)) return () => Number.NaN;
  const field = exactRuin(pair) === undefined ? settledField(pair) : undefined;
  return (x, y) => {
    const start = scaled(x, y);
    const ruin = x === 0 || y === 0 ? 1 : (field?.(...start) ?? exactRuin({ ...pair, start }) ?? Number.NaN);
    return Math.min(1, Math.max(0, ruin));
  };
}
