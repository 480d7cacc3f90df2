/**
 * A = `orthogonal`ᵀ `triangle` `orthogonal`, with matrices stored row by row. The triangle is upper triangular but for
 * 2 × 2 blocks on its diagonal, which hold the complex eigenvalues. Block i has the rows from `blocks[i]` up to the next.
 */
export interface Schur {
  size: number;
  triangle: Float64Array;
  orthogonal: Float64Array;
  blocks: number[];
}

/** An eigenvalue takes two or three sweeps. Every so often a sweep gets an odd shift, which breaks a cycle. */
const SWEEPS = { most: 300, oddEvery: 10 };

/** Applies to rows and columns `row` and `row` + 1 the Givens rotation that turns (x, y) into (r, 0), and returns r. */
function rotate({ size, triangle, orthogonal }: Schur, row: number, lastRow: number, x: number, y: number): number {
  if (y === 0) return x;
  const scale = Math.abs(x) + Math.abs(y);
  const length = scale * Math.sqrt((x / scale) ** 2 + (y / scale) ** 2);
  const cos = x / length;
  const sin = y / length;
  for (let at = row * size, end = at + size; at < end; at++) {
    const upper = triangle[at];
    triangle[at] = cos * upper + sin * triangle[at + size];
    triangle[at + size] = cos * triangle[at + size] - sin * upper;
    const basis = orthogonal[at];
    orthogonal[at] = cos * basis + sin * orthogonal[at + size];
    orthogonal[at + size] = cos * orthogonal[at + size] - sin * basis;
  }
  for (let at = row, end = (lastRow + 1) * size; at < end; at += size) {
    const left = triangle[at];
    triangle[at] = cos * left + sin * triangle[at + 1];
    triangle[at + 1] = cos * triangle[at + 1] - sin * left;
  }
  return length;
}

/** Rotates away the entry below (`row`, `column`). */
function annihilate(schur: Schur, row: number, column: number, lastRow: number): void {
  const above = row * schur.size + column;
  rotate(schur, row, lastRow, schur.triangle[above], schur.triangle[above + schur.size]);
  schur.triangle[above + schur.size] = 0;
}

/** Francis's step on the rows from `first` to `last`, shifted by both eigenvalues of their last 2 × 2 block. */
function sweep(schur: Schur, first: number, last: number, odd: boolean): void {
  const { size, triangle } = schur;
  const at = (row: number, column: number): number => triangle[row * size + column];
  const nudge = odd ? Math.abs(at(last, last - 1)) + Math.abs(at(last - 1, last - 2)) : 0;
  // The first column of (A − s₁)(A − s₂), from differences, so that close eigenvalues do not cancel.
  const p = at(first, first) - at(last - 1, last - 1) - nudge;
  const q = at(first, first) - at(last, last) - nudge;
  const below = at(first + 1, first);
  const x = (p * q - at(last - 1, last) * at(last, last - 1)) / below + at(first, first + 1);
  const y = at(first + 1, first + 1) - at(first, first) + p + q;
  const reach = Math.min(last, first + 3);
  rotate(schur, first, reach, x, rotate(schur, first + 1, reach, y, at(first + 2, first + 1)));
  for (let column = first; column < last - 1; column++) {
    const lastRow = Math.min(last, column + 4);
    if (column + 3 <= last) annihilate(schur, column + 2, column, lastRow);
    annihilate(schur, column + 1, column, lastRow);
  }
}

/** The real Schur form of a square matrix, by the implicitly shifted QR algorithm (Golub and Van Loan 2013, section 7.5). */
export function schurForm(matrix: Float64Array, size: number): Schur {
  const schur = { size, triangle: matrix.slice(), orthogonal: new Float64Array(size * size), blocks: [size] };
  const { triangle } = schur;
  for (let row = 0; row < size; row++) schur.orthogonal[row * size + row] = 1;
  for (let column = 0; column < size - 2; column++) {
    for (let row = size - 2; row > column; row--) annihilate(schur, row, column, size - 1);
  }
  const splitsAt = (diagonal: number): boolean =>
    !(
      Math.abs(triangle[diagonal - 1]) >
      Number.EPSILON * (Math.abs(triangle[diagonal]) + Math.abs(triangle[diagonal - size - 1]))
    );
  for (let last = size - 1, sweeps = 1; last >= 0; sweeps++) {
    let first = last;
    while (first > 0 && !splitsAt(first * (size + 1))) first--;
    if (sweeps > SWEEPS.most) first = Math.max(first, last - 1);
    if (first > 0) triangle[first * (size + 1) - 1] = 0;
    if (last - first > 1) sweep(schur, first, last, sweeps % SWEEPS.oddEvery === 0);
    else {
      schur.blocks.unshift(first);
      last = first - 1;
      sweeps = 0;
    }
  }
  return schur;
}

/** The eigenvalues, as their real and imaginary parts. */
export function eigenvalues({ size, triangle, blocks }: Schur): [number, number][] {
  return blocks.slice(1).flatMap((end, block): [number, number][] => {
    const at = blocks[block] * (size + 1);
    if (end - blocks[block] === 1) return [[triangle[at], 0]];
    const half = (triangle[at] - triangle[at + size + 1]) / 2;
    const square = half * half + triangle[at + 1] * triangle[at + size];
    const [middle, root] = [triangle[at] - half, Math.sqrt(Math.abs(square))];
    return [root, -root].map((part) => (square < 0 ? [middle, part] : [middle + part, 0]));
  });
}
