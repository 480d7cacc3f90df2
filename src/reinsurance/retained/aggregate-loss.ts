import { asTyped, isDiscrete, NO_ATOMS } from "../../distributions/atoms.js";
import { countsOf, noClaimExponent } from "../../distributions/counts.js";
import { distribution } from "../../distributions/index.js";
import { noiseIn } from "../../distributions/tilted-grid.js";
import { bulkOf, GridMoments, gridStep, wideningGrids } from "../../distributions/widening-grids.js";
import { commonStep } from "../../numerics/common-step.js";
import { findRoot } from "../../numerics/roots.js";
import { inLayer, lastKink, lastShare } from "../treaty.js";
import type { AggregateProblem } from "./joint-transform.js";
import { borne, retainedMasses } from "./joint-transform.js";
import { axisWith, depthOf, layerAxis } from "./layer-axis.js";
import { layerSumMasses } from "./layer-sum.js";
import type { LossLaw } from "./of-year.js";

/** At a fineness of 1: the cells of the loss's grid and the nodes of the layer's axis. */
const USUAL = { points: 4096, nodes: 256, leastCells: 2 };
/** The transform is not attempted for a cover this many times the bulk of the loss, or terms this many times the limit. */
const MOST = { widths: 16, limits: 128, latticeNodes: 2 ** 15, latticeAxis: 256 };
/** A sum of claims is all but surely less than this many standard deviations below its mean. */
const DEVIATIONS = 9;
/** A smaller chance is lost in the rounding of the transform. */
const LEAST_CHANCE = 1e-9;

/** Where the loss lies, apart from its rare large claims, and how far the cover can shift it. */
function extentOf(problem: AggregateProblem) {
  const { lines, others, layer, price } = problem;
  const laws = lines.map((line) => ({ counts: countsOf(line), claims: distribution(line.claims) }));
  const bulk = bulkOf(laws, DEVIATIONS, layer.retention);
  const [from, to] = others ? [others.quantile(1e-13), others.quantile(0.999)] : [0, 0];
  const cover = Math.max(0, lastShare(layer, price) * lastKink(layer) - borne(problem, lastKink(layer)));
  return { low: bulk.low + from, width: bulk.width + to - from, cover, othersFrom: from };
}

/** Whether the transform is out of reach. */
export function isTooWide(problem: AggregateProblem): boolean {
  const { width, cover } = extentOf(problem);
  return cover > MOST.widths * width || lastKink(problem.layer) > MOST.limits * depthOf(problem.layer);
}

/** The exact law, where claims and terms are all multiples of one amount. A grid would blur its atoms. */
function onLattice(problem: AggregateProblem): LossLaw | undefined {
  const { lines, others, layer } = problem;
  const laws = lines.map(({ claims }) => distribution(claims));
  if (others || !laws.every(({ atoms }) => isDiscrete(atoms))) return undefined;
  const { low, width, cover } = extentOf(problem);
  const reach = 4 * (width + cover + Math.max(...laws.map(({ max }) => max)));
  const unitOf = (amounts: number[]): number => commonStep(amounts, reach / MOST.latticeNodes);
  const cell = unitOf([
    ...laws.flatMap(({ atoms }) => [...atoms.values].map((claim) => Math.min(depthOf(layer), inLayer(layer, claim)))),
    depthOf(layer),
    lastKink(layer),
  ]);
  if (!cell || lastKink(layer) / cell > MOST.latticeAxis) return undefined;
  const axis = axisWith(layer, Math.round(depthOf(layer) / cell));
  const settled = Array.from({ length: axis.nodes + 2 }, (_, node) => borne(problem, node * cell));
  const step = unitOf([...laws.flatMap(({ atoms }) => [...atoms.values]), layer.retention, cell, ...settled]);
  if (!step) return undefined;
  const [first, size] = [Math.floor((low - cover) / step), 2 ** Math.ceil(Math.log2(reach / step))];
  const masses = retainedMasses(problem, axis, { step, first, size, tilt: 0 }, 0);
  const noise = Math.max(1e-15, noiseIn(masses));
  const nodes = [...masses.keys()].filter((node) => masses[node] > noise && first + node >= 0);
  const values = nodes.map((node) => asTyped((first + node) * step));
  return distribution({ kind: "empirical", values, weights: nodes.map((node) => masses[node]) });
}

/** The retained loss under one layer with aggregate terms, on ever wider grids. `fineness` multiplies their cells. */
export function aggregateLoss(problem: AggregateProblem, fineness: number): LossLaw {
  const exact = onLattice(problem);
  if (exact) return exact;
  const { lines, others, layer, price } = problem;
  const { low, width, cover, othersFrom } = extentOf(problem);
  const points = USUAL.points * fineness * 2 ** Math.round(Math.log2(1 + cover / width));
  const axis = layerAxis(layer, USUAL.nodes * Math.min(fineness, Math.sqrt(fineness)), USUAL.leastCells);

  // The mean is the lattice's own, or the tail would be left with the difference.
  const [share, kink] = [lastShare(layer, price), lastKink(layer)];
  const offset = borne(problem, kink) - share * kink;
  let quiet = 0;
  let mean = offset + (others?.mean ?? 0);
  for (const line of lines) {
    const claims = distribution(line.claims);
    mean +=
      line.claimRate *
      (claims.mean - (1 - share) * (claims.stopLoss(layer.retention) - claims.stopLoss(layer.retention + layer.limit)));
    quiet += noClaimExponent(countsOf(line), line.claimRate * claims.survival(0));
  }
  mean = layerSumMasses(lines, layer, axis).reduce(
    (sum, mass, node) => sum + mass * (borne(problem, node * axis.step) - offset - share * node * axis.step),
    mean,
  );
  const noClaim = others || low > 0 ? 0 : Math.exp(-quiet);

  const gridAt = wideningGrids(low, width + cover, (scale) => {
    const step = gridStep((width + cover) * scale, points);
    const first = Math.floor(low / step) - points / 8;
    const masses = retainedMasses(
      problem,
      axis,
      { step, first, size: 2 * points, tilt: 2 * Math.log(points) + 4 },
      Math.floor(othersFrom / step),
    );
    if (noClaim > 0) masses[-first] -= noClaim;
    return new GridMoments(masses, step, first);
  });
  const cdf = (x: number): number => gridAt(x).below(0, x) + (x >= 0 ? noClaim : 0);
  const survival = (x: number): number => (x === Infinity ? 0 : Math.min(1, Math.max(0, 1 - cdf(x))));
  return {
    mean,
    survival,
    stopLoss: (x) => (x === Infinity ? 0 : Math.max(0, mean - x + (x * cdf(x) - gridAt(x).below(1, x)))),
    quantile(probability) {
      if (probability <= noClaim) return 0;
      if (probability < LEAST_CHANCE) return low;
      let high = low + width;
      while (survival(high) > 1 - probability) high = low + 2 * (high - low);
      return findRoot((x) => survival(x) - (1 - probability), low - width / 16, high);
    },
    atoms: noClaim > 0 ? { values: Float64Array.of(0), weights: Float64Array.of(noClaim) } : NO_ATOMS,
  };
}
