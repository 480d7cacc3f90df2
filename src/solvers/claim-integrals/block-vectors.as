// plain-blocks.ts with the survival table and the pair integrals that it calls, in AssemblyScript with WebAssembly SIMD.
// The method is explained there. "npm run vectors" compiles this file to block-vectors-compiled.ts. Variables of the
// type usize are addresses.

/** The bytes of seven moments, of a block, and of a distance: its size, its clipped size and its piece. */
const MOMENTS = 56, BLOCK = 128, DISTANCE = 24;
/** The fixed places, which vector-blocks.ts knows too. A Gauss rule has its nodes, and 64 bytes on its weights. */
const SUMS: usize = 0, ROUGH_RULE: usize = 64, EXACT_RULE: usize = 192, OWN_WEIGHTS: usize = 320;

let edges: usize, starts: usize, coefficients: usize, count: i32;
/** The address of each block of the table, by its middle piece, or 0. New ones go to `free`. */
let spans: usize, free: usize;
let rule: usize, ruleEnd: usize;

@inline function float(list: usize, index: i32): f64 { return load<f64>(list + (index << 3)); }
@inline function whole(list: usize, index: i32): i32 { return load<i32>(list + (index << 2)); }
@inline function add(order: i32, amount: f64): void { store<f64>(SUMS + 8 * order, float(SUMS, order) + amount); }
@inline function total(both: v128): f64 { return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1); }
/** a + x b. */
@inline function step(a: v128, x: v128, b: v128): v128 { return f64x2.add(a, f64x2.mul(x, b)); }
@inline function line(at: usize, x: v128): v128 { return step(v128.load_splat<f64>(at), x, v128.load_splat<f64>(at, 8)); }
@inline function clearSums(): void { for (let at = SUMS; at < SUMS + 64; at += 16) v128.store(at, f64x2.splat(0)); }
/** These differ from min and max only for NaN and −0, and are much quicker. */
@inline function least(a: f64, b: f64): f64 { return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0); }
@inline function most(a: f64, b: f64): f64 { return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0); }

@inline function fitted(at: usize, x: v128): v128 {
  const square = f64x2.mul(x, x), fourth = f64x2.mul(square, square);
  const upper = step(step(line(at + 32, x), square, line(at + 48, x)), fourth, line(at + 64, x));
  return step(step(line(at, x), square, line(at + 16, x)), fourth, upper);
}

/** `spanList` must be zeros, and be followed by room for all the blocks. */
export function useTable(edgeList: usize, startList: usize, coefficientList: usize, pieces: i32, spanList: usize, room: usize): void {
  edges = edgeList, starts = startList, coefficients = coefficientList, count = pieces, spans = spanList, free = room;
}

/** Adds the moments about `origin` of the part of a piece from `low` to `high`, by the rule from `node` to `end`. */
function addPiece(piece: i32, low: f64, high: f64, origin: f64, node: usize, end: usize): void {
  const start = float(edges, piece), next = float(edges, piece + 1), from = most(low, start), width = least(high, next) - from;
  const first = coefficients + (whole(starts, piece) << 3), a = from - origin;
  if (whole(starts, piece + 1) - whole(starts, piece) == 1) {
    const area = width * load<f64>(first), b = a + width, cube = a * a * a;
    const one = a + b, two = b * one + a * a, three = b * two + cube, four = b * three + cube * a, five = b * four + cube * a * a;
    add(0, area), add(1, area * (1.0 / 2) * one), add(2, area * (1.0 / 3) * two), add(3, area * (1.0 / 4) * three);
    add(4, area * (1.0 / 5) * four), add(5, area * (1.0 / 6) * five), add(6, area * (1.0 / 7) * (b * five + cube * cube));
    return;
  }
  const widths = f64x2.splat(width), perWidth = f64x2.splat(1 / (next - start));
  let m0 = f64x2.splat(0), m1 = m0, m2 = m0, m3 = m0, m4 = m0, m5 = m0, m6 = m0;
  for (; node < end; node += 16) {
    const offset = f64x2.mul(widths, v128.load(node)), y = f64x2.add(f64x2.splat(a), offset), square = f64x2.mul(y, y);
    const x = step(f64x2.splat(-0.5), f64x2.add(f64x2.splat(from - start), offset), perWidth);
    const even = f64x2.mul(v128.load(node, 64), fitted(first, x)), odd = f64x2.mul(even, f64x2.mul(square, y));
    m0 = f64x2.add(m0, even), m1 = step(m1, even, y), m2 = step(m2, even, square);
    m3 = f64x2.add(m3, odd), m4 = step(m4, odd, y), m5 = step(m5, odd, square), m6 = step(m6, odd, f64x2.mul(square, y));
  }
  add(0, width * total(m0)), add(1, width * total(m1)), add(2, width * total(m2)), add(3, width * total(m3));
  add(4, width * total(m4)), add(5, width * total(m5)), add(6, width * total(m6));
}

