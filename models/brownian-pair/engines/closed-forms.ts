import type { Engine } from "../../../src/contracts/engine.js";
import { CLOSED_FORM_COST } from "../../../src/contracts/engine.js";
import { logNormalCdf, normalCdf } from "../../../src/numerics/special.js";
import { fromRuin } from "../../joint-survival.js";
import { closing, longRunDrift, pushesTop, ruinIsCertain, type ScaledPair, scaledPair } from "./scaled-pair.js";

/**
 * Theorems 3.1 and 3.4 of Grandits and Klein (2021), and their formulas without collaboration, as one. The gap closes
 * at a known time, and from then on the lower firm has the long-run drift.
 */
function ruinInLockstep(pair: ScaledPair): number {
  const [x, y] = pair.start;
  const regime = pair.regimes[x <= y ? 0 : 1];
  const [low, early, late] = [Math.min(x, y), regime.lower, longRunDrift(pair)];
  if (closing(regime) <= 0) return Math.exp(-2 * early * low);
  if (x === y) return Math.exp(-2 * late * low);
  const time = Math.abs(y - x) / closing(regime);
  const score = (from: number, drift: number): number => (from + drift * time) / Math.sqrt(time);
  const reflected = (drift: number): number => -2 * drift * low + logNormalCdf(score(-low, drift));
  // Ruin after the meeting is survival up to it under a tilted drift, times this factor.
  const tilted = early - 2 * late;
  const logFactor = -2 * late * (low + (early - late) * time);
  const after = Math.exp(logFactor + logNormalCdf(score(low, tilted))) - Math.exp(logFactor + reflected(tilted));
  return normalCdf(-score(low, early)) + Math.exp(reflected(early)) + after;
}

/** A product for firms that keep their drifts, and Remark 2.5 of Grandits and Klein (2021) for like regimes. */
function ruinIfIndependent({ start: [x, y], regimes: [first, second] }: ScaledPair): number | undefined {
  const same = (a: number, b: number): boolean => Math.abs(a - b) <= 4e-16 * (first.lower + second.lower);
  if (same(first.lower, second.higher) && same(first.higher, second.lower)) {
    const alone = Math.exp(-2 * first.lower * x);
    return alone + (1 - alone) * Math.exp(-2 * second.lower * y);
  }
  if (!same(first.lower, second.lower) || !same(first.higher, second.higher)) return undefined;
  const { lower, higher } = first;
  const low = Math.min(x, y);
  const size = Math.abs(higher);
  const ramp = size === 0 ? 2 * low : -Math.expm1(-2 * size * low) / size;
  return (
    Math.exp(-2 * lower * low) + lower * ramp * Math.exp(2 * Math.max(0, higher) * low - (lower + higher) * (x + y))
  );
}

export function exactRuin(pair: ScaledPair): number | undefined {
  if (pushesTop(pair)) return undefined;
  if (pair.correlation === 1) return ruinInLockstep(pair);
  return pair.correlation === 0 ? ruinIfIndependent(pair) : undefined;
}

/** Correlation 1, and correlation 0 unless firms of unequal volatility support each other. */
export const pairClosedForms: Engine<"brownian-pair"> = {
  method: "exact",
  cost: () => CLOSED_FORM_COST,
  evaluate(model, policy) {
    const pair = scaledPair(model, policy);
    if (ruinIsCertain(pair)) return fromRuin({ value: 1, error: 0, method: "exact" });
    const value = exactRuin(pair);
    if (value !== undefined) return fromRuin({ value, error: 1e-13 * value, method: "exact" });
    return {
      metrics: {},
      declined: "closed forms need a correlation of 1, or of 0 with equal volatilities or no transfers",
    };
  },
};
