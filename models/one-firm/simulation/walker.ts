import type { Random } from "../../../src/numerics/random.js";

/** Follows one path after another of a firm's surplus. */
export interface Walker {
  readonly random: Random;
  /** After dividends. It may be set between calls of `advance`. */
  surplus: number;
  /** Since the start; after ruin, the time of ruin. */
  time: number;
  /** The dividends paid, and the integral of the surplus over time. The caller may reset both. */
  paid: number;
  area: number;
  /** The work done on all paths, in units of about one claim. Past `stepLimit`, `advance` throws `PathTooLong`. */
  steps: number;
  stepLimit: number;
  /** Begins a path, and pays any lump sum that is due at once. */
  start(surplus: number): void;
  /** Moves on by `span` years, or to ruin. Returns whether the firm survives. */
  advance(span: number): boolean;
}

export class PathTooLong extends Error {}