function buildSpan(middle: i32, half: i32): usize {
  const first = middle - half, end = min(count, middle + half), table = free;
  free += (end - first) * MOMENTS;
  for (let side = -1; side <= 1; side += 2) {
    clearSums();
    for (let piece = side < 0 ? middle - 1 : middle; ; piece += side) {
      const into = table + (piece - first) * MOMENTS;
      for (let at = 0; at < MOMENTS; at += 8) store<f64>(into + at, load<f64>(SUMS + at));
      if (piece == (side < 0 ? first : end - 1)) break;
      addPiece(piece, 0, Infinity, float(edges, middle), EXACT_RULE, EXACT_RULE + 64);
    }
  }
  store<usize>(spans + (middle << 2), table);
  return table;
}

function survivalIn(piece: i32, y: f64): f64 {
  if (y >= float(edges, count)) return 0;
  const first = coefficients + (whole(starts, piece) << 3), start = float(edges, piece);
  if (whole(starts, piece + 1) - whole(starts, piece) == 1) return load<f64>(first);
  return f64x2.extract_lane(fitted(first, f64x2.splat((y - start) / (float(edges, piece + 1) - start) - 0.5)), 0);
}

function legendreMoments(near: usize, far: usize, into: usize): void {
  const low = load<f64>(near), width = load<f64>(far) - low, high = load<f64>(far, 8);
  const first = load<i32>(near, 16), last = load<i32>(far, 16);
  if (!(high > low)) {
    store<f64>(into, width == 0 && load<f64>(near, 8) == low ? survivalIn(first, low) : 0);
    for (let at = 8; at < MOMENTS; at += 16) v128.store(into + at, f64x2.splat(0));
    return;
  }
  let origin = low + width / 2;
  if (first == last) clearSums();
  else {
    const half = 1 << (31 - clz(first ^ last)), middle = last & -half;
    let table = load<usize>(spans + (middle << 2));
    if (!table) table = buildSpan(middle, half);
    const below = table + (first - middle + half) * MOMENTS, above = table + (last - middle + half) * MOMENTS;
    for (let at = 0; at < MOMENTS; at += 16) v128.store(SUMS + at, f64x2.add(v128.load(below + at), v128.load(above + at)));
    origin = float(edges, middle);
    addPiece(last, low, high, origin, rule, ruleEnd);
  }
  addPiece(first, low, high, origin, rule, ruleEnd);

  const unit = 2 / width, cube = unit * unit * unit, mean = unit / 2, m0 = float(SUMS, 0) * mean;
  let m1 = float(SUMS, 1) * mean * unit, m2 = float(SUMS, 2) * mean * unit * unit, m3 = float(SUMS, 3) * mean * cube;
  let m4 = float(SUMS, 4) * mean * cube * unit, m5 = float(SUMS, 5) * mean * cube * unit * unit, m6 = float(SUMS, 6) * mean * cube * cube;
  if (first != last) {
    const s = (origin - low) * unit - 1;
    m6 += s * m5, m5 += s * m4, m4 += s * m3, m3 += s * m2, m2 += s * m1, m1 += s * m0;
    m6 += s * m5, m5 += s * m4, m4 += s * m3, m3 += s * m2, m2 += s * m1;
    m6 += s * m5, m5 += s * m4, m4 += s * m3, m3 += s * m2;
    m6 += s * m5, m5 += s * m4, m4 += s * m3;
    m6 += s * m5, m5 += s * m4;
    m6 += s * m5;
  }
  store<f64>(into, m0), store<f64>(into, m1, 8), store<f64>(into, (3 * m2 - m0) * 0.5, 16);
  store<f64>(into, (5 * m3 - 3 * m1) * 0.5, 24), store<f64>(into, (35 * m4 - 30 * m2 + 3 * m0) * 0.125, 32);
  store<f64>(into, (63 * m5 - 70 * m3 + 15 * m1) * 0.125, 40);
  store<f64>(into, (231 * m6 - 315 * m4 + 105 * m2 - 5 * m0) * 0.0625, 48);
}

@inline function apart(far: usize, near: usize, order: i32): f64 { return float(far, order) - float(near, order); }
@inline function joint(far: usize, near: usize, order: i32): f64 { return float(far, order) + float(near, order); }
/** Distances run against the source's own direction, which turns the sign of its odd polynomial. */
@inline function enter(block: usize, test: i32, a: f64, b: f64, c: f64): void {
  store<f64>(block + 8 * test, a, 32), store<f64>(block + 8 * test, -b, 64), store<f64>(block + 8 * test, c, 96);
}

