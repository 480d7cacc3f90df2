import { maximize } from "../../../src/numerics/maximize.js";
import { findRoot } from "../../../src/numerics/roots.js";
import { fullRetention } from "../net-of-treaty.js";
import type { Market } from "./schedule.js";

export interface Peak {
  retention: number;
  value: number;
}

/** The peaks of a scan that are refined. */
const REFINED_PEAKS = 3;

/** The retention above which `margin`, which rises, is positive: 0 if it always is, and no cover if never before. */
export function leastRetention({ model, treaty }: Market, margin: (retention: number) => number): number {
  if (margin(0) >= 0) return 0;
  const most = treaty.type === "quota-share" ? 1 - 1e-9 : model.claims.tailQuantile(1e-15);
  return margin(most) > 0 ? findRoot(margin, 0, most) : fullRetention(treaty);
}

/** A local maximum between two retentions, to a relative `precision`. */
export function localMaximum(
  f: (retention: number) => number,
  low: number,
  high: number,
  precision: number,
  start: number,
): Peak {
  const { x, value } = maximize((log) => f(Math.exp(log)), Math.log(low), Math.log(high), precision, Math.log(start));
  return { retention: Math.exp(x), value };
}

/** The highest of several maxima, from a logarithmic scan. */
export function scanRetentions(
  f: (retention: number) => number,
  low: number,
  high: number,
  precision: number,
  points = 20,
): Peak {
  const at = (place: number): number => low * (high / low) ** Math.min(1, Math.max(0, (place + 0.5) / points));
  const values = Array.from({ length: points }, (_, place) => f(at(place)));
  return [...values.keys()]
    .filter((place) => values[place] > (values[place - 1] ?? -Infinity) && !(values[place] < values[place + 1]))
    .sort((a, b) => values[b] - values[a])
    .slice(0, REFINED_PEAKS)
    .map((place) => localMaximum(f, at(place - 1), at(place + 1), precision, at(place)))
    .reduce((best, peak) => (peak.value > best.value ? peak : best), { retention: high, value: -Infinity });
}
