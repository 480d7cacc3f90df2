/** A square matrix that is zero beyond `lower` diagonals below the main one and `upper` above it. */
export interface BandMatrix {
  add(row: number, column: number, value: number): void;
  /**
   * Factors the matrix in place, by Gaussian elimination with partial pivoting. The function returned overwrites a
   * right-hand side with the solution.
   */
  factor(): (right: Float64Array) => Float64Array;
}

/** Columns are eliminated this many at a time, so that each pass over the rows below does four columns' work. */
const PANEL = 4;

class Band implements BandMatrix {
  /** A row has room for the multipliers of a whole panel, which move with it when it is swapped. */
  private readonly margin: number;
  private readonly step: number;
  private readonly entries: Float64Array;
  /** For each row, the column after its last entry. */
  private readonly ends: Int32Array;
  private readonly pivots: Int32Array;

  constructor(
    private readonly size: number,
    private readonly lower: number,
    upper: number,
  ) {
    this.margin = lower + PANEL;
    // Swapping rows can widen the upper band by the lower one. A full matrix needs no more than its square.
    this.step = Math.min(size, 2 * this.margin + upper);
    this.entries = new Float64Array(size * (this.step + 1) + this.margin);
    this.ends = new Int32Array(size);
    this.pivots = new Int32Array(size);
  }

  private origin(row: number): number {
    return row * this.step + this.margin;
  }

  add(row: number, column: number, value: number): void {
    if (value === 0) return;
    this.entries[this.origin(row) + column] += value;
    if (column >= this.ends[row]) this.ends[row] = column + 1;
  }

  factor(): (right: Float64Array) => Float64Array {
    for (let first = 0; first < this.size; first += PANEL) {
      const next = Math.min(this.size, first + PANEL);
      for (let column = first; column < next; column++) this.eliminate(column, first, next);
      if (next < this.size) this.updateBeyond(first);
    }
    return (right) => this.solve(right);
  }

  private swap(row: number, other: number, from: number): void {
    const { entries, ends } = this;
    const a = this.origin(row);
    const b = this.origin(other);
    const end = ends[row];
    for (let column = from, last = Math.max(end, ends[other]); column < last; column++) {
      const entry = entries[a + column];
      entries[a + column] = entries[b + column];
      entries[b + column] = entry;
    }
    ends[row] = ends[other];
    ends[other] = end;
  }

  /** Clears a column within its panel, which runs from `first` up to `next`. The multipliers take the entries' places. */
  private eliminate(column: number, first: number, next: number): void {
    const { entries, step } = this;
    const below = Math.min(this.size - 1 - column, this.lower);
    const source = this.origin(column) + column;
    let pivot = 0;
    for (let row = 1; row <= below; row++) {
      if (Math.abs(entries[source + row * step]) > Math.abs(entries[source + pivot * step])) pivot = row;
    }
    this.pivots[column] = column + pivot;
    if (pivot > 0) this.swap(column, column + pivot, first);
    for (let row = 1, target = source + step; row <= below; row++, target += step) {
      if (entries[target] === 0) continue;
      const factor = entries[target] / entries[source];
      entries[target] = factor;
      for (let offset = 1; offset < next - column; offset++)
        entries[target + offset] -= factor * entries[source + offset];
      this.ends[column + row] = Math.max(this.ends[column + row], this.ends[column]);
    }
  }

  /** Applies a panel's multipliers to the columns beyond it: in its own rows, and then in those below, two at a time. */
  private updateBeyond(first: number): void {
    const { entries, ends, step } = this;
    const corner = this.origin(first) + first;
    const width = Math.max(ends[first], ends[first + 1], ends[first + 2], ends[first + 3]) - first;
    for (let row = 1; row < PANEL; row++) {
      for (let above = 0, target = corner + row * step; above < row; above++) {
        const factor = entries[target + above];
        const source = corner + above * step;
        for (let offset = PANEL; offset < width; offset++)
          entries[target + offset] -= factor * entries[source + offset];
      }
    }
    let waiting = -1;
    for (let row = PANEL, rows = Math.min(this.size - first, this.margin); row < rows; row++) {
      const target = corner + row * step;
      if (
        !(entries[target] !== 0 || entries[target + 1] !== 0 || entries[target + 2] !== 0 || entries[target + 3] !== 0)
      )
        continue;
      if (waiting >= 0) subtractPanel(entries, corner, step, waiting, target, width);
      waiting = waiting < 0 ? target : -1;
    }
    if (waiting >= 0) subtractPanel(entries, corner, step, waiting, waiting, width);
  }

  private solve(right: Float64Array): Float64Array {
    const { size, entries, ends, pivots, step } = this;
    for (let first = 0; first < size; first += PANEL) {
      const next = Math.min(size, first + PANEL);
      for (let column = first; column < next; column++) {
        const value = right[pivots[column]];
        right[pivots[column]] = right[column];
        right[column] = value;
      }
      const end = Math.min(size, first + this.margin);
      for (let row = first + 1, at = this.origin(row); row < end; row++, at += step) {
        let sum = right[row];
        for (let column = first; column < next && column < row; column++) sum -= entries[at + column] * right[column];
        right[row] = sum;
      }
    }
    for (let row = size - 1; row >= 0; row--) {
      const start = this.origin(row);
      let sum = right[row];
      for (let column = row + 1, end = ends[row]; column < end; column++)
        sum -= entries[start + column] * right[column];
      right[row] = sum / entries[start + row];
    }
    return right;
  }
}

export function bandMatrix(size: number, lower: number, upper: number): BandMatrix {
  return new Band(size, lower, upper);
}

/** The solver of a full matrix, stored row by row, less `shift` times the identity. */
export function fullSolver(matrix: Float64Array, size: number, shift = 0): (right: Float64Array) => Float64Array {
  const band = new Band(size, size, size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) band.add(row, column, matrix[row * size + column]);
    band.add(row, row, -shift);
  }
  return band.factor();
}

/**
 * Takes from two rows their multiples of the panel's rows, which start at `corner`. Each row's multipliers stand at its
 * start. The two may be the same row. Nearly all the time is spent here.
 */
function subtractPanel(
  entries: Float64Array,
  corner: number,
  step: number,
  one: number,
  other: number,
  width: number,
): void {
  const a0 = entries[one];
  const a1 = entries[one + 1];
  const a2 = entries[one + 2];
  const a3 = entries[one + 3];
  const b0 = entries[other];
  const b1 = entries[other + 1];
  const b2 = entries[other + 2];
  const b3 = entries[other + 3];
  for (let offset = PANEL; offset < width; offset++) {
    const at = (corner + offset) | 0;
    const u0 = entries[at];
    const u1 = entries[(at + step) | 0];
    const u2 = entries[(at + step + step) | 0];
    const u3 = entries[(at + step + step + step) | 0];
    const upper = entries[(one + offset) | 0] - (a0 * u0 + a1 * u1 + (a2 * u2 + a3 * u3));
    const lower = entries[(other + offset) | 0] - (b0 * u0 + b1 * u1 + (b2 * u2 + b3 * u3));
    entries[(one + offset) | 0] = upper;
    entries[(other + offset) | 0] = lower;
  }
}
