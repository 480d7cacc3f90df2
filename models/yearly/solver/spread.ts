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

/** What a walk along a sloping piece leaves for its two ends. */
interface Ends {
  /** The mean of the distribution function over the first stretch between nodes, and over the last. */
  opening: number;
  closing: number;
  stretches: number;
  /** Where the walk stopped, less the expected surplus. */
  end: number;
}

/**
 * Walks a piece from `node` on, through the surpluses at which it meets the nodes. Each node takes the rise in the mean of
 * the distribution function across it.
 */
function addRises(
  chain: Chain,
  row: number,
  node: number,
  piece: KeptPiece,
  law: PreparedLaw,
  base: number,
  low: number,
): Ends {
  const { matrix, states, top } = chain;
  const { kept, slope } = piece;
  const { table } = law;
  const from = piece.from - (base + law.mean);
  const to = piece.to - (base + law.mean);
  const best = law.best - law.mean;
  const narrow = NARROW * law.scale;
  const run = 1 / slope;
  const direction = slope > 0 ? 1 : -1;
  const behind = row * states.length - direction;
  let end = from;
  let area = table.at(from);
  let opening = +low;
  let closing = +low;
  let stretches = 0;
  // Rounding errors past the best result would fill a matrix that is otherwise empty there, and quick to eliminate.
  for (let at = node; end <= best; at += direction) {
    const meeting = at >= 0 && at <= top ? from + (states[at] - kept) * run : to;
    const next = Math.min(meeting, to);
    if (next === Infinity) break;
    const nextArea = table.at(next);
    const mean = next - end > narrow ? (nextArea - area) / (next - end) : closing;
    if (stretches++ > 0) matrix[behind + at] += mean - closing;
    else opening = mean;
    end = next;
    area = nextArea;
    closing = mean;
    if (next === to) break;
  }
  return { opening, closing, stretches, end };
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
  const { to, kept, slope } = piece;
  const direction = slope > 0 ? 1 : -1;
  const node = nodeAbove(chain, kept) - (slope > 0 ? 0 : 1);
  const { opening, closing, stretches, end } = addRises(chain, row, node, piece, law, base, low);
  if (stretches > 0) deposit(chain, row, kept, opening - low);
  const reached = stretches > 0 ? chain.states[node + direction * (stretches - 1)] : kept;
  deposit(chain, row, end === to - (base + law.mean) ? keptAt(piece, to) : reached, high - closing);
  if (to === Infinity && slope > 0 && !(end > law.best - law.mean))
    chain.excess[row] += slope * Math.max(0, law.table.at(end) - end);
}
