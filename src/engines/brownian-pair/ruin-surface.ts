import type { BrownianPair, TransferPolicy } from "../../models/brownian-pair.js";
import { exactRuin } from "./closed-forms.js";
import { ruinField } from "./ruin-field.js";
import { longRunDrift, pushesTop, scaledPair } from "./scaled-pair.js";
import { GRIDS } from "./solver.js";

/**
 * The chance of ruin from any two surpluses up to `ends`, for plots. It comes from one solution on a middling grid, and
 * is NaN for a policy that only simulation takes.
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
  const field = exactRuin(pair) === undefined ? ruinField(pair, ...GRIDS[3]) : undefined;
  return (x, y) => {
    const start = scaled(x, y);
    const ruin = x === 0 || y === 0 ? 1 : (field?.(...start) ?? exactRuin({ ...pair, start }) ?? Number.NaN);
    return Math.min(1, Math.max(0, ruin));
  };
}
