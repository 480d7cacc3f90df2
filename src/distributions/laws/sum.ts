import { list } from "../../fields/fields.js";
import { isDiscrete, NO_ATOMS } from "../atoms.js";
import { gridPoints } from "../compound-points.js";
import { defineLaw } from "../define-law.js";
import { discrete } from "../discrete.js";
import type { Distribution, Law, MomentOrder } from "../distribution.js";
import { heaviestAtoms, sumAtoms } from "../sum-atoms.js";
import { type Summand, sumGrid } from "../sum-grid.js";

declare module "../distribution.js" {
  interface Specs {
    /** Independent laws added up. `points` sets the size of the grids that it is computed on. */
    sum: { kind: "sum"; parts: DistributionSpec[]; points?: number };
  }
}

const MOST_PARTS = 100;
/** A chance this small is lost in the rounding of a part that is itself computed on a grid. */
const NEGLIGIBLE = 1e-10;
/** The first grid reaches past all but this share of each part. */
const BEYOND_BULK = 0.01;
/** Each grid is this many times as wide as the one before. */
const WIDENING = 4;
/** Makes the steps of different `points` incommensurate, so that no atom hides its error from their comparison. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

/**
 * The sums of the parts' heaviest atoms are exact. The rest is read from the narrowest of a series of ever wider grids
 * that reaches the amount asked about, as for a compound law. In the far tail, one part makes the sum.
 */
function onGrids(parts: Distribution[], points: number, whole: { mean: number; secondMoment: number }): Law {
  const lows = parts.map((law) => law.tailQuantile(1 - NEGLIGIBLE));
  const heavy = heaviestAtoms(parts.map(({ atoms }, index) => ({ atoms, low: lows[index] })));
  const summands = parts.map((law, index) => ({ law, low: lows[index], atoms: heavy[index] }));
  const low = total(lows);
  const width = total(summands.map((part) => part.law.tailQuantile(BEYOND_BULK * part.law.survival(part.low)))) - low;
  const step = ((2 * width) / points) * (1 + ((Math.log2(points) * GOLDEN) % 1) / 8);
  const atoms = sumAtoms(heavy) ?? NO_ATOMS;
  const [listed, listedMass] = [discrete(atoms), total([...atoms.weights])];
  const moments = [1, whole.mean, whole.secondMoment];
  const grids: Law["below"][] = [];

  const isFar = (x: number): boolean =>
    x - low > width && summands.every((part) => part.law.survival(part.low + (x - low) / parts.length) < NEGLIGIBLE);
  const levelOf = (x: number): number =>
    Math.max(0, Math.ceil(Math.log((x - low) / (step * (points - 2))) / Math.log(WIDENING)));

  function farAbove(order: MomentOrder, x: number): number {
    const others = (part: Summand): number => (whole.mean < Infinity ? whole.mean - part.law.mean : low - part.low);
    return total(summands.map((part) => part.law.above(order, x - others(part))));
  }
  function below(order: MomentOrder, x: number): number {
    if (x === Infinity) return moments[order];
    const exact = listedMass && listedMass * listed.below(order, x);
    if (x <= low) return exact;
    if (moments[order] < Infinity && isFar(x)) return moments[order] - farAbove(order, x);
    const level = levelOf(x);
    grids[level] ??= sumGrid(summands, step * WIDENING ** level, points);
    const moment = exact + grids[level](order, x);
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

export const sum = defineLaw({
  kind: "sum",
  stated: {
    summary: "parts, which are independent (for a year's loss or result only)",
    roles: ["loss", "result"],
    keys: ({ role, law }) => ({ parts: list("the independent distributions to add up", law(role), 1, MOST_PARTS) }),
    quantities: {},
    build: ({ parts }, { role, spec }) => ({
      kind: "sum",
      parts: parts.map((part, index) => spec(part, role, "parts", index)),
    }),
  },
  functions(spec, distribution) {
    const parts = spec.parts.map((part) => distribution(part));
    if (parts.length === 1) return parts[0];
    const [min, max] = [total(parts.map((law) => law.min)), total(parts.map((law) => law.max))];
    const atoms = parts.every((law) => isDiscrete(law.atoms)) && sumAtoms(parts.map((law) => law.atoms));
    if (atoms) return { ...discrete(atoms), ...(max === Infinity && { max }) };
    const mean = total(parts.map((law) => law.mean));
    const variance = total(parts.map((law) => (law.mean < Infinity ? law.secondMoment - law.mean ** 2 : Infinity)));
    const law = onGrids(parts, gridPoints(spec), { mean, secondMoment: variance + mean ** 2 });
    const listed = law.atoms?.values;
    return { ...law, min: Math.min(min, listed?.at(0) ?? min), max: Math.max(max, listed?.at(-1) ?? max) };
  },
  sampler({ parts }, { sampler }) {
    const draws = parts.map((part) => sampler(part));
    return (random) => {
      let sum = 0;
      for (const draw of draws) sum += draw(random);
      return sum;
    };
  },
});
