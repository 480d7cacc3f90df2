import { NODES } from "../elements/mesh.js";
import type { Axis } from "./firm-axis.js";

/** A sparse matrix, entry by entry. */
interface Transfers {
  rows: number[];
  columns: number[];
  entries: number[];
}

/** What the income that each firm below its barrier gets from those at theirs adds to the generator. */
export function transfersOf(axes: Axis[], strides: number[], length: number): Transfers {
  const transfers: Transfers = { rows: [], columns: [], entries: [] };
  const nodes = axes.map(() => 0);
  for (let index = 0; index < length; index++) {
    let given = 0;
    let takers = 0;
    for (let axis = 0; axis < axes.length; axis++) {
      if (nodes[axis] === axes[axis].size - 1) given += axes[axis].firm.premium;
      else takers++;
    }
    for (let axis = 0; axis < axes.length && given > 0; axis++) {
      const { slope, size } = axes[axis];
      const node = nodes[axis];
      const first = node - (node % NODES);
      for (let other = first, end = Math.min(size, first + 2 * NODES); other < end && node < size - 1; other++) {
        transfers.rows.push(index);
        transfers.columns.push(index + (other - node) * strides[axis]);
        transfers.entries.push((given / takers) * slope[node * size + other]);
      }
    }
    for (let axis = axes.length - 1; axis >= 0 && ++nodes[axis] === axes[axis].size; axis--) nodes[axis] = 0;
  }
  return transfers;
}

/** Adds to a tensor `factor` times what the transfers make of g. */
export function addTransfers(
  into: Float64Array,
  factor: number,
  { rows, columns, entries }: Transfers,
  g: Float64Array,
): Float64Array {
  for (let at = 0; at < rows.length; at++) into[rows[at]] += factor * entries[at] * g[columns[at]];
  return into;
}
