import { bulkOf, ceilingOf } from "./compound-bulk.js";
import { compoundMasses } from "./compound-transform.js";
import type { Distribution, Law } from "./distribution.js";
import { discrete } from "./empirical.js";

const MOST_NODES = 2 ** 17;

/** The largest amount of which every claim is a multiple, by Euclid's algorithm, unless it is below `least`. */
function commonUnit(values: Float64Array, least: number): number | undefined {
  const max = values[values.length - 1];
  let unit = max;
  for (const value of values) {
    for (let other = value; other > 1e-9 * max; ) {
      [unit, other] = [other, Math.abs(unit - other * Math.round(unit / other))];
      if (unit < least && other <= 1e-9 * max) return undefined;
    }
    unit = max / Math.round(max / unit);
  }
  return values.every((value) => Math.abs(value - unit * Math.round(value / unit)) <= 1e-13 * value) ? unit : undefined;
}

/**
 * The compound law of claims that are all multiples of one amount, such as 1, 2 and 5, with every atom in its place.
 * It is undefined for other claims, and when the sum has too many values.
 */
export function compoundLattice(claimRate: number, claims: Distribution): Law | undefined {
  const { values, weights } = claims.atoms;
  const atomic = weights.reduce((sum, weight) => sum + weight, 0) > 1 - 1e-12;
  if (!atomic || claims.max !== values.at(-1)) return undefined;
  const { low } = bulkOf(claimRate, claims);
  const width = ceilingOf(claimRate, claims) - low;
  const unit = commonUnit(values, width / MOST_NODES);
  if (!unit) return undefined;
  const rates = Float64Array.from({ length: Math.round(claims.max / unit) + 1 }, (_, index) =>
    index === 0 ? 0 : claimRate * claims.survival((index - 0.5) * unit),
  );
  const first = Math.floor(low / unit);
  const quiet = rates[1] < 1;
  const masses = compoundMasses(rates, { first, size: 2 ** Math.ceil(Math.log2(width / unit + 2)), tilt: 0 }, quiet);
  if (quiet) masses[0] += 1;
  // No mass is truly negative, so the most negative one measures the rounding noise.
  const noise = -4 * masses.reduce((least, mass) => Math.min(least, mass), 0);
  const kept = [...masses.keys()].filter((index) => masses[index] > noise);
  // Fifteen digits make 3 × 0.1 the 0.3 that a user would type.
  const sums = Float64Array.from(kept, (index) => Number(((first + index) * unit).toPrecision(15)));
  const { max: _, ...unbounded } = discrete(
    sums,
    Float64Array.from(kept, (index) => masses[index]),
  );
  return unbounded;
}
