import { expectedVisits } from "./absorbing-chain.js";
import { addMultiple } from "./gmres.js";

/** A chain that leaks. Its chances are `factor` × `matrix`, by rows. */
export interface LeakingChain {
  matrix: Float64Array;
  factor: number;
  leak: Float64Array;
  start: number;
  /** Where each state lies. States that lie close together have rows that are alike. */
  places: Float64Array;
}

/** With fewer states, elimination is quicker. */
const FEWEST_STATES = 400;
/** The relative change of every state's visits at which they have settled, and the visits that are too few to count. */
const SETTLED = 1e-11;
const UNDERFLOW = 1e-200;
/** Elimination costs about as much as one round for each so many states. */
const STATES_PER_ROUND = 35;
/** The change must fall at the rate that would bring it from this to `SETTLED` within those rounds. It is at most 1. */
const HEAD_START = 100;

/** Adds four rows of a square matrix to `into`, each times its weight, which reads and writes `into` once for them all. */
function addFourRows(
  into: Float64Array,
  matrix: Float64Array,
  rows: number[],
  weights: Float64Array,
  first: number,
): void {
  const size = into.length | 0;
  const a = weights[rows[first]];
  const b = weights[rows[first + 1]];
  const c = weights[rows[first + 2]];
  const d = weights[rows[first + 3]];
  if (a === 0 && b === 0 && c === 0 && d === 0) return;
  const ofA = Math.imul(rows[first], size);
  const ofB = Math.imul(rows[first + 1], size);
  const ofC = Math.imul(rows[first + 2], size);
  const ofD = Math.imul(rows[first + 3], size);
  for (let column = 0; column < size; column = (column + 1) | 0) {
    into[column] +=
      a * matrix[(ofA + column) | 0] +
      b * matrix[(ofB + column) | 0] +
      (c * matrix[(ofC + column) | 0] + d * matrix[(ofD + column) | 0]);
  }
}

/** Adds to `into` the rows of a square matrix that are listed, each times its weight. */
export function addRows(into: Float64Array, matrix: Float64Array, rows: number[], weights: Float64Array): void {
  const size = into.length | 0;
  let index = 0;
  for (; index + 3 < rows.length; index += 4) addFourRows(into, matrix, rows, weights, index);
  for (; index < rows.length; index++) {
    const weight = weights[rows[index]];
    const offset = Math.imul(rows[index], size);
    for (let column = 0; column < size; column++) into[column] += weight * matrix[(offset + column) | 0];
  }
}

function sumAt(values: Float64Array, indices: number[]): number {
  let sum = 0;
  for (let index = 0; index < indices.length; index++) sum += values[indices[index]];
  return sum;
}

/** Neighbouring states in groups, so few that eliminating them costs no more than a pass over the matrix. */
function groupsOf(places: Float64Array): number[][] {
  const order = [...places.keys()].sort((a, b) => places[a] - places[b]);
  const width = 4 * Math.ceil(Math.sqrt(order.length) / 8);
  return Array.from({ length: Math.ceil(order.length / width) }, (_, at) => order.slice(at * width, (at + 1) * width));
}

/**
 * The expected visits by iterative aggregation and disaggregation, or undefined where that is slow. Each round solves the
 * chain of the groups, and then takes one step of the whole chain to learn how each group's visits are shared. Like the
 * elimination, it subtracts nothing.
 */
export function aggregatedVisits({ matrix, factor, leak, start, places }: LeakingChain): Float64Array | undefined {
  const size = leak.length;
  const groups = groupsOf(places);
  const count = groups.length;
  const [shares, visits, stepped] = [0, 0, 1].map((value) => new Float64Array(size).fill(value));
  const flows = new Float64Array(count * size);
  const rows = groups.map((_, group) => flows.subarray(group * size, (group + 1) * size));
  const [coarse, coarseLeak] = [new Float64Array(count * count), new Float64Array(count)];
  const first = groups.findIndex((states) => states.includes(start));
  const rate = (SETTLED / HEAD_START) ** (STATES_PER_ROUND / size);
  for (let allowed = HEAD_START * rate; ; allowed *= rate) {
    flows.fill(0);
    groups.forEach((states, group) => {
      const sum = sumAt(stepped, states);
      coarseLeak[group] = 0;
      for (const state of states) {
        shares[state] = sum === 0 ? 1 / states.length : stepped[state] / sum;
        coarseLeak[group] += shares[state] * leak[state];
      }
      addRows(rows[group], matrix, states, shares);
      for (let other = 0; other < count; other++)
        coarse[group * count + other] = factor * sumAt(rows[group], groups[other]);
    });
    const totals = expectedVisits(coarse, coarseLeak, first);
    stepped.fill(0);
    stepped[start] = 1;
    groups.forEach((states, group) => {
      for (const state of states) visits[state] = totals[group] * shares[state];
      addMultiple(stepped, factor * totals[group], rows[group]);
    });
    const change = relativeChange(visits, stepped);
    if (change <= SETTLED) return visits;
    if (!(change <= allowed)) return undefined;
  }
}

function relativeChange(before: Float64Array, after: Float64Array): number {
  let change = 0;
  for (let state = 0; state < before.length; state++) {
    const size = Math.abs(before[state]) + Math.abs(after[state]) + UNDERFLOW;
    change = Math.max(change, Math.abs(after[state] - before[state]) / size);
  }
  return change;
}

/** The expected visits to each state, by the quicker of aggregation and elimination. */
export function visitsOf(chain: LeakingChain): Float64Array {
  const { matrix, factor, leak, start } = chain;
  return (leak.length >= FEWEST_STATES && aggregatedVisits(chain)) || expectedVisits(matrix, leak, start, factor);
}
