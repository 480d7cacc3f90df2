import { augmentedLagrangian, type Limits } from "./augmented-lagrangian.js";
import { lineSearch } from "./line-search.js";
import type { Optimizer } from "./optimizer.js";
import { polish, slide } from "./polish.js";
import { type Assess, bestOf, type Trial } from "./problem.js";
import { scan, spacing } from "./scan.js";

export interface Plan {
  /** For each axis, points that the scan must include. */
  landmarks: number[][];
  /** Further points to climb from. */
  starts: number[][];
  optimizer: Optimizer;
  /** `local` climbs from the starts alone, and `quick` from the best peak alone. */
  reach: "local" | "quick" | "thorough";
}

/** How many peaks a thorough search climbs, by the number of axes. */
const PEAKS = [6, 3, 2];
const MOST_CLIMBS = 4;

function refine(assess: Assess, start: Trial, { optimizer, reach }: Plan): Trial {
  if (!Number.isFinite(start.value)) return start;
  const step = spacing(start.point.length) / (reach === "local" ? 4 : 1);
  const fine = reach === "thorough";
  if (start.point.length === 1) return lineSearch(assess, start, 0, step / 2, fine ? 1e-7 : 1e-5);
  const effort: Limits = { step, tolerance: fine ? 1e-4 : 1e-3, calls: fine ? 100 : 40 };
  let best = start;
  for (let round = 0; round < (fine ? MOST_CLIMBS : 1); round++) {
    const climbed = augmentedLagrangian(assess, best, optimizer, effort);
    best = bestOf(climbed.map((trial) => polish(assess, trial, 1e-3, effort.tolerance / 100)));
    // A polish that gains much shows that the climb stopped short.
    if (!(best.value - Math.max(...climbed.map(({ value }) => value)) > 1e-3 * Math.abs(best.value))) break;
  }
  return best;
}

/**
 * The best point of the unit cube: a scan for peaks, a climb from each of the highest, and a polish onto edges and
 * constraints. When no point is feasible, it returns the one that comes nearest.
 */
export function search(assess: Assess, plan: Plan): Trial {
  const dimensions = plan.landmarks.length;
  if (dimensions === 0) return assess([]);
  const starts = plan.starts.map((point) => assess(point)).filter(({ value }) => value > -Infinity);
  const peaks = plan.reach === "local" && starts.length ? [] : scan(assess, plan.landmarks);
  const thorough = plan.reach === "thorough" && dimensions <= PEAKS.length;
  const chosen = thorough
    ? [...peaks.slice(0, PEAKS[dimensions - 1]), ...(starts.length ? [bestOf(starts)] : [])]
    : [bestOf([...starts, ...peaks])];
  const best = bestOf([...new Set(chosen)].map((start) => refine(assess, start, plan)));
  return Number.isFinite(best.value) ? slide(assess, best, plan.reach === "thorough" ? 1e-3 : 1e-2) : best;
}
