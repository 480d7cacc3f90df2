// The twin of random-vectors.as, for where WebAssembly is switched off. It takes the same steps in the same order, and
// rounds each to a 32-bit float as that code does, so that a seed draws the same numbers to the last bit. Change both.
import { nextBits, scramble } from "./random.js";

const float = Math.fround;
const LANES = 4;
const UNIT = 2 ** -31;
const UNIT_ANGLE = float(Math.PI / 2 ** 32);
const LEAST_ROOT = float(1e-10);
const LEAST_EXPONENT = -87;
const ROUNDER = 1.5 * 2 ** 23;
const [LN2, LOG2E, THIRD] = [Math.LN2, Math.LOG2E, 1 / 3].map(float);

/** Power series, padded with zeros: of 2 artanh(r) / r in r², of (eˣ − 1) / x, and of sin(x) / x in x². */
const ARTANH = Float32Array.of(2, 2 / 3, 2 / 5, 2 / 7, 2 / 9, 0, 0);
const EXPM1 = Float32Array.of(1, 1 / 2, 1 / 6, 1 / 24, 1 / 120, 1 / 720, 1 / 5040);
const SINE = Float32Array.of(1, -1 / 6, 1 / 120, -1 / 5040, 1 / 362880, -1 / 39916800, 0);

/** One float, and its bits. */
const asFloat = Float32Array.of(Math.SQRT1_2);
const asWord = new Int32Array(asFloat.buffer);
const SQRT_HALF = asWord[0];

/** a + b × c, rounded after each step. */
const plusProduct = (a: number, b: number, c: number): number => float(a + float(b * c));

function series(terms: Float32Array, x: number): number {
  const square = float(x * x);
  const high = plusProduct(plusProduct(terms[4], x, terms[5]), square, terms[6]);
  const middle = plusProduct(plusProduct(terms[2], x, terms[3]), square, high);
  return plusProduct(plusProduct(terms[0], x, terms[1]), square, middle);
}

function minusLog(x: number): number {
  asFloat[0] = x;
  const shifted = asWord[0] - SQRT_HALF;
  asWord[0] = (shifted & 0x7fffff) + SQRT_HALF;
  const ratio = float(float(1 - asFloat[0]) / float(asFloat[0] + 1));
  return plusProduct(float(ratio * series(ARTANH, float(ratio * ratio))), -(shifted >> 23), LN2);
}

/** e^(`factor` x), less `less`, which is 0 or 1. */
function power(x: number, factor: number, less = 0): number {
  const binary = float(Math.max(float(x * factor), LEAST_EXPONENT) * LOG2E);
  const whole = float(binary + ROUNDER) - ROUNDER;
  asWord[0] = (whole + 127) << 23;
  const rest = float(float(binary - whole) * LN2);
  return plusProduct(float(asFloat[0] - less), float(asFloat[0] * rest), series(EXPM1, rest));
}

/** Four streams that take turns. Each pass draws one list of a multiple of four numbers. */
class Lanes {
  private readonly states: Int32Array[];
  private readonly count: number;

  constructor(keys: number[], count: number) {
    const stateOf = (lane: number) => new Int32Array(keys.map((key) => scramble((key + lane * 0x9e3779b9) | 0)));
    this.states = Array.from({ length: LANES }, (_, lane) => stateOf(lane));
    this.count = LANES * Math.ceil(count / LANES);
  }

  pass(draw: (state: Int32Array, at: number) => number): number[] {
    const list: number[] = [];
    for (let at = 0; at < this.count; at++) list.push(draw(this.states[at % LANES], at));
    return list;
  }

  exponentials(): number[] {
    return this.pass((state) => {
      const fine = float((state[1] >>> 1) | 1) * UNIT;
      return minusLog(float(float(nextBits(state) >>> 1) + fine) * UNIT);
    });
  }

  normals(): number[] {
    const halves = this.exponentials();
    return this.pass((state, at) => {
      const angle = float(float(nextBits(state)) * UNIT_ANGLE);
      return float(float(float(Math.sqrt(2 * halves[at])) * angle) * series(SINE, float(angle * angle)));
    });
  }

  gammaTries(shape: number): number[] {
    const center = float(shape - THIRD);
    const slope = float(THIRD / float(Math.sqrt(center)));
    const [normals, exponentials] = [this.normals(), this.exponentials()];
    return normals.map((draw, at) => {
      const root = Math.max(plusProduct(1, slope, draw), LEAST_ROOT);
      const cube = float(float(root * root) * root);
      const penalty = float(center * float(float(cube - 1) + minusLog(cube)));
      return penalty < plusProduct(exponentials[at], float(draw * draw), 0.5) ? float(center * cube) : 0;
    });
  }
}

const LAWS = {
  integer: (lanes) => lanes.pass((state) => nextBits(state) >>> 1),
  exponential: (lanes) => lanes.exponentials(),
  lognormal: (lanes, shape) => lanes.normals().map((x) => power(x, shape)),
  pareto: (lanes, shape) => lanes.exponentials().map((x) => power(x, shape, 1)),
  weibull: (lanes, shape) => lanes.exponentials().map((x) => power(minusLog(x), -shape)),
  gamma: (lanes, shape) => lanes.gammaTries(shape),
  gammaBelowOne(lanes, shape) {
    const tries = lanes.gammaTries(float(shape + 1));
    return lanes.exponentials().map((x, at) => float(tries[at] * power(x, float(-1 / shape))));
  },
} satisfies Record<string, (lanes: Lanes, shape: number) => number[]>;

export type VectorLaw = keyof typeof LAWS;

/** At least `count` draws of scale 1, from the streams of four keys. */
export function laneDraws(law: VectorLaw, keys: number[], shape: number, count: number): number[] {
  return LAWS[law](new Lanes(keys, count), float(shape));
}
