import seedrandom from "seedrandom";

/** One for each value of a random byte. */
const LAYERS = 256;

/**
 * A falling density covered by layers of equal area (Marsaglia and Tsang 2000). Layer k reaches out to `edges[k]` and
 * lies between `heights[k]` and `heights[k + 1]`. Layer 0 also stands for the tail beyond `edges[1]`.
 */
export interface Ziggurat {
  edges: Float64Array;
  heights: Float64Array;
}

function ziggurat(
  density: (x: number) => number,
  inverse: (y: number) => number,
  base: number,
  tail: number,
): Ziggurat {
  const area = base * density(base) + tail;
  const edges = new Float64Array(LAYERS + 1);
  edges[0] = area / density(base);
  edges[1] = base;
  for (let layer = 2; layer < LAYERS; layer++) {
    edges[layer] = inverse(density(edges[layer - 1]) + area / edges[layer - 1]);
  }
  return { edges, heights: edges.map(density) };
}

let built: { exponential: Ziggurat; normal: Ziggurat } | undefined;

/** The bases are those at which the top layer closes at 0. */
function ziggurats(): { exponential: Ziggurat; normal: Ziggurat } {
  built ??= {
    exponential: ziggurat(
      (x) => Math.exp(-x),
      (y) => -Math.log(y),
      7.69711747013105,
      Math.exp(-7.69711747013105),
    ),
    normal: ziggurat(
      (x) => Math.exp((-x * x) / 2),
      (y) => Math.sqrt(-2 * Math.log(y)),
      3.654152885361009,
      3.233957646633213e-4,
    ),
  };
  return built;
}

/** The finalizer of MurmurHash3: a bijection in which every bit moves every other. */
export function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** Moves the four words of a xoshiro128++ stream on, and returns its next 32 bits. */
export function nextBits(state: Int32Array): number {
  const a = state[0];
  const b = state[1];
  const c = state[2] ^ a;
  const d = state[3] ^ b;
  const sum = (a + state[3]) | 0;
  state[0] = a ^ d;
  state[1] = b ^ c;
  state[2] = c ^ (b << 9);
  state[3] = (d << 11) | (d >>> 21);
  return (((sum << 7) | (sum >>> 25)) + a) | 0;
}

let latest: { seed: string; key: Int32Array } | undefined;

/** `seedrandom` is slow to start, and consecutive blocks of paths share a seed. */
function keyOf(seed: string): Int32Array {
  if (latest?.seed !== seed) {
    const source = seedrandom(seed);
    latest = { seed, key: Int32Array.from({ length: 4 }, () => source.int32()) };
  }
  return latest.key;
}

/**
 * A family of random streams: xoshiro128++ (Blackman and Vigna 2021), keyed by `seedrandom`. It is a class so that the
 * compiler can inline its methods into a simulation's loop.
 *
 * @example
 * const random = new Random("1");
 * random.startPath(7); // the same numbers follow, whatever was drawn before
 * random.exponential();
 */
export class Random {
  private readonly key: Int32Array;
  private readonly state = new Int32Array(4);
  private readonly exponentialEdges = ziggurats().exponential.edges;
  private readonly normalEdges = ziggurats().normal.edges;

  private readonly firstPath: number;

  /** Paths are numbered from `firstPath`, so that one family can be shared out among blocks. */
  constructor(seed: string, firstPath = 0) {
    this.firstPath = firstPath;
    this.key = keyOf(seed);
    this.startPath(0);
  }

  /** Moves to the start of a path's own stream, which keeps two policies on the same claims path by path. */
  startPath(path: number): void {
    let word = this.firstPath + path;
    for (let index = 0; index < 4; index++) {
      word = scramble((word + this.key[index]) | 0);
      this.state[index] = word;
    }
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    return nextBits(this.state);
  }

  /** Strictly between 0 and 1, in steps of 2⁻³². For a far tail, take exp(−`exponential()`). */
  uniform(): number {
    return (this.bits() + 2147483648.5) / 4294967296;
  }

  /** With mean 1. */
  exponential(): number {
    const bits = this.bits();
    const layer = bits & 255;
    const x = (((bits >>> 8) + 0.5) / 16777216) * this.exponentialEdges[layer];
    return x < this.exponentialEdges[layer + 1] ? x : this.exponentialFringe(layer, x);
  }

  /** With mean 0 and variance 1. */
  normal(): number {
    const bits = this.bits();
    const layer = bits & 255;
    const x = (((bits >> 8) + 0.5) / 8388608) * this.normalEdges[layer];
    return Math.abs(x) < this.normalEdges[layer + 1] ? x : this.normalFringe(layer, x);
  }

  private exponentialFringe(layer: number, x: number): number {
    const { edges, heights } = ziggurats().exponential;
    if (layer === 0) return edges[1] + this.exponential();
    const height = heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer]);
    return height < Math.exp(-x) ? x : this.exponential();
  }

  private normalFringe(layer: number, x: number): number {
    const { edges, heights } = ziggurats().normal;
    while (layer === 0) {
      const excess = this.exponential() / edges[1];
      if (2 * this.exponential() > excess * excess) return Math.sign(x) * (edges[1] + excess);
    }
    const height = heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer]);
    return height < Math.exp((-x * x) / 2) ? x : this.normal();
  }
}
