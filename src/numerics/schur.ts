/** Complex numbers, as their real and imaginary parts. A matrix is stored row by row. */
export interface ComplexArray {
  re: Float64Array;
  im: Float64Array;
}

/** A = `unitary`* `triangle` `unitary`, where * is the conjugate transpose. */
export interface Schur {
  size: number;
  triangle: ComplexArray;
  unitary: ComplexArray;
}

/** Replaces each pair (x, y) by (c x + s y, c y − s̄ x), for `count` pairs `stride` apart. */
function rotatePairs(
  { re, im }: ComplexArray,
  first: number,
  second: number,
  stride: number,
  count: number,
  c: number,
  sRe: number,
  sIm: number,
): void {
  for (let x = first, y = second, left = count; left > 0; x += stride, y += stride, left--) {
    const xRe = re[x];
    const xIm = im[x];
    const yRe = re[y];
    const yIm = im[y];
    re[x] = c * xRe + sRe * yRe - sIm * yIm;
    im[x] = c * xIm + sRe * yIm + sIm * yRe;
    re[y] = c * yRe - sRe * xRe - sIm * xIm;
    im[y] = c * yIm - sRe * xIm + sIm * xRe;
  }
}

/** Applies to rows and columns `row` and `row` + 1 the Givens rotation that turns (x, y) into (r, 0). */
function rotate(schur: Schur, row: number, lastRow: number, xRe: number, xIm: number, yRe: number, yIm: number): void {
  const { size, triangle, unitary } = schur;
  const x = Math.sqrt(xRe * xRe + xIm * xIm);
  const length = Math.sqrt(x * x + yRe * yRe + yIm * yIm);
  if (length === 0) return;
  const phaseRe = x === 0 ? 1 : xRe / x;
  const phaseIm = x === 0 ? 0 : xIm / x;
  const sRe = (phaseRe * yRe + phaseIm * yIm) / length;
  const sIm = (phaseIm * yRe - phaseRe * yIm) / length;
  rotatePairs(triangle, row * size, (row + 1) * size, 1, size, x / length, sRe, sIm);
  rotatePairs(triangle, row, row + 1, size, lastRow + 1, x / length, sRe, -sIm);
  rotatePairs(unitary, row * size, (row + 1) * size, 1, size, x / length, sRe, sIm);
}

/** Rotates away the entry below (`row`, `column`). */
function annihilate(schur: Schur, row: number, column: number, lastRow: number): void {
  const { re, im } = schur.triangle;
  const above = row * schur.size + column;
  const below = above + schur.size;
  if (re[below] !== 0 || im[below] !== 0) rotate(schur, row, lastRow, re[above], im[above], re[below], im[below]);
  re[below] = 0;
  im[below] = 0;
}

/** Wilkinson's shift: of the 2 × 2 block that ends at `last`, the eigenvalue nearer its last entry. */
function shift({ size, triangle: { re, im } }: Schur, last: number): [number, number] {
  const d = last * size + last;
  const [a, b, c] = [d - size - 1, d - size, d - 1];
  const [halfRe, halfIm] = [(re[a] - re[d]) / 2, (im[a] - im[d]) / 2];
  const squareRe = halfRe * halfRe - halfIm * halfIm + re[b] * re[c] - im[b] * im[c];
  const squareIm = 2 * halfRe * halfIm + re[b] * im[c] + im[b] * re[c];
  const [modulus, angle] = [Math.sqrt(Math.hypot(squareRe, squareIm)), Math.atan2(squareIm, squareRe) / 2];
  const [rootRe, rootIm] = [modulus * Math.cos(angle), modulus * Math.sin(angle)];
  const sign = halfRe * rootRe + halfIm * rootIm > 0 ? -1 : 1;
  return [re[d] + halfRe + sign * rootRe, im[d] + halfIm + sign * rootIm];
}

/**
 * The complex Schur form of a real square matrix, by the implicitly shifted QR algorithm (Golub and Van Loan 2013,
 * section 7.5).
 */
export function schurForm(matrix: Float64Array, size: number): Schur {
  const zeros = (): Float64Array => new Float64Array(size * size);
  const schur = { size, triangle: { re: matrix.slice(), im: zeros() }, unitary: { re: zeros(), im: zeros() } };
  const { re, im } = schur.triangle;
  for (let row = 0; row < size; row++) schur.unitary.re[row * size + row] = 1;
  for (let column = 0; column < size - 2; column++) {
    for (let row = size - 2; row > column; row--) annihilate(schur, row, column, size - 1);
  }
  const magnitude = (index: number): number => Math.abs(re[index]) + Math.abs(im[index]);
  const splitsAt = (diagonal: number): boolean =>
    !(magnitude(diagonal - 1) > Number.EPSILON * (magnitude(diagonal) + magnitude(diagonal - size - 1)));
  for (let last = size - 1, sweeps = 0; last > 0; sweeps++) {
    let first = last;
    while (first > 0 && !splitsAt(first * (size + 1))) first--;
    const top = first * (size + 1);
    if (first > 0) re[top - 1] = im[top - 1] = 0;
    if (first === last || sweeps > 300) {
      [last, sweeps] = [last - 1, 0];
      continue;
    }
    const [shiftRe, shiftIm] = shift(schur, last);
    // An odd shift now and then breaks a cycle.
    const nudge = sweeps % 10 === 9 ? magnitude(last * (size + 1) - 1) : 0;
    const [xRe, xIm] = [re[top] - shiftRe - nudge, im[top] - shiftIm];
    rotate(schur, first, Math.min(last, first + 2), xRe, xIm, re[top + size], im[top + size]);
    for (let row = first + 1; row < last; row++) annihilate(schur, row, row - 1, Math.min(last, row + 2));
  }
  return schur;
}
