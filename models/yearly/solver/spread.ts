// How the chance of keeping some capital is shared among the nodes of a mesh, which are a chain's states up to its top.

import type { Chain } from "./chain.js";
import { keptAt } from "./far-field.js";
import type { KeptPiece } from "./pieces.js";
import type { PreparedLaw } from "./result-law.js";

/** Over a narrower stretch, as a share of the scale, a difference of integrals is mostly rounding. */
const NARROW = 1e-6;

/** The first node above an amount. */
function nodeAbove({ states, top }: Chain, amount: number): number {
  let low = 0;
  for (let high = top + 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (states[middle] > amount) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Adds a chance of keeping some capital to the two nodes around it. */
export function deposit(chain: Chain, row: number, kept: number, chance: number): void {
  const { matrix, states, top } = chain;
  const base = row * states.length;
  const above = nodeAbove(chain, kept);
  if (above === 0) matrix[base] += chance;
  else if (above > top) {
    matrix[base + top] += chance;
    chain.excess[row] += chance * (kept - states[top]);
  } else {
    const share = (kept - states[above - 1]) / (states[above] - states[above - 1]);
    matrix[base + above - 1] += chance * (1 - share);
    matrix[base + above] += chance * share;
  }
}

/** Working space: the surpluses at which a piece starts, meets each node and ends, less the expected surplus. */
let breaks = new Float64Array();
/** The integral of the distribution function at each. */
let areas = new Float64Array();

/** Lists the breaks of a piece, and returns how many stretches lie between them. */
function listBreaks(
  { states, top }: Chain,
  node: number,
  kept: number,
  run: number,
  from: number,
  to: number,
  best: number,
): number {
  if (breaks.length < top + 3) [breaks, areas] = [new Float64Array(2 * top + 3), new Float64Array(2 * top + 3)];
  const list = breaks;
  const direction = run > 0 ? 1 : -1;
  let count = 0;
  let last = +from;
  list[0] = last;
  for (let at = node | 0; at >= 0 && at <= top && last <= best; at = (at + direction) | 0) {
    const next = from + (states[at] - kept) * run;
    if (next >= to) break;
    count = (count + 1) | 0;
    list[count] = last = next;
  }
  if (to < Infinity && last <= best) list[++count] = to;
  return count;
}

/** Each break but the first and the last takes the rise in the mean of the distribution function across it. Returns the last mean, and leaves the first in `areas`. */
function addRises(
  matrix: Float64Array,
  first: number,
  direction: number,
  count: number,
  narrow: number,
  low: number,
): number {
  const list = breaks;
  const means = areas;
  let start = list[0];
  let area = means[0];
  let before = +low;
  for (let stretch = 1, at = (first - direction) | 0; stretch <= count; stretch++, at = (at + direction) | 0) {
    const end = list[stretch];
    const next = means[stretch];
    const mean = end - start > narrow ? (next - area) / (end - start) : before;
    if (stretch > 1) matrix[at] += mean - before;
    else means[0] = mean;
    start = end;
    area = next;
    before = mean;
  }
  return before;
}

/** Spreads a sloping piece over the nodes. `low` and `high` are the chances of a surplus below its ends. */
export function spread(
  chain: Chain,
  row: number,
  piece: KeptPiece,
  law: PreparedLaw,
  base: number,
  low: number,
  high: number,
): void {
  const { from, to, kept, slope } = piece;
  const expected = base + law.mean;
  const direction = slope > 0 ? 1 : -1;
  const node = nodeAbove(chain, kept) - (slope > 0 ? 0 : 1);
  // Rounding errors past the best result would fill a matrix that is otherwise empty there, and quick to eliminate.
  const count = listBreaks(chain, node, kept, 1 / slope, from - expected, to - expected, law.best - law.mean);
  law.table.readInto(areas, breaks, count + 1);
  const closing = addRises(
    chain.matrix,
    Math.imul(row, chain.states.length) + node,
    direction,
    count,
    NARROW * law.scale,
    low,
  );
  const end = breaks[count];
  if (count > 0) deposit(chain, row, kept, areas[0] - low);
  const last =
    end === to - expected ? keptAt(piece, to) : count > 0 ? chain.states[node + direction * (count - 1)] : kept;
  deposit(chain, row, last, high - closing);
  if (to === Infinity && slope > 0 && !(end > law.best - law.mean))
    chain.excess[row] += slope * Math.max(0, areas[count] - end);
}
