import { isDiscrete, NO_ATOMS } from "./atoms.js";
import type { LawFunctions } from "./complete.js";
import { discrete } from "./discrete.js";
import type { DistributionSpec, Law, MomentOrder } from "./distribution.js";
import { heaviestAtoms, type Summand, sumAtoms, sumGrid } from "./sum-grid.js";
import { gridStep, wideningGrids } from "./widening-grids.js";

/** A chance this small is lost in the rounding of a part that is itself computed on a grid. */
const LEAST_CHANCE = 1e-10;
/** The first grid reaches past all but this share of each part. */
const BEYOND_BULK = 0.01;

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

/** The sums of the parts' heaviest atoms are exact, and the rest is read from ever wider grids. In the far tail, one part makes the sum. */
function onGrids(parts: LawFunctions[], points: number, whole: { mean: number; secondMoment: number }): Law {
  const lows = parts.map((law) => law.tailQuantile(1 - LEAST_CHANCE));
  const heavy = heaviestAtoms(parts.map(({ atoms }, index) => ({ atoms, low: lows[index] })));
  const summands = parts.map((law, index) => ({ law, low: lows[index], atoms: heavy[index] }));
  const low = total(lows);
  const width = total(summands.map((part) => part.law.tailQuantile(BEYOND_BULK * part.law.survival(part.low)))) - low;
  const step = gridStep(2 * width, points);
  const atoms = sumAtoms(heavy) ?? NO_ATOMS;
  const [listed, listedMass] = [discrete(atoms), total([...atoms.weights])];
  const moments = [1, whole.mean, whole.secondMoment];
  const gridAt = wideningGrids(low, step * (points - 2), (scale) => sumGrid(summands, step * scale, points));

  const isFar = (x: number): boolean =>
    x - low > width && summands.every((part) => part.law.survival(part.low + (x - low) / parts.length) < LEAST_CHANCE);

  function farAbove(order: MomentOrder, x: number): number {
    const others = (part: Summand): number => (whole.mean < Infinity ? whole.mean - part.law.mean : low - part.low);
    return total(summands.map((part) => part.law.above(order, x - others(part))));
  }
  function below(order: MomentOrder, x: number): number {
    if (x === Infinity) return moments[order];
    const exact = listedMass && listedMass * listed.below(order, x);
    if (x <= low) return exact;
    if (moments[order] < Infinity && isFar(x)) return moments[order] - farAbove(order, x);
    // Nothing lies below the lowest node, so its mass is spread over the upper half of its cell.
    const moment = exact + gridAt(x).below(order, Math.max(x, low + step / 2)) * Math.min(1, (x - low) / (step / 2));
    return order === 1 ? moment : Math.max(0, moment);
  }
  function above(order: MomentOrder, x: number): number {
    if (moments[order] === Infinity) return Infinity;
    if (isFar(x)) return farAbove(order, x);
    const moment = moments[order] - below(order, x);
    return order === 1 ? moment : Math.max(0, moment);
  }
  return { below, above, atoms, ...whole };
}

/** The law of a sum of independent amounts, on grids of `points` cells unless its atoms can be listed. */
export function sumOfLaws(parts: LawFunctions[], points: number): Law {
  const [min, max] = [total(parts.map((law) => law.min)), total(parts.map((law) => law.max))];
  const atoms = parts.every((law) => isDiscrete(law.atoms)) && sumAtoms(parts.map((law) => law.atoms));
  if (atoms) return { ...discrete(atoms), ...(max === Infinity && { max }) };
  const mean = total(parts.map((law) => law.mean));
  const variance = total(parts.map((law) => (law.mean < Infinity ? law.secondMoment - law.mean ** 2 : Infinity)));
  const law = onGrids(parts, points, { mean, secondMoment: variance + mean ** 2 });
  const listed = law.atoms?.values;
  return { ...law, min: Math.min(min, listed?.at(0) ?? min), max: Math.max(max, listed?.at(-1) ?? max) };
}

export function sumOfSpecs(parts: DistributionSpec[]): DistributionSpec {
  return parts.length === 1 ? parts[0] : { kind: "sum", parts };
}
