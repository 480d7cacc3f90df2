import type { Atoms } from "../../../src/distributions/distribution.js";
import { commonStep } from "../../../src/numerics/common-step.js";
import { firstIndex } from "../../../src/numerics/first-index.js";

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
/** The table reaches this many scales to each side of the mean. */
const TABLE_REACH = 16;
/** A finer lattice, as a share of the scale, moves no figure by the tolerance. */
const FINEST_LATTICE = 1e-5;

/** Cubic Hermite interpolation, filled as it is read. A cell that holds a heavy atom has a kink, and is not tabled. */
function tabulate(
  { mean, scale, below, shortfall }: ResultLaw,
  kinks: number[],
  cellsPerScale: number,
): ResultLaw["shortfall"] {
  const step = scale / cellsPerScale;
  const start = mean - TABLE_REACH * scale;
  const cells = 2 * TABLE_REACH * cellsPerScale;
  const values = new Float64Array(cells + 1).fill(Number.NaN);
  const slopes = new Float64Array(cells + 1);
  const kinked = new Uint8Array(cells);
  for (const kink of kinks) {
    for (const side of [-1e-6, 1e-6]) kinked[Math.floor((kink - start) / step + side)] = 1;
  }
  function fill(node: number): void {
    values[node] = shortfall(start + node * step);
    slopes[node] = step * below(start + node * step);
  }
  return (r) => {
    const place = (r - start) / step;
    const cell = Math.floor(place);
    if (!(cell >= 0 && cell < cells) || kinked[cell]) return shortfall(r);
    if (Number.isNaN(values[cell])) fill(cell);
    if (Number.isNaN(values[cell + 1])) fill(cell + 1);
    const t = place - cell;
    const rise = values[cell + 1] - values[cell];
    const left = slopes[cell];
    const right = slopes[cell + 1];
    return values[cell] + t * (left + t * (3 * rise - 2 * left - right + t * (left + right - 2 * rise)));
  };
}

function withZero(values: Float64Array): Float64Array {
  const at = firstIndex(values.length, (index) => values[index] >= 0);
  if (values[at] === 0) return values;
  const all = new Float64Array(values.length + 1);
  all.set(values.subarray(0, at));
  all.set(values.subarray(at), at + 1);
  return all;
}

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
  const lattice = atomic ? commonStep(withZero(values), FINEST_LATTICE * scale) : 0;
  return { heavy, lumpy: mass > 1e-6, discrete: atomic && values.length <= MOST_SUMMED, lattice };
}

export function prepare(law: ResultLaw, cellsPerScale: number): PreparedLaw {
  const facts = surveyed.get(law.atoms) ?? survey(law);
  surveyed.set(law.atoms, facts);
  const kinks = facts.heavy.map(({ value }) => value);
  return { ...law, ...facts, tabled: tabulate(law, kinks, cellsPerScale) };
}
