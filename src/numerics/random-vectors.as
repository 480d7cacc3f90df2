// Random variates four at a time, in AssemblyScript with WebAssembly SIMD. Each lane is a 32-bit float, good to about
// seven digits. "npm run vectors" compiles this file to random-vectors-compiled.ts.

/** The most draws of one call. They are written as 64-bit floats from the address `results` on. */
export const capacity: i32 = 1024;
export const results: usize = memory.data(8 * capacity, 16);

/**
 * A law is drawn in passes over these lists of floats. In one loop, each draw's long chain of dependent steps would leave
 * the processor idle, while it overlaps the short rounds of a pass.
 */
const FIRST = memory.data(4 * capacity, 16);
const SECOND = memory.data(4 * capacity, 16);
const THIRD = memory.data(4 * capacity, 16);

/** The state of four xoshiro128++ streams (Blackman and Vigna 2021), one in each lane, between passes. */
let state0: v128, state1: v128, state2: v128, state3: v128;
/** The bytes of each list that are in use. */
let used: usize = 0;

/** Power series, lowest order first: of 2 artanh(r) / r in r², of (eˣ − 1) / x, and of sin(x) / x in x². */
const ARTANH = memory.data<f32>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9]);
const EXPM1 = memory.data<f32>([1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040]);
const SINE = memory.data<f32>([1, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800]);

/** V8 rebuilds a literal vector at each use, so the constants of the inner loops are loaded from memory instead. */
const ONE = memory.data<f32>([1]);
const HALF = memory.data<f32>([0.5]);
const UNIT = memory.data<f32>([1.0 / 2147483648]);
const UNIT_ANGLE = memory.data<f32>([<f32>(Math.PI / 4294967296)]);
const LEAST_ROOT = memory.data<f32>([1e-10]);
const LOWEST_BIT = memory.data<i32>([1]);
const MANTISSA = memory.data<i32>([0x7fffff]);
const SQRT_HALF = memory.data<f32>([<f32>Math.SQRT1_2]);
const LN2 = memory.data<f32>([<f32>Math.LN2]);
const LOG2E = memory.data<f32>([<f32>Math.LOG2E]);
/** Below this exponent, a float would lose digits. */
const LEAST_EXPONENT = memory.data<f32>([-87]);
/** Adding 1.5 × 2²³ rounds to a whole number, and leaves it in the low bits. */
const ROUNDER = memory.data<f32>([1.5 * 8388608]);

@inline function load(address: usize): v128 { return v128.load32_splat(address); }
@inline function all(value: f64): v128 { return f32x4.splat(<f32>value); }
@inline function add(a: v128, b: v128): v128 { return f32x4.add(a, b); }
@inline function sub(a: v128, b: v128): v128 { return f32x4.sub(a, b); }
@inline function mul(a: v128, b: v128): v128 { return f32x4.mul(a, b); }
@inline function div(a: v128, b: v128): v128 { return f32x4.div(a, b); }
@inline function toFloats(words: v128): v128 { return f32x4.convert_i32x4_s(words); }

/** A series of 5 to 7 terms, by Estrin's scheme. `terms` is known when compiling, so no branch is left. */
@inline function series(table: usize, terms: i32, x: v128): v128 {
  const square = mul(x, x);
  let high = load(table + 16);
  if (terms > 5) high = add(high, mul(x, load(table + 20)));
  if (terms > 6) high = add(high, mul(square, load(table + 24)));
  const middle = add(add(load(table + 8), mul(x, load(table + 12))), mul(square, high));
  return add(add(load(table), mul(x, load(table + 4))), mul(square, middle));
}

/** Splits off the power of 2 that leaves m within a factor √2 of 1, and sums the series of 2 artanh((m − 1)/(m + 1)). */
@inline function minusLog(x: v128): v128 {
  const shifted = i32x4.sub(x, load(SQRT_HALF));
  const mantissa = i32x4.add(v128.and(shifted, load(MANTISSA)), load(SQRT_HALF));
  const ratio = div(sub(load(ONE), mantissa), add(mantissa, load(ONE)));
  const power = toFloats(i32x4.shr_s(shifted, 23));
  return sub(mul(ratio, series(ARTANH, 5, mul(ratio, ratio))), mul(power, load(LN2)));
}