function fillPair(near: usize, far: usize, wideNear: usize, wideFar: usize, ratio: f64, narrowTarget: bool, block: usize): void {
  const r0 = ratio * (1.0 / 2), r1 = ratio * (1.0 / 6), r2 = ratio * (1.0 / 10), r3 = ratio * (1.0 / 14), r4 = ratio * (1.0 / 18);
  const d0 = apart(far, near, 0), d1 = apart(far, near, 1), d2 = apart(far, near, 2), d3 = apart(far, near, 3), d4 = apart(far, near, 4);
  const j00 = joint(wideFar, wideNear, 0) * 0.5 - r0 * d1, j10 = r1 * (d0 - d2), j20 = r2 * (d1 - d3), j30 = r3 * (d2 - d4);
  const j40 = r4 * (d3 - apart(far, near, 5)), j50 = ratio * (1.0 / 22) * (d4 - apart(far, near, 6));
  const t0 = joint(far, near, 0) - 2 * j00, t1 = joint(far, near, 1) - 2 * j10, t2 = joint(far, near, 2) - 2 * j20;
  const t3 = joint(far, near, 3) - 2 * j30, t4 = joint(far, near, 4) - 2 * j40;
  const j01 = joint(wideFar, wideNear, 1) * 0.5 - r0 * t1, j11 = r1 * (t0 - t2), j21 = r2 * (t1 - t3), j31 = r3 * (t2 - t4);
  const j41 = r4 * (t3 - (joint(far, near, 5) - 2 * j50)), u1 = d1 - 6 * j11, u2 = d2 - 6 * j21;
  const j02 = joint(wideFar, wideNear, 2) * 0.5 - r0 * u1, j12 = r1 * (d0 - 6 * j01 - u2), j22 = r2 * (u1 - (d3 - 6 * j31));
  const j32 = r3 * (u2 - (d4 - 6 * j41)), v1 = t1 - 10 * j12;
  if (narrowTarget) {
    enter(block, 0, j00, j01, j02), enter(block, 1, j10, j11, j12), enter(block, 2, j20, j21, j22), enter(block, 3, j30, j31, j32);
    return;
  }
  const j03 = joint(wideFar, wideNear, 3) * 0.5 - r0 * v1;
  const j13 = r1 * (t0 - 10 * j02 - (t2 - 10 * j22)), j23 = r2 * (v1 - (t3 - 10 * j32));
  enter(block, 0, j00, j10, j20), enter(block, 1, j01, j11, j21), enter(block, 2, j02, j12, j22), enter(block, 3, j03, j13, j23);
}

function fillOwn(moments: usize, block: usize): void {
  for (let entry = 0; entry < 12; entry++) {
    let sum: f64 = 0;
    for (let order = 0; order < 7; order++) sum += float(OWN_WEIGHTS, 7 * entry + order) * float(moments, order);
    store<f64>(block + 8 * entry, sum, 32);
  }
}

/** Lists the distances from a node down to the nodes from `first` on, and the moments between neighbouring ones. */
function measureFrom(nodes: usize, node: i32, first: i32, factor: f64, largest: f64, distances: usize, moments: usize): void {
  for (let source = node, piece = 0; source >= first; source--) {
    const size = (float(nodes, node) - float(nodes, source)) / factor, y = least(size, largest), at = distances + source * DISTANCE;
    for (let left = count - piece; left > 1 && float(edges, piece + 1) <= y; left -= left >> 1) {
      piece += (left >> 1) * i32(float(edges, piece + (left >> 1)) <= y);
    }
    store<f64>(at, size), store<f64>(at, y, 8), store<i32>(at, piece, 16);
    if (source < node) legendreMoments(at + DISTANCE, at, moments + source * MOMENTS);
  }
}

/** Fills the blocks, which must be zeros. `work` is room for 216 bytes a node. */
export function assemble(nodes: usize, cells: i32, lowest: usize, factor: f64, largest: f64, rough: bool, work: usize, block: usize): void {
  rule = rough ? ROUGH_RULE : EXACT_RULE, ruleEnd = rule + (rough ? 32 : 64);
  const sides = work, room = cells + 1;
  let lower = sides + room * MOMENTS, upper = lower + room * MOMENTS, near = upper + room * MOMENTS, far = near + room * DISTANCE;
  measureFrom(nodes, 0, 0, factor, largest, near, lower);
  for (let target = 0; target < cells; target++) {
    const first = whole(lowest, target), width = float(nodes, target + 1) - float(nodes, target);
    measureFrom(nodes, target + 1, min(first, whole(lowest, min(target + 1, cells - 1))), factor, largest, far, upper);
    for (let source = target; source >= first; source--) {
      const at = block + (source - first) * BLOCK, side = sides + source * MOMENTS, along = source * MOMENTS;
      const span = float(nodes, source + 1) - float(nodes, source);
      legendreMoments(near + source * DISTANCE, far + source * DISTANCE, side);
      for (let test = 0; test < 32; test += 8) store<f64>(at + test, load<f64>(side + test));
      if (span == 0) continue;
      if (source == target) fillOwn(side, at);
      else if (width <= span) fillPair(side + MOMENTS, side, lower + along, upper + along, width / span, true, at);
      else fillPair(lower + along, upper + along, side + MOMENTS, side, span / width, false, at);
    }
    block += (target + 1 - first) * BLOCK;
    const oldLower = lower, oldNear = near;
    lower = upper, upper = oldLower, near = far, far = oldNear;
  }
}
