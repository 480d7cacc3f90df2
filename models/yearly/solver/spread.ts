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

/** Room for the breaks of any piece of one chain. Short loops over these lists take a tenth less than one walk does. */
export interface Breaks {
  /** The surpluses at which a piece starts, meets each node and ends, less the expected surplus. */
  surpluses: Float64Array;
  /** The integral of the distribution function at each. */
  areas: Float64Array;
}

export function breaksFor({ top }: Chain): Breaks {
  return { surpluses: new Float64Array(top + 3), areas: new Float64Array(top + 3) };
}

/** Lists the breaks of a piece, and returns how many stretches lie between them. */
function listBreaks(
  list: Float64Array,
  { states, top }: Chain,
  node: number,
  kept: number,
  run: number,
  from: number,
  to: number,
  best: number,
): number {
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

/** Each break but the first and the last takes the rise in the mean of the distribution function across it. Returns the first mean and the last. */
function addRises(
  { surpluses, areas }: Breaks,
  matrix: Float64Array,
  first: number,
  direction: number,
  count: number,
  narrow: number,
  low: number,
): { opening: number; closing: number } {
  let start = surpluses[0];
  let area = areas[0];
  let opening = +low;
  let before = +low;
  for (let stretch = 1, at = (first - direction) | 0; stretch <= count; stretch++, at = (at + direction) | 0) {
    const end = surpluses[stretch];
    const next = areas[stretch];
    const mean = end - start > narrow ? (next - area) / (end - start) : before;
    if (stretch > 1) matrix[at] += mean - before;
    else opening = mean;
    start = end;
    area = next;
    before = mean;
  }
  return { opening, closing: before };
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
  breaks: Breaks,
): void {
  const { from, to, kept, slope } = piece;
  const expected = base + law.mean;
  const direction = slope > 0 ? 1 : -1;
  const node = nodeAbove(chain, kept) - (slope > 0 ? 0 : 1);
  // Rounding errors past the best result would fill a matrix that is otherwise empty there, and quick to eliminate.
  const count = listBreaks(
    breaks.surpluses,
    chain,
    node,
    kept,
    1 / slope,
    from - expected,
    to - expected,
    law.best - law.mean,
  );
  law.table.readInto(breaks.areas, breaks.surpluses, count + 1);
  const { opening, closing } = addRises(
    breaks,
    chain.matrix,
    Math.imul(row, chain.states.length) + node,
    direction,
    count,
    NARROW * law.scale,
    low,
  );
  const end = breaks.surpluses[count];
  if (count > 0) deposit(chain, row, kept, opening - low);
  const last =
    end === to - expected ? keptAt(piece, to) : count > 0 ? chain.states[node + direction * (count - 1)] : kept;
  deposit(chain, row, last, high - closing);
  if (to === Infinity && slope > 0 && !(end > law.best - law.mean))
    chain.excess[row] += slope * Math.max(0, breaks.areas[count] - end);
}
