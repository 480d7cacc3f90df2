import type { Random } from "./random.js";
import { type Builder, CAPACITY, compileLoop, floats, type Vector, words } from "./random-assembler.js";

/** Writes `count` draws to the front of `out`. */
export type Filler = (random: Random, out: Float64Array, count: number) => void;

const { add, subtract, multiply, divide } = floats;

function polynomial({ keep, float }: Builder, at: Vector, coefficients: number[]): Vector {
  const x = keep(at);
  return coefficients.map(float).reduceRight((sum, coefficient) => add(multiply(sum, x), coefficient));
}

/** Splits off the power of 2 that leaves m within a factor √2 of 1, and sums the series of 2 artanh((m − 1)/(m + 1)). */
function minusLog(builder: Builder, x: Vector): Vector {
  const { keep, float, word } = builder;
  const shifted = keep(words.subtract(x, float(Math.SQRT1_2)));
  const mantissa = keep(words.add(words.and(shifted, word(0x7fffff)), float(Math.SQRT1_2)));
  const ratio = keep(divide(subtract(float(1), mantissa), add(mantissa, float(1))));
  const series = polynomial(builder, multiply(ratio, ratio), [2, 2 / 3, 2 / 5, 2 / 7, 2 / 9]);
  const power = words.toFloats(words.rightSigned(shifted, 23));
  return keep(subtract(multiply(ratio, series), multiply(power, float(Math.LN2))));
}

/** eˣ − `less`, for x under 88, as a power of 2 times a short series. */
function exp(builder: Builder, exponent: Vector, less = 0): Vector {
  const { keep, float } = builder;
  const binary = keep(multiply(floats.max(exponent, float(-87)), float(Math.LOG2E)));
  // Adding 1.5 × 2²³ rounds to a whole number, and leaves it in the low bits.
  const rounder = float(1.5 * 2 ** 23);
  const rounded = keep(add(binary, rounder));
  const power = keep(words.add(words.left(rounded, 23), float(1)));
  const rest = keep(multiply(subtract(binary, subtract(rounded, rounder)), float(Math.LN2)));
  const series = polynomial(builder, rest, [1, 1 / 2, 1 / 6, 1 / 24, 1 / 120, 1 / 720, 1 / 5040]);
  return keep(add(multiply(multiply(power, rest), series), less ? subtract(power, float(less)) : power));
}

/** Seeds four xoshiro128++ streams from the keys, opens the loop, and offers draws from them. */
function streams(builder: Builder): Record<"bits" | "exponential" | "normal", () => Vector> {
  const { keep, assign, float, word } = builder;
  const rotate = (lanes: Vector, bits: number): Vector =>
    words.or(words.left(lanes, bits), words.right(lanes, 32 - bits));
  const fold = (lanes: Vector, bits: number): Vector => words.xor(lanes, words.right(lanes, bits));
  const [a, b, c, d] = builder.keys.map((key) => {
    const spread = keep(words.add(key, word(0, 0x9e3779b9, 0x3c6ef372, 0xdaa66d2b)));
    const once = keep(words.multiply(fold(spread, 16), word(0x85ebca6b)));
    return keep(fold(keep(words.multiply(fold(once, 13), word(0xc2b2ae35))), 16));
  });
  builder.loop();

  function bits(): Vector {
    const result = keep(words.add(rotate(keep(words.add(a, d)), 7), a));
    const shifted = keep(words.left(b, 9));
    for (const [target, source] of [
      [c, a],
      [d, b],
      [b, c],
      [a, d],
      [c, shifted],
    ])
      assign(target, words.xor(target, source));
    assign(d, rotate(d, 11));
    return result;
  }

  function exponential(): Vector {
    // A word of the state fills in beneath the 31 bits drawn, so that the tail does not end at 2⁻³¹.
    const fine = keep(multiply(words.toFloats(words.or(words.right(b, 1), word(1))), float(2 ** -31)));
    return minusLog(builder, multiply(add(words.toFloats(words.right(bits(), 1)), fine), float(2 ** -31)));
  }

  /** Box and Muller's (1958) radius times the sine of a uniform angle. */
  function normal(): Vector {
    const radius = floats.sqrt(multiply(exponential(), float(2)));
    const angle = keep(multiply(words.toFloats(bits()), float(Math.PI * 2 ** -32)));
    const sine = [1, -1 / 6, 1 / 120, -1 / 5040, 1 / 362880, -1 / 39916800];
    return keep(multiply(multiply(radius, angle), polynomial(builder, multiply(angle, angle), sine)));
  }

  return { bits, exponential, normal };
}

/** One try of Marsaglia and Tsang's (2000) method, for a shape of 1 or more. A rejected try gives 0. */
function gammaTry(builder: Builder, shape: Vector): { value: Vector; exponential(): Vector } {
  const { keep, float } = builder;
  const center = keep(subtract(shape, float(1 / 3)));
  const spread = keep(divide(float(1 / 3), floats.sqrt(center)));
  const { normal, exponential } = streams(builder);
  const draw = normal();
  const root = keep(floats.max(add(float(1), multiply(spread, draw)), float(1e-10)));
  const cube = keep(multiply(multiply(root, root), root));
  const penalty = multiply(center, add(subtract(cube, float(1)), minusLog(builder, cube)));
  const accepted = floats.less(penalty, add(exponential(), multiply(multiply(draw, draw), float(0.5))));
  return { value: keep(words.and(multiply(center, cube), accepted)), exponential };
}

/** Each law at scale 1. `shape` is the gamma's shape, the lognormal's σ, and the reciprocal of the others' shapes. */
const LAWS = {
  /** A whole number from 0 up to, but not including, 2³¹. */
  integer: (builder) => words.right(streams(builder).bits(), 1),
  exponential: (builder) => streams(builder).exponential(),
  lognormal: (builder) => exp(builder, multiply(streams(builder).normal(), builder.shape)),
  pareto: (builder) => exp(builder, multiply(streams(builder).exponential(), builder.shape), 1),
  weibull: (builder) =>
    exp(
      builder,
      multiply(minusLog(builder, streams(builder).exponential()), subtract(builder.float(0), builder.shape)),
    ),
  gamma: (builder) => gammaTry(builder, builder.shape).value,
  steepGamma(builder) {
    const { value, exponential } = gammaTry(builder, add(builder.shape, builder.float(1)));
    return multiply(value, exp(builder, divide(exponential(), subtract(builder.float(0), builder.shape))));
  },
} satisfies Record<string, (builder: Builder) => Vector>;

const compiled = new Map<string, ReturnType<typeof compileLoop>>();

/**
 * Draws from a law four at a time in WebAssembly SIMD, to about seven digits. The gamma laws write 0 for a rejected
 * try. The code is assembled on first use; where it cannot run, there is no filler.
 */
export function vectorFiller(law: keyof typeof LAWS, shape: number, scale: number): Filler | undefined {
  if (!compiled.has(law)) compiled.set(law, compileLoop(LAWS[law], law === "integer" ? "words" : "floats"));
  const loop = compiled.get(law);
  if (!loop) return undefined;
  const { run, results } = loop;
  const fronts: Float64Array[] = [];
  return (random, out, count) => {
    for (let done = 0; done < count; done += CAPACITY) {
      const size = Math.min(CAPACITY, count - done);
      run(random.bits(), random.bits(), random.bits(), random.bits(), shape, scale, 8 * size);
      fronts[size] ??= results.subarray(0, size);
      out.set(fronts[size], done);
    }
  };
}
