// The chain of any result law. The value is taken as linear between the nodes of a mesh, and integrated exactly against
// the law, which needs only its distribution function and that function's integral (product integration).

import type { Yearly, YearlyPolicy } from "../model.js";
import { Motion } from "../motion.js";
import { requirementOf, tieOf } from "../year-end.js";
import type { Chain } from "./chain.js";
import { emptyChain, type StateSet, stepper } from "./chain.js";
import { keptAt } from "./far-field.js";
import type { KeptPiece } from "./pieces.js";
import type { PreparedLaw } from "./result-law.js";
import { type Breaks, breaksFor, deposit, spread } from "./spread.js";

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

/** What the rows of one chain share. */
interface Filling {
  problem: Discretization;
  chain: Chain;
  /** The number of nodes. */
  nodes: number;
  motion: Motion;
  tie: number;
  breaks: Breaks;
}

/** P(gross surplus < x) a year after a state: exactly from a point, and from a node as the mean over the cell around it. */
function chanceBelow(
  { problem: { law, origin }, chain, nodes, motion: { yield: growth }, tie }: Filling,
  row: number,
  surplus: number,
): number {
  if (row >= nodes || !law.lumpy || nodes < 2) return law.below(surplus - chain.states[row] * growth - tie);
  // A node stands for its cell. A sample of the law's staircase there would be noise, and its mean is not.
  const low = (growth * (chain.states[row] + chain.states[Math.max(0, row - 1)])) / 2;
  const high = (growth * (chain.states[row] + chain.states[Math.min(nodes - 1, row + 1)])) / 2;
  const { lattice } = law;
  // On a lattice, a jump anywhere between two of its points acts as one halfway between them.
  const edge =
    origin === undefined ? surplus : origin + lattice * (Math.ceil((surplus - tie - origin) / lattice) - 0.5);
  return (law.shortfall(edge - low) - law.shortfall(edge - high)) / (high - low);
}

function fillRow(filling: Filling, row: number): void {
  const { chain, nodes, motion, tie } = filling;
  const growth = motion.yield;
  const { law, after, points } = filling.problem;
  const held = chain.states[row];
  const base = held * growth;
  const pieces = after(held);
  let low = pieces[0].from > -Infinity ? chanceBelow(filling, row, pieces[0].from) : 0;
  chain.ruin[row] = Math.max(0, low);
  const required = motion.gross(held, requirementOf(filling.problem.model));
  chain.breach[row] = required === pieces[0].from ? chain.ruin[row] : Math.max(0, chanceBelow(filling, row, required));
  const reach = (row + 1 < nodes ? chain.states[row + 1] * growth : base) + law.best + law.lattice;
  for (const piece of pieces) {
    const { from, to, kept, slope, offset, rise, injected } = piece;
    if (low === 1) break;
    const high = to < Infinity && to <= reach ? chanceBelow(filling, row, to) : 1;
    const point = slope === 0 ? points.find(kept) : undefined;
    if (point !== undefined) chain.matrix[row * chain.states.length + nodes + point] += high - low;
    else if (slope === 0) deposit(chain, row, kept, high - low);
    else spread(chain, row, piece, law, base, low, high, filling.breaks);

    // The surplus less what is kept, integrated by parts.
    const paying = rise - slope;
    const first = offset + rise * from - kept;
    const opening = from > -Infinity ? (paying && paying * law.shortfall(from - base)) - first * low : 0;
    const closing =
      to < Infinity
        ? (offset + rise * to - keptAt(piece, to)) * high - (paying && paying * law.shortfall(to - base))
        : first + paying * (base + law.mean - from);
    if (injected) {
      chain.injection[row] -= opening + closing;
      chain.injecting[row] += high - low;
    } else {
      chain.dividend[row] += opening + closing;
      if (paying !== 0 || first > 100 * tie) chain.paying[row] += high - low;
    }
    low = high;
  }
}

/** Takes from the nodes what a heavy atom carries from a point state to another. */
function followAtoms({ problem, chain, nodes, motion, tie }: Filling, row: number): void {
  const { model, policy, law, after, points } = problem;
  const held = chain.states[row];
  const step = stepper(model, policy);
  const pieces = after(held);
  for (const { value, weight } of law.heavy) {
    const [, kept] = step(held, value);
    const point = points.find(kept);
    const piece = pieces.findLast(({ from }) => from <= held * motion.yield + value + tie);
    if (point === undefined || !piece || (piece.slope === 0 && points.find(piece.kept) !== undefined)) continue;
    deposit(chain, row, kept, -weight);
    chain.matrix[row * chain.states.length + nodes + point] += weight;
  }
}

/** The chain on the nodes of a mesh, followed by the point states. */
export function meshChain(problem: Discretization, nodes: number[]): Chain {
  const chain = emptyChain(nodes.concat(problem.points.values), nodes.length, nodes.length - 1);
  const size = chain.states.length;
  const filling = {
    problem,
    chain,
    nodes: nodes.length,
    motion: new Motion(problem.model),
    tie: tieOf(problem.model),
    breaks: breaksFor(chain),
  };
  for (let row = 0; row < size; row++) {
    fillRow(filling, row);
    if (row >= nodes.length && problem.law.heavy.length > 0) followAtoms(filling, row);
    chain.escape[row] = chain.matrix[row * size + chain.top];
  }
  return chain;
}
