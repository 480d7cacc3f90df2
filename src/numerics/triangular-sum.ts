import type { Schur } from "./schur.js";

/** Inverts the matrix that starts at a place in an array, by Gauss–Jordan elimination with partial pivoting. */
function invertInPlace(entries: Float64Array, at: number, size: number, pivots: Int32Array): void {
  const end = at + size * size;
  for (let column = 0, top = at; column < size; column++, top += size) {
    let pivot = top;
    for (let row = top + size; row < end; row += size) {
      if (Math.abs(entries[row + column]) > Math.abs(entries[pivot + column])) pivot = row;
    }
    pivots[column] = (pivot - at) / size;
    const inverse = 1 / entries[pivot + column];
    entries[pivot + column] = 1;
    for (let other = 0; other < size; other++) {
      const entry = entries[pivot + other];
      entries[pivot + other] = entries[top + other];
      entries[top + other] = entry * inverse;
    }
    for (let row = at; row < end; row += size) {
      const factor = entries[row + column];
      if (row === top || factor === 0) continue;
      entries[row + column] = 0;
      for (let other = 0; other < size; other++) entries[row + other] -= factor * entries[top + other];
    }
  }
  for (let column = size - 2; column >= 0; column--) {
    for (let row = at; row < end && pivots[column] !== column; row += size) {
      const entry = entries[row + column];
      entries[row + column] = entries[row + pivots[column]];
      entries[row + pivots[column]] = entry;
    }
  }
}

/**
 * The Kronecker sum of some Schur triangles, less a shift. One diagonal block from each triangle makes a group of
 * unknowns that must be solved together. The groups' own matrices are inverted once, for the many solutions that follow.
 */
export class TriangularSum {
  readonly strides: Int32Array;
  /** For each row of each triangle, the end of its block. */
  readonly blockEnds: Int32Array[];
  /** The places in the tensor, group by group from the last, and each one's row in every triangle. */
  readonly places: Int32Array;
  readonly rows: Int32Array;
  readonly counts: number[] = [];
  readonly inverses: Float64Array;
  private readonly sums: Float64Array;

  constructor(
    private readonly forms: Schur[],
    shift: number,
  ) {
    const axes = forms.length;
    this.strides = Int32Array.from(forms, (_, axis) =>
      forms.slice(axis + 1).reduce((product, { size }) => product * size, 1),
    );
    this.blockEnds = forms.map(({ size, blocks }) =>
      new Int32Array(size).map((_, row) => (blocks.includes(row + 1) ? row + 1 : row + 2)),
    );
    const length = forms.reduce((product, { size }) => product * size, 1);
    this.places = new Int32Array(length);
    this.rows = new Int32Array(length * axes);
    this.inverses = new Float64Array(length * 2 ** axes);
    this.sums = new Float64Array(2 ** axes);
    const pivots = new Int32Array(2 ** axes);
    const chosen = Int32Array.from(forms, ({ blocks }) => blocks.length - 2);
    for (let done = 0, at = 0; done < length; ) {
      const count = this.addGroup(chosen, done, at);
      for (let member = 0; member < count; member++) this.inverses[at + member * (count + 1)] -= shift;
      invertInPlace(this.inverses, at, count, pivots);
      this.counts.push(count);
      done += count;
      at += count * count;
      for (let axis = axes - 1; axis >= 0 && chosen[axis]-- === 0; axis--) chosen[axis] = forms[axis].blocks.length - 2;
    }
  }

  /** Lists the members of the group of the chosen blocks, writes its matrix, and returns their number. */
  private addGroup(chosen: Int32Array, first: number, at: number): number {
    const { forms, places, rows, inverses } = this;
    let count = 1;
    for (let axis = 0; axis < forms.length; axis++)
      count *= forms[axis].blocks[chosen[axis] + 1] - forms[axis].blocks[chosen[axis]];
    // Each 2 × 2 block takes one bit of a member's number.
    for (let axis = 0, nextBit = 1; axis < forms.length; axis++) {
      const { size, triangle, blocks } = forms[axis];
      const start = blocks[chosen[axis]];
      const bit = blocks[chosen[axis] + 1] - start === 2 ? nextBit : 0;
      for (let member = 0; member < count; member++) {
        const row = member & bit ? start + 1 : start;
        places[first + member] += row * this.strides[axis];
        rows[(first + member) * forms.length + axis] = row;
        inverses[at + member * count + member] += triangle[row * size + row];
        if (bit) inverses[at + member * count + (member ^ bit)] = triangle[row * size + 2 * start + 1 - row];
      }
      nextBit += bit;
    }
    return count;
  }

  /** Overwrites a right-hand side with the solution, by back substitution. */
  solve(tensor: Float64Array): void {
    const { forms, strides, blockEnds, places, rows, counts, inverses, sums } = this;
    for (let group = 0, first = 0, at = 0; group < counts.length; first += counts[group++]) {
      const count = counts[group];
      for (let member = 0; member < count; member++) {
        const place = places[first + member];
        let sum = tensor[place];
        for (let axis = 0; axis < forms.length; axis++) {
          const { size, triangle } = forms[axis];
          const stride = strides[axis];
          const row = rows[(first + member) * forms.length + axis];
          const column = blockEnds[axis][row];
          let known = place + (column - row) * stride;
          for (let entry = row * size + column, end = (row + 1) * size; entry < end; entry++, known += stride) {
            sum -= triangle[entry] * tensor[known];
          }
        }
        sums[member] = sum;
      }
      for (let member = 0; member < count; member++) {
        let sum = 0;
        for (let other = 0; other < count; other++) sum += inverses[at++] * sums[other];
        tensor[places[first + member]] = sum;
      }
    }
  }
}
