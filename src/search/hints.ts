import type { Kinks } from "./kinks.js";
import type { Gauge } from "./local-model.js";

/** What a search is told about its function. */
export interface Hints {
  /** For each axis, points that the scan must include. */
  landmarks: number[][];
  /** Further points to start from. */
  starts: number[][];
  /** The kinks on the line along an axis through a point. They may depend on the point's earlier coordinates. */
  kinks?(point: number[], axis: number): Kinks;
  /** The score keeps its sign and spans orders of magnitude. */
  logarithmic?: boolean;
}

export function gaugeOf({ logarithmic }: Pick<Hints, "logarithmic">): Gauge {
  return logarithmic ? (value) => Math.sign(value) * Math.log(Math.abs(value)) : (value) => value;
}
