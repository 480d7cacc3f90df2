// Where the grids of a sum lie, and how they are read. The first grid spans the bulk of the law, and an amount is read
// from the narrowest of ever wider grids that reaches it, so that a heavy tail costs the bulk no precision.
import type { Counts } from "./counts.js";
import type { Distribution, MomentOrder } from "./distribution.js";

/** Each grid is this many times as wide as the one before. */
export const WIDENING = 4;
/** One more widening would overflow. */
const WIDEST = 2 ** 1022;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Where the sum of some lines' claims lies, apart from its rare large claims, if no claim counts for more than `most`.
 * Capping the claims only lowers the sum, whose left tail is then no heavier than a normal one. So `low`, which is
 * `deviations` standard deviations below the mean, is all but surely below the sum.
 */
export function bulkOf(
  lines: { counts: Counts; claims: Distribution }[],
  deviations: number,
  most = Infinity,
): { low: number; mean: number; width: number } {
  let [mean, variance, largest] = [0, 0, 0];
  for (const { counts, claims } of lines) {
    const cap = claims.tailQuantile(Math.min(claims.survival(0) / 4, 1 / counts.claimRate));
    const own = counts.claimRate * claims.limitedMean(Math.min(cap, most));
    mean += own;
    variance += counts.claimRate * claims.limitedSecondMoment(Math.min(cap, most)) + own ** 2 / counts.size;
    largest = Math.max(largest, cap);
  }
  const spread = deviations * Math.sqrt(variance);
  const low = Math.max(0, mean - spread);
  return { low, mean, width: mean + spread + 2 * largest - low };
}

/**
 * A step of which `points` reach a little past `width`. Were the grids of different `points` nested, an atom near a
 * shared node would hide its error from their comparison.
 */
export function gridStep(width: number, points: number): number {
  return (width / points) * (1 + ((Math.log2(points) * GOLDEN) % 1) / 8);
}

/** The partial moments of masses on a grid, with each node's mass spread evenly over the cell around it. */
export class GridMoments {
  /** For each node in turn, the three sums over the nodes before it. */
  private readonly sums: Float64Array;

  /** `masses` are those of the nodes from `first` on, and node 0 lies at `origin`. Order 0 counts from `opening`. */
  constructor(
    masses: Float64Array,
    private readonly step: number,
    private readonly first: number,
    private readonly origin = 0,
    opening = 0,
  ) {
    const sums = new Float64Array(3 * masses.length + 3);
    sums[0] = opening;
    for (let index = 0, at = 0; index < masses.length; index++, at += 3) {
      const x = origin + (first + index) * step;
      sums[at + 3] = sums[at] + masses[index];
      sums[at + 4] = sums[at + 1] + masses[index] * x;
      sums[at + 5] = sums[at + 2] + masses[index] * x * x;
    }
    this.sums = sums;
  }

  /** E[S^order; S ≤ x]. */
  below(order: MomentOrder, x: number): number {
    const { step, first, origin, sums } = this;
    const node = Math.floor((x - origin) / step + 0.5);
    if (node < first) return sums[order];
    const at = (3 * (node - first)) | 0;
    const start = origin + (node - 0.5) * step;
    const mass = (sums[at + 3] - sums[at]) * ((x - start) / step);
    const middle = (start + x) / 2;
    return sums[at + order] + mass * (order === 0 ? 1 : order === 1 ? middle : middle * middle);
  }
}

/**
 * Finds the grid for an amount. That of a `scale`, a power of `WIDENING` from `narrowest` on, must reach `scale` ×
 * `width` past `low`. It is computed when it is first read.
 */
export function wideningGrids(
  low: number,
  width: number,
  gridOf: (scale: number) => GridMoments,
  narrowest = 1,
): (x: number) => GridMoments {
  const grids = new Map<number, { scale: number; grid: GridMoments }>();
  let last: { scale: number; grid: GridMoments } | undefined;
  return (x) => {
    // Amounts are asked about in runs, so the search for their grid starts from the last one's.
    let scale = last?.scale ?? 1;
    while (scale < WIDEST && x - low > width * scale) scale *= WIDENING;
    while (scale > narrowest && x - low <= width * (scale / WIDENING)) scale /= WIDENING;
    if (last?.scale !== scale) {
      last = grids.get(scale) ?? { scale, grid: gridOf(scale) };
      grids.set(scale, last);
    }
    return last.grid;
  };
}
