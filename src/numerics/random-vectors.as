// Random variates four at a time, in AssemblyScript with WebAssembly SIMD. Each lane is a 32-bit float, good to about
// seven digits. "npm run vectors" compiles this file to random-vectors-compiled.ts.

/** The most draws of one call. They are written as 64-bit floats from the address `results` on. */
export const capacity: i32 = 1024;
export const results: usize = memory.data(8 * capacity, 16);

/** The state of four xoshiro128++ streams (Blackman and Vigna 2021), one in each lane. */
let s0: v128, s1: v128, s2: v128, s3: v128;

/** Power series, lowest order first: of 2 artanh(r) / r in r², of (eˣ − 1) / x, and of sin(x) / x in x². */
const ARTANH = memory.data<f32>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9]);
const EXPM1 = memory.data<f32>([1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040]);
const SINE = memory.data<f32>([1, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800]);

/** V8 rebuilds a literal vector at each use, so the constants of the inner loops are loaded from memory instead. */
const ONE = memory.data<f32>([1]);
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

/** A series of 5 to 7 terms, by Horner's rule. `terms` is known when compiling, so no branch is left. */
@inline function series(table: usize, terms: i32, x: v128): v128 {
  let sum = load(table + 4 * (terms - 1));
  if (terms > 6) sum = add(mul(sum, x), load(table + 20));
  if (terms > 5) sum = add(mul(sum, x), load(table + 16));
  sum = add(mul(sum, x), load(table + 12));
  sum = add(mul(sum, x), load(table + 8));
  sum = add(mul(sum, x), load(table + 4));
  return add(mul(sum, x), load(table));
}

/** Splits off the power of 2 that leaves m within a factor √2 of 1, and sums the series of 2 artanh((m − 1)/(m + 1)). */
@inline function minusLog(x: v128): v128 {
  const shifted = i32x4.sub(x, load(SQRT_HALF));
  const mantissa = i32x4.add(v128.and(shifted, i32x4.splat(0x7fffff)), load(SQRT_HALF));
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

/** 32 random bits in each lane. */
@inline function bits(): v128 {
  const a = s0, b = s1, c = v128.xor(s2, a), d = v128.xor(s3, b);
  const result = i32x4.add(rotate(i32x4.add(a, s3), 7), a);
  s0 = v128.xor(a, d);
  s1 = v128.xor(b, c);
  s2 = v128.xor(c, i32x4.shl(b, 9));
  s3 = rotate(d, 11);
  return result;
}

@inline function standardExponential(): v128 {
  const unit = all(1.0 / 2147483648);
  // A word of the state fills in beneath the 31 bits drawn, so that the tail does not end at 2⁻³¹.
  const fine = mul(toFloats(v128.or(i32x4.shr_u(s1, 1), i32x4.splat(1))), unit);
  return minusLog(mul(add(toFloats(i32x4.shr_u(bits(), 1)), fine), unit));
}

/** Box and Muller's (1958) radius times the sine of a uniform angle. */
@inline function standardNormal(): v128 {
  const radius = f32x4.sqrt(mul(standardExponential(), all(2)));
  const angle = mul(toFloats(bits()), all(Math.PI / 4294967296));
  return mul(mul(radius, angle), series(SINE, 6, mul(angle, angle)));
}

/** One try of Marsaglia and Tsang's (2000) method, for a shape of 1 or more. A rejected try gives 0. */
@inline function gammaTry(shape: v128): v128 {
  const center = sub(shape, all(1.0 / 3));
  const draw = standardNormal();
  const root = f32x4.pmax(add(load(ONE), mul(div(all(1.0 / 3), f32x4.sqrt(center)), draw)), all(1e-10));
  const cube = mul(mul(root, root), root);
  const penalty = mul(center, add(sub(cube, load(ONE)), minusLog(cube)));
  const accepted = f32x4.lt(penalty, add(standardExponential(), mul(mul(draw, draw), all(0.5))));
  return v128.and(mul(center, cube), accepted);
}

const enum Law { Integer, Exponential, Lognormal, Pareto, Weibull, Gamma, GammaBelowOne }

/** Four draws at scale 1. `shape` is the gamma's shape, the lognormal's σ, and the reciprocal of the others' shapes. */
@inline function draw(law: Law, shape: v128): v128 {
  if (law == Law.Integer) return i32x4.shr_u(bits(), 1);
  if (law == Law.Exponential) return standardExponential();
  if (law == Law.Lognormal) return exp(mul(standardNormal(), shape));
  if (law == Law.Pareto) return exp(mul(standardExponential(), shape), true);
  if (law == Law.Weibull) return exp(mul(minusLog(standardExponential()), f32x4.neg(shape)));
  if (law == Law.Gamma) return gammaTry(shape);
  // A gamma variate of the next shape up, times a uniform one to the power 1 / shape.
  return mul(gammaTry(add(shape, load(ONE))), exp(div(standardExponential(), f32x4.neg(shape))));
}

/** The two lower lanes as 64-bit floats. */
@inline function widen(law: Law, lanes: v128): v128 {
  return law == Law.Integer ? f64x2.convert_low_i32x4_s(lanes) : f64x2.promote_low_f32x4(lanes);
}

/** Seeds the streams from four keys, and writes `count` draws, rounded up to a multiple of four, each times `scale`. */
@inline function fill(law: Law, k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  s0 = spread(k0);
  s1 = spread(k1);
  s2 = spread(k2);
  s3 = spread(k3);
  const shapes = f32x4.splat(shape), scales = f64x2.splat(scale), end = results + 8 * count;
  for (let address = results; address < end; address += 32) {
    const four = draw(law, shapes);
    v128.store(address, f64x2.mul(widen(law, four), scales));
    v128.store(address, f64x2.mul(widen(law, v128.shuffle<f64>(four, four, 1, 1)), scales), 16);
  }
}

// One function a law, so that each loop is compiled with its own law alone.

/** A whole number from 0 up to, but not including, 2³¹. */
export function integer(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  fill(Law.Integer, k0, k1, k2, k3, shape, scale, count);
}

export function exponential(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  fill(Law.Exponential, k0, k1, k2, k3, shape, scale, count);
}

export function lognormal(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  fill(Law.Lognormal, k0, k1, k2, k3, shape, scale, count);
}

export function pareto(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  fill(Law.Pareto, k0, k1, k2, k3, shape, scale, count);
}

export function weibull(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  fill(Law.Weibull, k0, k1, k2, k3, shape, scale, count);
}

export function gamma(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  fill(Law.Gamma, k0, k1, k2, k3, shape, scale, count);
}

export function gammaBelowOne(k0: i32, k1: i32, k2: i32, k3: i32, shape: f32, scale: f64, count: i32): void {
  fill(Law.GammaBelowOne, k0, k1, k2, k3, shape, scale, count);
}
