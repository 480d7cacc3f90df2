import type { Basis } from "../../../src/contracts/basis.js";
import type { Yearly, YearlyPolicy } from "../model.js";
import { Motion } from "../motion.js";
import { resultLawOf } from "../year-result.js";
import type { Chain } from "./chain.js";
import { farFieldOf } from "./far-field.js";
import { meshOf } from "./mesh.js";
import { meshChain } from "./mesh-chain.js";
import type { KeptPiece } from "./pieces.js";
import { piecesOf } from "./pieces.js";
import { pointStates, reachableChain } from "./reachable.js";
import type { PreparedLaw } from "./result-law.js";
import type { Figures } from "./values.js";
import { figuresOf } from "./values.js";

/** The figures at one level of refinement. */
export interface Answer {
  figures: Figures;
  /** The relative error that a lattice too fine to follow leaves in a chance of ruin, at every level. */
  bias: number;
}

/** The level of a rough answer, with eight cells in a scale of the result. */
export const ROUGH_LEVEL = 2;
/** The most states of a chain. Its elimination takes a third of their cube in steps. */
export const MOST_STATES = { rough: 150, reachable: 700, mesh: 1100 };
/** At level 0: the point states beside the seeds, the scales that a lattice without a top is followed for, and the error of a curved rule's pieces. */
const COARSEST = { points: 4, reach: 5, pieces: 1e-3 };
/** A feature beyond this many scales is never reached in time to matter. */
const FARTHEST = 1e3;

/** Lifetimes and chances change by factors, so they are extrapolated by their logarithms. */
export function isRare(name: string): boolean {
  return /^(lifetime|ruin|worstYear|yearly)/.test(name);
}

/** Richardson's extrapolation of an error in the square of the cell. Beyond a factor of two, there is no such law yet. */
function extrapolated(name: string, coarse: number, fine: number): number {
  if (coarse === fine || !Number.isFinite(coarse + fine)) return fine;
  if (!isRare(name))
    return name === "ownersValue" ? fine + (fine - coarse) / 3 : Math.max(0, fine + (fine - coarse) / 3);
  const value = coarse > 0 && fine > 0 ? fine * Math.min(8, Math.max(1 / 8, fine / coarse)) ** (1 / 3) : fine;
  return name === "lifetime" ? value : Math.min(1, value);
}

/** Whether a rule moves the firm only by results and to fixed levels, so that it keeps to the results' lattice. */
function keepsToLattice(model: Yearly, law: PreparedLaw, pieces: KeptPiece[]): boolean {
  return (
    law.lattice > 0 &&
    model.interest === 0 &&
    new Motion(model).isPlain &&
    pieces.every(({ from, kept, slope }) => slope === 0 || (slope === 1 && kept === from))
  );
}

/** The problem at one level, before its mesh. */
export function setUp(model: Yearly, policy: YearlyPolicy, start: number, level: number, rough = false) {
  const law = resultLawOf(model, level, rough);
  const after = piecesOf(model, policy, law.scale, COARSEST.pieces / 4 ** level);
  const far = farFieldOf(model, after, law, start);
  const pieces = after(start);
  const levels = pieces.filter(({ slope }) => slope === 0).map(({ kept }) => kept);
  const balance = far.retention === 1 ? 0 : far.drift / (1 - far.retention);
  const bends = far.top < Infinity ? [far.top] : [balance, pieces[pieces.length - 1].kept];
  const reached = (feature: number): boolean =>
    feature > model.minimumCapital && (far.top < Infinity || feature < start + FARTHEST * law.scale);
  const features = [model.minimumCapital, start, ...[...levels, ...bends].filter(reached)];
  return { law, after, pieces, far, levels, features };
}

/** Chains in which each of some amounts is a state: the exact one if there is one, and else one for each level, the finest first. */
export function chainsFrom(model: Yearly, policy: YearlyPolicy, starts: number[], meshLevels: number[], rough = false) {
  const { law, after, pieces, far, levels, features } = setUp(model, policy, starts[0], meshLevels[0], rough);
  const open = far.top === Infinity;
  const exact = reachableChain(model, policy, law, starts, MOST_STATES.reachable);
  if (exact) return { chains: [exact], open: false, isExact: true };
  const origin = keepsToLattice(model, law, pieces) ? (levels.at(-1) ?? starts[0]) : undefined;
  const chains = meshLevels.map((level) => {
    const points = pointStates(model, policy, law, [...starts, ...levels], COARSEST.points * 2 ** level);
    const nodes = meshOf([...features, Math.max(...starts)], open, law.scale, level);
    return meshChain({ model, policy, law, after, points, origin }, nodes);
  });
  return { chains, open, isExact: false };
}

/** The figures at each level from `first` on, for as long as the chains stay within their size. */
export function* answersOf(
  model: Yearly,
  policy: YearlyPolicy,
  start: number,
  basis: Basis,
  names: () => string[],
  first: number,
  rough: boolean,
): Generator<Answer> {
  let followed: boolean | undefined;
  for (let level = first; ; level++) {
    const { law, after, pieces, far, levels, features } = setUp(model, policy, start, level, rough);
    const reachable = (at: number): Chain | undefined => {
      const cap = far.top < Infinity ? Infinity : Math.max(...features) + COARSEST.reach * 2 ** at * law.scale;
      return reachableChain(model, policy, law, [start], rough ? MOST_STATES.rough : MOST_STATES.reachable, cap);
    };
    followed ??= reachable(rough ? level : level + 2) !== undefined;
    if (followed) {
      const chain = reachable(level);
      if (!chain) return;
      yield { figures: figuresOf(model, chain, far, basis, names()), bias: 0 };
      continue;
    }
    const points = pointStates(model, policy, law, [start, ...levels], COARSEST.points * 2 ** level);
    const meshes = [level - 1, level].map((at) => meshOf(features, far.top === Infinity, law.scale, at));
    if (level > first + 2 && meshes[1].length + points.values.length > MOST_STATES.mesh) return;
    const origin = keepsToLattice(model, law, pieces) ? (levels.at(-1) ?? start) : undefined;
    const [coarse, fine] = meshes.map((nodes) =>
      figuresOf(model, meshChain({ model, policy, law, after, points, origin }, nodes), far, basis, names()),
    );
    for (const name in fine) fine[name] = extrapolated(name, coarse[name], fine[name]);
    const astray = (held: number): boolean =>
      origin !== undefined && Math.abs(Math.sin((Math.PI * (held - origin)) / law.lattice)) > 1e-4;
    yield {
      figures: fine,
      bias: [start, ...levels].some(astray) ? law.lattice / law.scale : 0,
    };
  }
}
