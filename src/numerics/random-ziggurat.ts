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
export function ziggurats(): { exponential: Ziggurat; normal: Ziggurat } {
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
