import type { Atoms } from "../../../src/distributions/distribution.js";
import { commonStep } from "../../../src/numerics/common-step.js";
import { remembered } from "../../../src/numerics/remembered.js";
import { shortfallTable } from "./shortfall-table.js";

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

/** A result law with what the solver works out once for it. */
export interface PreparedLaw extends ResultLaw {
  /** `shortfall` from a table, which is quick, and close within the error of the mesh. */
  tabled(r: number): number;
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
/** A finer lattice, as a share of the scale, moves no figure by the tolerance. */
const FINEST_LATTICE = 1e-5;

const surveyed = new WeakMap<Atoms, Pick<PreparedLaw, "heavy" | "lumpy" | "discrete" | "lattice">>();

function survey({ atoms, scale }: ResultLaw): Pick<PreparedLaw, "heavy" | "lumpy" | "discrete" | "lattice"> {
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

const tables = new WeakMap<object, Map<string, (deviation: number) => number>>();

/** Laws with the same `source` and `shape` differ only by a shift, and share one table. */
export function prepare(law: ResultLaw, cellsPerScale: number, source: object, shape: string): PreparedLaw {
  const facts = surveyed.get(law.atoms) ?? survey(law);
  surveyed.set(law.atoms, facts);
  const kinks = facts.heavy.map(({ value }) => value);
  const table = remembered(tables, source, `${cellsPerScale} ${shape}`, SHAPES_KEPT, () =>
    shortfallTable(law, kinks, cellsPerScale),
  );
  const { mean } = law;
  return { ...law, ...facts, tabled: (r) => table(r - mean) };
}
