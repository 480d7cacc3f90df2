/** A square matrix that is zero beyond `lower` diagonals below the main one and `upper` above it. */
export interface BandMatrix {
  add(row: number, column: number, value: number): void;
  /**
   * Factors the matrix in place, by Gaussian elimination with partial pivoting. The function returned overwrites a
   * right-hand side with the solution.
   */
  factor(): (right: Float64Array) => Float64Array;
}

export function bandMatrix(size: number, lower: number, upper: number): BandMatrix {
  // Swapping rows can widen the upper band by the lower one.
  const step = 2 * lower + upper;
  const entries = new Float64Array(size * (step + 1) + lower);
  const ends = new Int32Array(size);
  const pivots = new Int32Array(size);
  const origin = (row: number): number => row * step + lower;

  function swap(row: number, other: number): void {
    const [a, b] = [origin(row), origin(other)];
    for (let column = row, end = Math.max(ends[row], ends[other]); column < end; column++) {
      const entry = entries[a + column];
      entries[a + column] = entries[b + column];
      entries[b + column] = entry;
    }
    [ends[row], ends[other]] = [ends[other], ends[row]];
  }

  function eliminate(column: number): void {
    const last = Math.min(size - 1, column + lower);
    let pivot = column;
    for (let row = column + 1; row <= last; row++) {
      if (Math.abs(entries[origin(row) + column]) > Math.abs(entries[origin(pivot) + column])) pivot = row;
    }
    pivots[column] = pivot;
    if (pivot !== column) swap(column, pivot);
    const source = origin(column) + column;
    const count = ends[column] - column;
    for (let row = column + 1; row <= last; row++) {
      const target = origin(row) + column;
      if (entries[target] === 0) continue;
      entries[target] /= entries[source];
      subtractRow(entries, target, source, count);
      ends[row] = Math.max(ends[row], ends[column]);
    }
  }

  function solve(right: Float64Array): Float64Array {
    for (let column = 0; column < size; column++) {
      const value = right[pivots[column]];
      right[pivots[column]] = right[column];
      right[column] = value;
      for (let row = Math.min(size - 1, column + lower); row > column; row--) {
        right[row] -= entries[origin(row) + column] * value;
      }
    }
    for (let row = size - 1; row >= 0; row--) {
      const start = origin(row);
      let sum = right[row];
      for (let column = row + 1; column < ends[row]; column++) sum -= entries[start + column] * right[column];
      right[row] = sum / entries[start + row];
    }
    return right;
  }

  return {
    add(row, column, value) {
      if (value === 0) return;
      entries[origin(row) + column] += value;
      ends[row] = Math.max(ends[row], column + 1);
    },
    factor() {
      for (let column = 0; column < size; column++) eliminate(column);
      return solve;
    },
  };
}

/** The multiplier stands at `target`, where it stays. Unrolled, since nearly all the time is spent here. */
function subtractRow(entries: Float64Array, target: number, source: number, count: number): void {
  const factor = entries[target];
  let offset = 1;
  for (; offset + 3 < count; offset += 4) {
    const to = (target + offset) | 0;
    const from = (source + offset) | 0;
    entries[to] -= factor * entries[from];
    entries[to + 1] -= factor * entries[from + 1];
    entries[to + 2] -= factor * entries[from + 2];
    entries[to + 3] -= factor * entries[from + 3];
  }
  for (; offset < count; offset++) entries[target + offset] -= factor * entries[source + offset];
}
