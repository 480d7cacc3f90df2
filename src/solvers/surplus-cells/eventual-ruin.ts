import type { Retained } from "./row.js";

/** A ruin probability under this is not resolved. */
export const LEAST_RUIN = 1e-25;

/** The ruin probability at the nodes of a mesh, and by how much it falls per unit of surplus in each cell. */
export interface RuinCurve {
  values: Float64Array;
  slopes: Float64Array;
}

/**
 * By how much the chance of survival still rises beyond a node, if the same cover holds from there on. The chance is
 * scaled to 1 at zero surplus. This is the equation integrated to infinity, so no tail is cut off.
 */
export function riseBeyond(
  nodes: Float64Array,
  node: number,
  slopes: Float64Array,
  { table, claimRate, share, cap }: Retained,
  netDrift: number,
): number {
  const limit = Math.min(cap / share, table.end);
  const ceded = table.premium(limit);
  let [sum, near, nearArea] = [0, 0, table.area(0)];
  for (let cell = node - 1; cell >= 0 && near < limit; cell--) {
    const far = Math.min(limit, (nodes[node] - nodes[cell]) / share);
    const farArea = table.area(far);
    sum += slopes[cell] * (nearArea - farArea - ceded * (far - near));
    near = far;
    nearArea = farArea;
  }
  return (claimRate * share * Math.max(0, share * sum + table.premium(near) - ceded)) / netDrift;
}

/** From the slopes of the scaled chance of survival. Summing from the top keeps the digits of a tiny probability. */
export function ruinCurve(nodes: Float64Array, slopes: Float64Array, beyond: number): RuinCurve {
  const values = new Float64Array(nodes.length);
  values[slopes.length] = beyond;
  for (let cell = slopes.length - 1; cell >= 0; cell--) {
    values[cell] = values[cell + 1] + slopes[cell] * (nodes[cell + 1] - nodes[cell]);
  }
  const whole = 1 + values[0];
  return { values: values.map((value) => value / whole), slopes: slopes.map((slope) => slope / whole) };
}
