import { logGamma } from "../numerics/special.js";
import { bulkOf, ceilingOf } from "./compound-bulk.js";
import { compoundMasses } from "./compound-transform.js";
import type { Distribution, Law } from "./distribution.js";
import { discrete } from "./empirical.js";

const MOST_SUMS = 2 ** 17;
const MOST_SIZES = 12;

interface Sum {
  value: number;
  mass: number;
}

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

/** The sums of claims that are all multiples of one amount, such as 1, 2 and 5, by one transform. */
function onLattice(claimRate: number, claims: Distribution): Sum[] | undefined {
  const { low } = bulkOf(claimRate, claims);
  const width = ceilingOf(claimRate, claims) - low;
  const unit = commonUnit(claims.atoms.values, width / MOST_SUMS);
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
  return Array.from(masses, (mass, index) => ({ value: (first + index) * unit, mass })).filter(
    ({ mass }) => mass > noise,
  );
}

/** The sums of a few claim sizes, one by one. Each size has a Poisson count of its own. */
function byEnumeration(claimRate: number, { atoms: { values, weights } }: Distribution): Sum[] | undefined {
  const least = 1e-17 * Math.min(1, claimRate);
  let sums: Sum[] = [{ value: 0, mass: 1 }];
  for (const [index, size] of values.entries()) {
    if (size === 0) continue;
    const rate = claimRate * weights[index];
    const first = Math.max(0, Math.floor(rate - 10 * Math.sqrt(rate)));
    const chances = Float64Array.from({ length: Math.ceil(20 * Math.sqrt(rate) + 30) }, (_, step) =>
      Math.exp((first + step) * Math.log(rate) - rate - logGamma(first + step + 1)),
    );
    const next: Sum[] = [];
    for (const { value, mass } of sums) {
      chances.forEach((chance, step) => {
        if (mass * chance > least) next.push({ value: value + (first + step) * size, mass: mass * chance });
      });
      if (next.length > MOST_SUMS) return undefined;
    }
    sums = next;
  }
  return sums.sort((a, b) => a.value - b.value);
}

function lawOf(sums: Sum[]): Law {
  const masses = new Map<number, number>();
  for (const { value, mass } of sums) {
    // Fifteen digits make 3 × 0.1 the 0.3 that a user would type.
    const typed = Number(value.toPrecision(15));
    masses.set(typed, (masses.get(typed) ?? 0) + mass);
  }
  return { ...discrete(Float64Array.from(masses.keys()), Float64Array.from(masses.values())), max: Infinity };
}

const known = new WeakMap<Distribution, { claimRate: number; law: Law | undefined }>();

/**
 * The compound law of a list of claims, with every atom in its place, where a grid would blur them. It is undefined
 * for other claims, and when the sum takes too many values.
 */
export function compoundAtoms(claimRate: number, claims: Distribution): Law | undefined {
  const { values, weights } = claims.atoms;
  const atomic = weights.reduce((sum, weight) => sum + weight, 0) > 1 - 1e-12;
  if (!atomic || claims.max !== values.at(-1)) return undefined;
  const last = known.get(claims);
  if (last?.claimRate === claimRate) return last.law;
  const sums =
    onLattice(claimRate, claims) ?? (values.length <= MOST_SIZES ? byEnumeration(claimRate, claims) : undefined);
  const law = sums && lawOf(sums);
  known.set(claims, { claimRate, law });
  return law;
}
