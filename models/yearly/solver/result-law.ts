import type { Atoms } from "../../../src/distributions/distribution.js";
import { commonStep } from "../../../src/numerics/common-step.js";
import { memoized } from "../../../src/numerics/memoize.js";
import { ShortfallTable, type TabledLaw } from "./shortfall-table.js";

/** The law of a year's result R after reinsurance, as the solver asks for it. */
export interface ResultLaw {
  mean: number;
  /** The size of a usual swing of R. It is above 0. */
  scale: number;
  /** P(R < r). */
  below(r: number): number;
  /** E (r − R)⁺. */
  shortfall(r: number): number;
  /** By rising value. */
  atoms: Atoms;
}

/** A result law up to a shift. */
export type BareLaw = Pick<ResultLaw, "mean" | "below" | "shortfall">;

/** A result law with what the solver works out once for it. */
export interface PreparedLaw extends ResultLaw {
  /** `shortfall` by the result less its mean. It is quick, and close within the error of the mesh. */
  table: ShortfallTable;
  /** No result lies above this, but for a chance that is lost in rounding. It may be Infinity. */
  best: number;
  /** The atoms whose paths are followed one by one. */
  heavy: { value: number; weight: number }[];
  /** Enough of its mass lies in atoms to make the value jump. */
  lumpy: boolean;
  /** It is nothing but atoms, and few enough to sum over. */
  discrete: boolean;
  /** The step of which all its values are multiples, or 0. */
  lattice: number;
}

/** A lighter atom makes a jump that a mesh can average over. */
const HEAVY = 2e-3;
const MOST_SUMMED = 4000;
const SHAPES_KEPT = 16;
/** The chance of a still better year that counts as none, and the scales within which that point is sought. */
const LEAST_CHANCE = 1e-11;
const FARTHEST_REACH = 32;
/** A finer lattice, as a share of the scale, moves no figure by the tolerance. */
const FINEST_LATTICE = 1e-5;

const knownAtoms = new WeakMap<Atoms, Pick<PreparedLaw, "heavy" | "lumpy" | "discrete" | "lattice">>();

function atomFacts({ atoms, scale }: ResultLaw): Pick<PreparedLaw, "heavy" | "lumpy" | "discrete" | "lattice"> {
  const { values, weights } = atoms;
  const heavy: PreparedLaw["heavy"] = [];
  let mass = 0;
  for (let index = 0; index < weights.length; index++) {
    mass += weights[index];
    if (weights[index] >= HEAVY) heavy.push({ value: values[index], weight: weights[index] });
  }
  const atomic = mass > 1 - 1e-10;
  const lattice = atomic ? commonStep(values, FINEST_LATTICE * scale) : 0;
  return { heavy, lumpy: mass > 1e-6, discrete: atomic && values.length <= MOST_SUMMED, lattice };
}

/** How far above its mean a result can be, in whole half scales. */
function reachOf({ mean, scale, below }: TabledLaw): number {
  // Upward, so that a compound loss is never asked for the grids of its least amounts.
  for (let reach = scale; reach <= FARTHEST_REACH * scale; reach += scale / 2)
    if (below(mean + reach) > 1 - LEAST_CHANCE) return reach;
  return Infinity;
}

const shapes = new WeakMap<object, Map<string, { table: ShortfallTable; reach: number }>>();

/**
 * Laws with the same `source` differ only by a shift, and share one table. It is made from `bare`, which is
 * the same for all of them, so that no digit depends on which came first.
 */
export function prepare(law: ResultLaw, bare: TabledLaw, cellsPerScale: number, source: object): PreparedLaw {
  const facts = knownAtoms.get(law.atoms) ?? atomFacts(law);
  knownAtoms.set(law.atoms, facts);
  const kinks = facts.heavy.map(({ value }) => value - law.mean);
  const { table, reach } = memoized(shapes, source, `${cellsPerScale} ${bare.scale}`, SHAPES_KEPT, () => ({
    table: new ShortfallTable(bare, kinks, cellsPerScale),
    reach: reachOf(bare),
  }));
  const { mean, scale, below, shortfall, atoms } = law;
  const { heavy, lumpy, discrete, lattice } = facts;
  return { mean, scale, below, shortfall, atoms, heavy, lumpy, discrete, lattice, best: mean + reach, table };
}
