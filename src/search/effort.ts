import type { Optimizer } from "./augmented-lagrangian.js";
import type { Beam } from "./kinks.js";

/** How hard an ascent tries. */
export interface AscentEffort {
  /** A single axis is searched by Brent's method, by parabolas that trust the peak to be smooth, or as several are. */
  line: "brent" | "parabolas" | "models";
  /** Takes the place of the quadratic models. */
  optimizer?: Optimizer;
  /** Where the models do not fit: Nelder–Mead, searches along the axes, or those only to meet the constraints. */
  fallback: "simplex" | "axes" | "feasibility";
  /** How an axis on an edge or a kink is tried for release. `closely` also finds a peak just inside a line's end. */
  release: "never" | "once" | "closely";
}

/** How hard a search looks. */
export interface Effort extends AscentEffort {
  /** Without a scan, the search ascends from its best start. `coarse` thins the grid of three axes. */
  scan: "none" | "coarse" | "fine";
  /** The scan's best point is ascended with short steps, or several of its peaks with long ones. */
  peaks: "best" | "several";
  /** How many crossings of a constraint with the grid get an ascent of their own. */
  crossings: number;
  /** The kinks that are tried around the best point. */
  beam: Beam;
  /** What else is tried there: what a binding constraint makes promising, or whole lines too. */
  around: "kinks" | "limits" | "lines";
  /** The peak of the rough answers stands, moves to an edge that is as good, or is found again on full answers. */
  finish: "none" | "edges" | "full";
  /** A second peak that is too close to rank is finished too. */
  rival: boolean;
}

/** The wide beam tries small kinks up to about twice a peak's level, and the others only those beside it. */
const NARROW: Beam = { largeReach: 0.05, reach: 0.03, samples: 6, width: 1 };
const LONG: Beam = { ...NARROW, largeReach: 1 };
const WIDE: Beam = { largeReach: 1, reach: 0.1, samples: 32, width: 4 };

/**
 * `climb` and `polish` start from an earlier optimum. `quick` serves frontiers and scans again. `noisy` is for a simulated
 * score, whose many small peaks are noise. `thorough` finds the optimum that a command reports.
 */
// biome-ignore format: a table
export const EFFORTS = {
  climb:    { scan: "none", peaks: "best",    line: "parabolas", fallback: "feasibility", release: "once",    crossings: 0, beam: NARROW, around: "kinks",  finish: "none",  rival: false },
  polish:   { scan: "none", peaks: "best",    line: "parabolas", fallback: "feasibility", release: "once",    crossings: 0, beam: NARROW, around: "kinks",  finish: "full",  rival: true },
  quick:    { scan: "fine", peaks: "best",    line: "brent",     fallback: "axes",        release: "once",    crossings: 1, beam: NARROW, around: "limits", finish: "edges", rival: false },
  noisy:    { scan: "fine", peaks: "best",    line: "brent",     fallback: "axes",        release: "once",    crossings: 1, beam: NARROW, around: "limits", finish: "full",  rival: false },
  thorough: { scan: "fine", peaks: "several", line: "brent",     fallback: "simplex",     release: "closely", crossings: 2, beam: WIDE,   around: "lines",  finish: "full",  rival: true },
} satisfies Record<string, Effort>;

/** For the last steps, on full answers, when the point is all but found. */
export const FINISHING: AscentEffort = { line: "models", fallback: "axes", release: "never" };

/** An effort, cut down for an engine whose rough answers are expensive. */
export function sparing(effort: Effort): Effort {
  const { scan, beam } = effort;
  return { ...effort, scan: scan === "fine" ? "coarse" : scan, beam: beam === WIDE ? LONG : beam, rival: false };
}