/** eˣ or eˣ − 1, for x under 88, as a power of 2 times a short series. */
@inline function exp(x: v128, lessOne: bool = false): v128 {
  const binary = mul(f32x4.pmax(x, load(LEAST_EXPONENT)), load(LOG2E));
  const rounder = load(ROUNDER);
  const rounded = add(binary, rounder);
  const power = i32x4.add(i32x4.shl(rounded, 23), load(ONE));
  const rest = mul(sub(binary, sub(rounded, rounder)), load(LN2));
  return add(mul(mul(power, rest), series(EXPM1, 7, rest)), lessOne ? sub(power, load(ONE)) : power);
}

@inline function rotate(words: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(words, bits), i32x4.shr_u(words, 32 - bits));
}

@inline function fold(words: v128, bits: i32): v128 {
  return v128.xor(words, i32x4.shr_u(words, bits));
}

/** Four words from one key: multiples of the golden ratio are added, and the finalizer of MurmurHash3 mixes each. */
@inline function spread(key: i32): v128 {
  const words = i32x4.add(i32x4.splat(key), i32x4(0, 0x9e3779b9, 0x3c6ef372, 0xdaa66d2b));
  const once = i32x4.mul(fold(words, 16), i32x4.splat(0x85ebca6b));
  return fold(i32x4.mul(fold(once, 13), i32x4.splat(0xc2b2ae35)), 16);
}

@inline function seed(k0: i32, k1: i32, k2: i32, k3: i32, count: i32): void {
  state0 = spread(k0);
  state1 = spread(k1);
  state2 = spread(k2);
  state3 = spread(k3);
  used = 4 * count;
}

/** Writes 32 random bits in each lane, or else a uniform number between 0 and 1. */
@inline function generate(list: usize, uniform: bool): void {
  let s0 = state0, s1 = state1, s2 = state2, s3 = state3;
  for (let at = list, end = list + used; at < end; at += 16) {
    const bits = i32x4.add(rotate(i32x4.add(s0, s3), 7), s0);
    if (uniform) {
      // A word of the state fills in beneath the 31 bits drawn, so that a logarithm's tail does not end at 2⁻³¹.
      const fine = mul(toFloats(v128.or(i32x4.shr_u(s1, 1), load(LOWEST_BIT))), load(UNIT));
      v128.store(at, mul(add(toFloats(i32x4.shr_u(bits, 1)), fine), load(UNIT)));
    } else v128.store(at, bits);
    const c = v128.xor(s2, s0), d = v128.xor(s3, s1);
    s0 = v128.xor(s0, d);
    s2 = v128.xor(c, i32x4.shl(s1, 9));
    s1 = v128.xor(s1, c);
    s3 = rotate(d, 11);
  }
  state0 = s0;
  state1 = s1;
  state2 = s2;
  state3 = s3;
}

function minusLogs(from: usize, to: usize): void {
  for (let at: usize = 0, end = used; at < end; at += 16) v128.store(to + at, minusLog(v128.load(from + at)));
}

function exponentials(list: usize): void {
  generate(list, true);
  minusLogs(list, list);
}

/** Box and Muller's (1958) radius times the sine of a uniform angle, in `FIRST`. */
function normals(): void {
  exponentials(FIRST);
  generate(SECOND, false);
  for (let at: usize = 0, end = used; at < end; at += 16) {
    const half = v128.load(FIRST + at), angle = mul(toFloats(v128.load(SECOND + at)), load(UNIT_ANGLE));
    v128.store(FIRST + at, mul(mul(f32x4.sqrt(add(half, half)), angle), series(SINE, 6, mul(angle, angle))));
  }
}

