// The arithmetic of increments.ts, in AssemblyScript with WebAssembly SIMD. "npm run vectors" compiles this file to
// increment-vectors-compiled.ts. A vector is a complex number, and arguments of the type usize are addresses.

/** The bytes of a complex number, of a linear function (two of them), of a cell's four terms, and of a block of claims. */
const NUMBER: usize = 16, LINE: usize = 32, CELL: usize = 128, BLOCK: usize = 128;
/** A row of the system has four coefficients and two right-hand sides. */
const ROW: usize = 96;
/** The fixed places, which vector-increments.ts knows too. The three tables are those of basis.ts. */
const LOSSES: usize = 0, SOLUTION: usize = 128, PLAIN: usize = 256, SLOPED: usize = 352, ACCUMULATED: usize = 448;
const SYSTEM: usize = 544, VALUES: usize = 1024;

@inline function real(x: f64): v128 { return f64x2(x, 0); }
@inline function scaled(x: f64, z: v128): v128 { return f64x2.mul(f64x2.splat(x), z); }
/** i z. */
@inline function turned(z: v128): v128 { return f64x2.mul(v128.shuffle<f64>(z, z, 1, 0), f64x2(-1, 1)); }
/** The number at an address times z, given i z too. */
@inline function times(at: usize, z: v128, iz: v128): v128 {
  return f64x2.add(f64x2.mul(v128.load_splat<f64>(at), z), f64x2.mul(v128.load_splat<f64>(at, 8), iz));
}
@inline function sizeOf(at: usize): f64 { return abs(load<f64>(at)) + abs(load<f64>(at, 8)); }

/** Sums one number of the four tests' lines over some blocks, each line from `term` on with its entries from `entry` on. */
function sumPart(entry: usize, end: usize, term: usize, rate: f64, own: v128, into: usize): void {
  let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
  for (; entry < end; entry += 32, term += LINE) {
    const value = v128.load(term);
    s0 = f64x2.add(s0, f64x2.mul(v128.load_splat<f64>(entry), value));
    s1 = f64x2.add(s1, f64x2.mul(v128.load_splat<f64>(entry, 8), value));
    s2 = f64x2.add(s2, f64x2.mul(v128.load_splat<f64>(entry, 16), value));
    s3 = f64x2.add(s3, f64x2.mul(v128.load_splat<f64>(entry, 24), value));
  }
  v128.store(into, f64x2.add(scaled(rate, s0), own));
  v128.store(into + LINE, f64x2.sub(scaled(rate, s1), own));
  v128.store(into + 2 * LINE, f64x2.add(scaled(rate, s2), own));
  v128.store(into + 3 * LINE, f64x2.sub(scaled(rate, s3), own));
}

/** The cell's blocks end at `end`. The sources from `lowest` on have a constant, and those from `open` on a factor too. */
export function sumLosses(end: usize, cell: i32, lowest: i32, open: i32, rate: f64, extra: f64): void {
  for (let part: usize = 0, first = lowest; part < LINE; part += NUMBER, first = max(lowest, open)) {
    const own = scaled(extra, v128.load(VALUES + cell * CELL + part));
    sumPart(end - (cell + 1 - first) * BLOCK, end, VALUES + first * CELL + part, rate, own, LOSSES + part);
  }
}

/** Gauss–Jordan elimination with partial pivoting, as in small-system.ts. */
function solve(): void {
  for (let column: usize = 0, top = SYSTEM; column < 4 * NUMBER; column += NUMBER, top += ROW) {
    let pivot = top;
    for (let row = top + ROW; row < SYSTEM + 4 * ROW; row += ROW) if (sizeOf(row + column) > sizeOf(pivot + column)) pivot = row;
    const scale = 1 / sizeOf(pivot + column), cos = scale * load<f64>(pivot + column), sin = scale * load<f64>(pivot + column, 8);
    const inverse = scaled(scale / (cos * cos + sin * sin), f64x2(cos, -sin)), inverseTurned = turned(inverse);
    for (let at = column; at < ROW; at += NUMBER) {
      const entry = times(pivot + at, inverse, inverseTurned);
      v128.store(pivot + at, v128.load(top + at));
      v128.store(top + at, entry);
    }
    for (let at = column + NUMBER; at < ROW; at += NUMBER) {
      const entry = v128.load(top + at), entryTurned = turned(entry);
      for (let row = SYSTEM; row < SYSTEM + 4 * ROW; row += ROW) {
        if (row != top) v128.store(row + at, f64x2.sub(v128.load(row + at), times(row + column, entry, entryTurned)));
      }
    }
  }
}

/** Solves a cell's system, after `sumLosses`. */
export function solveFlow(
  end: usize, rate: f64, drift: f64, growth: f64, outflow: f64, discountRe: f64, discountIm: f64, mean: f64, tilt: f64,
): void {
  const discount = f64x2(discountRe, discountIm), zero = f64x2.splat(0);
  for (let a: usize = 0; a < 4; a++) {
    const row = SYSTEM + a * ROW, start = f64x2.add(v128.load(LOSSES + a * LINE + NUMBER), a ? zero : discount);
    for (let b: usize = 0; b < 3; b++) {
      const at: usize = 8 * (3 * a + b), claimed = rate * load<f64>(end - BLOCK + 8 * (4 * (b + 1) + a));
      const moved = real(drift * load<f64>(PLAIN + at) + growth * load<f64>(SLOPED + at) - claimed);
      v128.store(row + b * NUMBER, f64x2.sub(moved, scaled(load<f64>(ACCUMULATED + at), discount)));
    }
    if (outflow) v128.store(row, f64x2.add(v128.load(row), start));
    v128.store(row + 3 * NUMBER, outflow ? f64x2.add(real(outflow), start) : f64x2.neg(start));
    v128.store(row + 4 * NUMBER, f64x2.sub(v128.load(LOSSES + a * LINE), real(a == 0 ? mean : a == 1 ? tilt : 0)));
    v128.store(row + 5 * NUMBER, outflow ? start : zero);
  }
  solve();
  for (let a: usize = 0; a < 4; a++) {
    v128.store(SOLUTION + a * LINE, v128.load(SYSTEM + a * ROW + 4 * NUMBER));
    v128.store(SOLUTION + a * LINE + NUMBER, v128.load(SYSTEM + a * ROW + 5 * NUMBER));
  }
}

export function advance(first: i32, last: i32, constantRe: f64, constantIm: f64, factorRe: f64, factorIm: f64): void {
  const constant = f64x2(constantRe, constantIm), constantTurned = turned(constant);
  const factor = f64x2(factorRe, factorIm), factorTurned = turned(factor);
  for (let at = VALUES + first * CELL, end = VALUES + (last + 1) * CELL; at < end; at += LINE) {
    v128.store(at, f64x2.add(v128.load(at), times(at + NUMBER, constant, constantTurned)));
    v128.store(at + NUMBER, times(at + NUMBER, factor, factorTurned));
  }
}
