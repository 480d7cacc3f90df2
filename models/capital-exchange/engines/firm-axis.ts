import type { Distribution } from "../../../src/distributions/distribution.js";
import { typicalClaim } from "../../../src/distributions/partial-moments.js";
import { memoized } from "../../../src/numerics/memoize.js";
import { eigenvalues, type Schur, schurForm } from "../../../src/numerics/schur.js";
import { type Book, ruinDecay, valueDecay } from "../elements/claim-scales.js";
import { type Generator, generatorOn } from "../elements/generator.js";
import { finerAtEnds, gradedMesh, type Mesh, nodesOf, roughPoints } from "../elements/mesh.js";
import type { GroupFirm } from "../model.js";

/** One firm's surplus on a mesh. Its matrices act on `weights` × f. */
export interface Axis extends Generator {
  firm: Book;
  level: number;
  mesh: Mesh;
  nodes: Float64Array;
  weights: Float64Array;
  /** A lone firm's weighted equations do without it. */
  schur(): Schur;
  /** The size of the eigenvalue second nearest to 0, or of the only one. */
  gap: number;
}

/** How a firm's elements are spaced. `stretch` at the barrier is about the number that a first answer needs. */
export interface Grading {
  level: number;
  stretch(surplus: number): number;
  /** The surpluses at which the solution has kinks, sharpest first. */
  kinks: number[];
}

/** Ruins rarer than about e^(−this) begin to drown in the errors of unweighted equations. */
const RARE_RUIN = 7;

/**
 * Elements for each e-fold of the distance from 0 and from the barrier; evenly spread ones, without and with kinks; and
 * more of those for each e-fold of the solution. Ruin is the sharper of the two ends.
 */
const ELEMENTS = { fromRuin: 0.5, fromBarrier: 0.3, even: 0.5, evenIfKinked: 2, perFold: 1 / 3 };
/** No layer is followed below this share of the barrier, nor a discounted value beyond this many e-folds. */
const FOLLOWED = { share: 1e-5, eFolds: 20 };

/** Elements are narrow where ruin is one claim away, and near the barrier, where the partners' claims decide. */
export function gradingOf(firms: GroupFirm[], levels: number[], index: number, discount: number): Grading {
  const [firm, level] = [firms[index], levels[index]];
  const claim = typicalClaim(firm.claims) || level;
  const allClaims = firms.reduce((sum, { claimRate, claims }) => sum + claimRate * claims.survival(0), discount);
  const [bottom, top] = [claim, Math.min(claim, firm.premium / allClaims)].map((x) =>
    Math.max(x, FOLLOWED.share * level),
  );
  // A firm that its partners help falls no more easily than the merged group.
  const eFolds =
    discount > 0
      ? Math.min(FOLLOWED.eFolds, level * valueDecay(firm, level, discount))
      : level * Math.max(ruinDecay([firm], [level]), ruinDecay(firms, levels));
  const kinks = roughPoints(firm.claims).filter((size) => size < level);
  const evenly = (kinks.length ? ELEMENTS.evenIfKinked : ELEMENTS.even) + ELEMENTS.perFold * eFolds;
  return {
    level,
    kinks: kinks.flatMap((size) => [size, level - size]),
    stretch: (x) =>
      ELEMENTS.fromRuin * Math.log1p(x / bottom) -
      ELEMENTS.fromBarrier * Math.log1p(-x / (level + top)) +
      (evenly * x) / level,
  };
}

/** A search tries each firm's barrier beside many of its partners', so its rough axes are kept. */
const AXES_KEPT = 128;
const known = new WeakMap<Distribution, Map<string, Axis>>();

/** With `start`, elements end there and at the solution's kinks. Without, the mesh moves smoothly with the barrier. */
export function axisOf(
  firm: GroupFirm,
  { level, stretch, kinks }: Grading,
  elements: number,
  start?: number,
  coarser?: Mesh,
): Axis {
  const landmarks = start === undefined ? [] : [start, ...kinks.slice(0, Math.floor(elements / 2))];
  const graded = gradedMesh(level, elements, stretch, landmarks);
  const mesh = coarser ? finerAtEnds(graded, coarser, stretch) : graded;
  const build = (): Axis => {
    const generator = generatorOn(mesh, firm);
    const weights = new Float64Array(generator.size).fill(1);
    return {
      ...generator,
      firm,
      level,
      mesh,
      nodes: nodesOf(mesh),
      weights,
      ...spectrumOf(generator.matrix, generator.size),
    };
  };
  if (start !== undefined) return build();
  return memoized(known, firm.claims, `${firm.premium} ${firm.claimRate} ${mesh}`, AXES_KEPT, build);
}

function spectrumOf(matrix: Float64Array, size: number): Pick<Axis, "schur" | "gap"> {
  const schur = schurForm(matrix, size);
  const moduli = eigenvalues(schur).map(([re, im]) => Math.hypot(re, im));
  return { schur: () => schur, gap: moduli.sort((a, b) => a - b)[Math.min(1, size - 1)] };
}

function tilted(axis: Axis, decay: number): Axis {
  const { size, nodes, level } = axis;
  const weights = nodes.map((surplus) => Math.exp(decay * (surplus - level)));
  const [matrix, slope] = [axis.matrix.slice(), axis.slope.slice()];
  for (let row = 0, at = 0; row < size; row++) {
    for (let column = 0; column < size; column++, at++) {
      matrix[at] = (matrix[at] * weights[row]) / weights[column];
      slope[at] = (slope[at] * weights[row]) / weights[column];
    }
  }
  // The eigenvalues, and so the gap, stay as they are.
  return { ...axis, weights, matrix, slope, schur: () => schurForm(matrix, size) };
}

/**
 * The same axes with each node weighted by a bound on the chance of being there, if the first ruin is rare enough to
 * need that. Both the firms' own Lundberg bounds and that of the merged group hold, and so does any blend of the two.
 */
export function weightedAxes(axes: Axis[]): Axis[] | undefined {
  const own = axes.map(({ firm, level }) => ruinDecay([firm], [level]));
  const merged = ruinDecay(
    axes.map(({ firm }) => firm),
    axes.map(({ level }) => level),
  );
  const eFolds = (decays: number[]): number => Math.min(...axes.map(({ level }, axis) => level * decays[axis]));
  const [best] = [0, 0.25, 0.5, 0.75, 1]
    .map((blend) => own.map((decay) => decay + blend * (merged - decay)))
    .sort((a, b) => eFolds(b) - eFolds(a));
  return eFolds(best) > RARE_RUIN ? axes.map((axis, index) => tilted(axis, best[index])) : undefined;
}