/** Turns each x of a list into e^(`factor` x), or into that less 1. */
@inline function powers(list: usize, factor: f32, lessOne: bool = false): void {
  const factors = f32x4.splat(factor);
  for (let at = list, end = list + used; at < end; at += 16) v128.store(at, exp(mul(v128.load(at), factors), lessOne));
}

/** Tries of Marsaglia and Tsang's (2000) method, for a shape of 1 or more, in `FIRST`. A rejected try gives 0. */
function gammaTries(shape: f32): void {
  const center = f32x4.splat(shape - <f32>(1.0 / 3));
  const slope = div(all(1.0 / 3), f32x4.sqrt(center));
  normals();
  exponentials(SECOND);
  for (let at: usize = 0, end = used; at < end; at += 16) {
    const draw = v128.load(FIRST + at);
    const root = f32x4.pmax(add(load(ONE), mul(slope, draw)), load(LEAST_ROOT));
    v128.store(FIRST + at, mul(mul(root, root), root));
    v128.store(SECOND + at, add(v128.load(SECOND + at), mul(mul(draw, draw), load(HALF))));
  }
  minusLogs(FIRST, THIRD);
  for (let at: usize = 0, end = used; at < end; at += 16) {
    const cube = v128.load(FIRST + at);
    const penalty = mul(center, add(sub(cube, load(ONE)), v128.load(THIRD + at)));
    v128.store(FIRST + at, v128.and(mul(center, cube), f32x4.lt(penalty, v128.load(SECOND + at))));
  }
}

/** Writes `FIRST` to the results, each times `scale`. Of `whole` numbers, the upper 31 bits are taken. */
@inline function deliver(scale: f64, whole: bool = false): void {
  const scales = f64x2.splat(scale);
  for (let at: usize = 0, end = used; at < end; at += 16) {
    const lower = whole ? i32x4.shr_u(v128.load(FIRST + at), 1) : v128.load(FIRST + at);
    const upper = v128.shuffle<f64>(lower, lower, 1, 1);
    v128.store(results + 2 * at, f64x2.mul(widen(lower, whole), scales));
    v128.store(results + 2 * at + 16, f64x2.mul(widen(upper, whole), scales));
  }
}

/** The two lower lanes as 64-bit floats. */
@inline function widen(lanes: v128, whole: bool): v128 {
  return whole ? f64x2.convert_low_i32x4_s(lanes) : f64x2.promote_low_f32x4(lanes);
}

// Each law seeds the streams from four keys, and writes `count` draws, rounded up to a multiple of four, each times
// `scale`. `shape` is the gamma's shape, the lognormal's σ, and the reciprocal of the others' shapes.

/** A whole number from 0 up to, but not including, 2³¹. */
export function integer(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  seed(k0, k1, k2, k3, count);
  generate(FIRST, false);
  deliver(scale, true);
}

export function exponential(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  seed(k0, k1, k2, k3, count);
  exponentials(FIRST);
  deliver(scale);
}

export function lognormal(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  seed(k0, k1, k2, k3, count);
  normals();
  powers(FIRST, shape);
  deliver(scale);
}

export function pareto(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  seed(k0, k1, k2, k3, count);
  exponentials(FIRST);
  powers(FIRST, shape, true);
  deliver(scale);
}

export function weibull(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  seed(k0, k1, k2, k3, count);
  exponentials(FIRST);
  minusLogs(FIRST, FIRST);
  powers(FIRST, -shape);
  deliver(scale);
}

export function gamma(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  seed(k0, k1, k2, k3, count);
  gammaTries(shape);
  deliver(scale);
}

/** A gamma variate of the next shape up, times a uniform one to the power 1 / shape. */
export function gammaBelowOne(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  seed(k0, k1, k2, k3, count);
  gammaTries(shape + 1);
  exponentials(SECOND);
  powers(SECOND, -1 / shape);
  for (let at: usize = 0, end = used; at < end; at += 16)
    v128.store(FIRST + at, mul(v128.load(FIRST + at), v128.load(SECOND + at)));
  deliver(scale);
}
