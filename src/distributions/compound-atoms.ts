import { commonStep } from "../numerics/common-step.js";
import { asTyped, isDiscrete } from "./atoms.js";
import { ceilingOf, compoundBulk } from "./compound-grid.js";
import { type Counts, countChances } from "./counts.js";
import { discrete, tabulated } from "./discrete.js";
import type { Distribution, Law } from "./distribution.js";
import { compoundMasses, noiseIn } from "./tilted-grid.js";

/** Past so many values of the sum, or so many claim sizes off a lattice, a grid is used instead. */
const MOST_SUMS = 2 ** 17;
const MOST_SIZES = 12;

interface Sum {
  value: number;
  mass: number;
}

/** The sums of claims that are all multiples of one amount, such as 1, 2 and 5, by one transform. */
function onLattice(counts: Counts, claims: Distribution): Sum[] | undefined {
  const { low } = compoundBulk(counts, claims);
  const width = ceilingOf(counts, claims) - low;
  const { values } = claims.atoms;
  const unit = commonStep(values, width / MOST_SUMS);
  // The atoms are put on the lattice, so they must lie on it to the last digits.
  if (!unit || values.some((value) => Math.abs(value - unit * Math.round(value / unit)) > 1e-13 * value))
    return undefined;
  const rates = Float64Array.from({ length: Math.round(claims.max / unit) + 1 }, (_, index) =>
    index === 0 ? 0 : counts.claimRate * claims.survival((index - 0.5) * unit),
  );
  const first = Math.floor(low / unit);
  const quiet = rates[1] < 1;
  const masses = compoundMasses(
    rates,
    counts.size,
    { first, size: 2 ** Math.ceil(Math.log2(width / unit + 2)), tilt: 0 },
    quiet,
  );
  if (quiet) masses[0] += 1;
  const noise = noiseIn(masses);
  return Array.from(masses, (mass, index) => ({ value: (first + index) * unit, mass })).filter(
    ({ mass }) => mass > noise,
  );
}

/**
 * The sums of a few claim sizes, one by one. Each size has a count of its own, which under dispersion learns from the
 * counts before it how high the year's rate is.
 */
function byEnumeration({ claimRate, size }: Counts, { atoms: { values, weights } }: Distribution): Sum[] | undefined {
  const least = 1e-17 * Math.min(1, claimRate);
  let sums = [{ value: 0, mass: 1, count: 0 }];
  let expected = 0;
  for (const [index, amount] of values.entries()) {
    if (amount === 0) continue;
    const rate = claimRate * weights[index];
    const tables = new Map<number, ReturnType<typeof countChances>>();
    const next: typeof sums = [];
    for (const { value, mass, count } of sums) {
      const seen = size < Infinity ? count : 0;
      const posterior = { claimRate: (rate * (1 + seen / size)) / (1 + expected / size), size: size + seen };
      const table = tables.get(seen) ?? countChances(posterior, MOST_SUMS);
      if (!table) return undefined;
      tables.set(seen, table);
      table.chances.forEach((chance, step) => {
        const more = table.first + step;
        if (mass * chance > least)
          next.push({ value: value + more * amount, mass: mass * chance, count: count + more });
      });
      if (next.length > MOST_SUMS) return undefined;
    }
    sums = next;
    expected += rate;
  }
  return sums;
}

function lawOf(sums: Sum[]): Law {
  const [values, masses] = [sums.map(({ value }) => asTyped(value)), sums.map(({ mass }) => mass)];
  return { ...discrete(tabulated(values, masses)), max: Infinity };
}

const known = new WeakMap<Distribution, { counts: Counts; law: Law | undefined }>();

/**
 * The compound law of a list of claims, with every atom in its place, where a grid would blur them. It is undefined
 * for other claims, and when the sum takes too many values.
 */
export function compoundAtoms(counts: Counts, claims: Distribution): Law | undefined {
  const { values } = claims.atoms;
  if (!isDiscrete(claims.atoms) || claims.max !== values.at(-1)) return undefined;
  const last = known.get(claims);
  if (last?.counts.claimRate === counts.claimRate && last.counts.size === counts.size) return last.law;
  const sums = onLattice(counts, claims) ?? (values.length <= MOST_SIZES ? byEnumeration(counts, claims) : undefined);
  const law = sums && lawOf(sums);
  known.set(claims, { counts, law });
  return law;
}
