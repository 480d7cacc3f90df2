import type { Kinks } from "./kinks.js";
import type { Gauge } from "./local-model.js";
import type { Optimizer } from "./optimizer.js";

/** What a search is told about its function, and how hard it should look. */
export interface Plan {
  /** For each axis, points that the scan must include. */
  landmarks: number[][];
  /** Further points to start from. */
  starts: number[][];
  /** The kinks on the line along an axis through a point. They may depend on the point's earlier coordinates. */
  kinks?(point: number[], axis: number): Kinks;
  /** Takes the place of the quadratic models. */
  optimizer?: Optimizer;
  /** `local` ascends from the best start alone, and `quick` from the best point of the scan alone. */
  reach: "local" | "quick" | "thorough";
  /** Each call is so dear that lines through the best point must stand in for a fine grid over three axes. */
  dear?: boolean;
  /** The score keeps its sign and spans orders of magnitude. */
  logarithmic?: boolean;
}

export function gaugeOf({ logarithmic }: Plan): Gauge {
  return logarithmic ? (value) => Math.sign(value) * Math.log(Math.abs(value)) : (value) => value;
}
