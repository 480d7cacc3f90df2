// The chain of any result law. The value is taken as linear between the nodes of a mesh, and integrated exactly against
// the law, which needs only its distribution function and that function's integral (product integration).

import { firstIndex } from "../../../src/numerics/first-index.js";
import type { Yearly, YearlyPolicy } from "../model.js";
import { tieOf } from "../year-end.js";
import type { Chain } from "./chain.js";
import { emptyChain, type StateSet, stepper } from "./chain.js";
import { keptAt } from "./far-field.js";
import type { KeptPiece } from "./pieces.js";
import type { PreparedLaw } from "./result-law.js";

/** What a chain is built from. */
export interface Discretization {
  model: Yearly;
  policy: YearlyPolicy;
  law: PreparedLaw;
  after(held: number): KeptPiece[];
  /** The first is the start. */
  points: StateSet;
  /** A point of the lattice on which the firm moves, if it keeps to one. */
  origin?: number;
}

/** Over a narrower stretch, as a share of the scale, a difference of integrals is mostly rounding. */
const NARROW = 1e-6;

/** Adds a chance of keeping some capital to the two nodes around it. */
function deposit(chain: Chain, nodes: number[], row: number, kept: number, chance: number): void {
  const base = row * chain.states.length;
  const above = firstIndex(nodes.length, (node) => nodes[node] > kept);
  if (above === 0 || above === nodes.length) {
    chain.matrix[base + Math.max(0, above - 1)] += chance;
    if (above > 0) chain.excess[row] += chance * (kept - nodes[above - 1]);
    return;
  }
  const share = (kept - nodes[above - 1]) / (nodes[above] - nodes[above - 1]);
  chain.matrix[base + above - 1] += chance * (1 - share);
  chain.matrix[base + above] += chance * share;
}

/** Spreads a sloping piece over the nodes. `low` and `high` are the chances of a surplus below its ends. */
function spread(
  chain: Chain,
  nodes: number[],
  row: number,
  piece: KeptPiece,
  law: PreparedLaw,
  base: number,
  low: number,
  high: number,
): void {
  const { from, to, kept, slope } = piece;
  const offset = row * chain.states.length;
  const direction = slope > 0 ? 1 : -1;
  const narrow = NARROW * law.scale;
  const above = firstIndex(nodes.length, (node) => nodes[node] > kept);
  // Each break takes the rise in the mean of the distribution function, from the stretch before it to the one after.
  let surplus = from;
  let area = law.tabled(from - base);
  let before = low;
  let last = -1;
  for (let node = direction > 0 ? above : above - 1; surplus < to; node += direction) {
    const next = node >= 0 && node < nodes.length ? Math.min(to, from + (nodes[node] - kept) / slope) : to;
    if (next === Infinity) break;
    const nextArea = law.tabled(next - base);
    const isPast = surplus - base > law.best;
    const mean = isPast ? high : next - surplus > narrow ? (nextArea - area) / (next - surplus) : before;
    if (last >= 0) chain.matrix[offset + last] += mean - before;
    else deposit(chain, nodes, row, kept, mean - before);
    surplus = next;
    area = nextArea;
    before = mean;
    last = node;
    // Rounding errors further on would fill a matrix that is otherwise empty there, and quick to eliminate.
    if (isPast) return;
  }
  deposit(chain, nodes, row, keptAt(piece, surplus), high - before);
  if (to === Infinity && slope > 0) chain.excess[row] += slope * Math.max(0, base + law.mean - surplus + area);
}

/** P(surplus < x) a year after a state: exactly from a point, and from a node as the mean over the cell around it. */
function distributionFrom(
  { model, law, origin }: Discretization,
  nodes: number[],
  row: number,
  base: number,
): (surplus: number) => number {
  const tie = tieOf(model);
  if (row >= nodes.length || !law.lumpy || nodes.length < 2) return (surplus) => law.below(surplus - base - tie);
  // A node stands for its cell. A sample of the law's staircase there would be noise, and its mean is not.
  const growth = Math.exp(model.interest);
  const [low, high] = [row - 1, row + 1].map((other) => (growth * (nodes[row] + (nodes[other] ?? nodes[row]))) / 2);
  const { lattice } = law;
  return (surplus) => {
    // On a lattice, a jump anywhere between two of its points acts as one halfway between them.
    const edge =
      origin === undefined ? surplus : origin + lattice * (Math.ceil((surplus - tie - origin) / lattice) - 0.5);
    return (law.shortfall(edge - low) - law.shortfall(edge - high)) / (high - low);
  };
}

function fillRow(problem: Discretization, chain: Chain, nodes: number[], row: number): void {
  const { model, law, after, points } = problem;
  const held = chain.states[row];
  const base = held * Math.exp(model.interest);
  const below = distributionFrom(problem, nodes, row, base);
  const pieces = after(held);
  let low = pieces[0].from > -Infinity ? below(pieces[0].from) : 0;
  chain.ruin[row] = Math.max(0, low);
  const reach = (row + 1 < nodes.length ? nodes[row + 1] * Math.exp(model.interest) : base) + law.best + law.lattice;
  for (const piece of pieces) {
    const { from, to, kept, slope, injected } = piece;
    if (low === 1) break;
    const high = to < Infinity && to <= reach ? below(to) : 1;
    const point = slope === 0 ? points.find(kept) : undefined;
    if (point !== undefined) chain.matrix[row * chain.states.length + nodes.length + point] += high - low;
    else if (slope === 0) deposit(chain, nodes, row, kept, high - low);
    else spread(chain, nodes, row, piece, law, base, low, high);

    // The surplus less what is kept, integrated by parts.
    const paying = 1 - slope;
    const opening = from > -Infinity ? (paying && paying * law.shortfall(from - base)) - (from - kept) * low : 0;
    const closing =
      to < Infinity
        ? (to - keptAt(piece, to)) * high - (paying && paying * law.shortfall(to - base))
        : from - kept + paying * (base + law.mean - from);
    if (injected) {
      chain.injection[row] -= opening + closing;
      chain.injecting[row] += high - low;
    } else chain.dividend[row] += opening + closing;
    low = high;
  }
}

/** Takes from the nodes what a heavy atom carries from a point state to another. */
function followAtoms(
  { model, policy, law, after, points }: Discretization,
  chain: Chain,
  nodes: number[],
  row: number,
): void {
  const [held, step, tie] = [chain.states[row], stepper(model, policy), tieOf(model)];
  const pieces = after(held);
  for (const { value, weight } of law.heavy) {
    const [surplus, kept] = step(held, value);
    const point = points.find(kept);
    const piece = pieces.findLast(({ from }) => from <= surplus + tie);
    if (point === undefined || !piece || (piece.slope === 0 && points.find(piece.kept) !== undefined)) continue;
    deposit(chain, nodes, row, kept, -weight);
    chain.matrix[row * chain.states.length + nodes.length + point] += weight;
  }
}

/** The chain on the nodes of a mesh, followed by the point states. */
export function meshChain(problem: Discretization, nodes: number[]): Chain {
  const chain = emptyChain([...nodes, ...problem.points.values], nodes.length, nodes.length - 1);
  const size = chain.states.length;
  for (let row = 0; row < size; row++) {
    fillRow(problem, chain, nodes, row);
    if (row >= nodes.length && problem.law.heavy.length > 0) followAtoms(problem, chain, nodes, row);
    chain.escape[row] = chain.matrix[row * size + chain.top];
  }
  return chain;
}
