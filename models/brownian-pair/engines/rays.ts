import { lagrangeBasis } from "../../../src/numerics/lagrange.js";

/** Points across one regime, from where the lower firm is ruined (0) to where the two are level (1). */
export interface Rays {
  positions: Float64Array;
  /** Row i holds the weights of the first and of the second derivative at point i. */
  first: Float64Array[];
  second: Float64Array[];
  /** The first derivative from points that lie mostly above, and mostly below. */
  rising: Float64Array[];
  falling: Float64Array[];
  /** The weights that interpolate at a position. */
  at(position: number): Float64Array;
}

/** Differences reach this many points to each side. One polynomial over all would spread a layer's error everywhere. */
export const RAY_REACH = 4;

/**
 * `count` + 1 points, nearly even in log((position + `atRuin`) / (1 + `atLevel` − position)), which resolves layers of
 * those widths at the two ends.
 */
export function raysOf(count: number, atRuin: number, atLevel: number): Rays {
  const stretch = (position: number): number => Math.log((position + atRuin) / (1 + atLevel - position));
  const [low, span] = [stretch(0), stretch(1) - stretch(0)];
  // One-sided differences are the least accurate, so the points crowd a little at the ends.
  const nodes = Float64Array.from({ length: count + 1 }, (_, index) => {
    const even = index / count;
    return (even + Math.sin((Math.PI * even) / 2) ** 2) / 2;
  });
  const positions = nodes.map((node) => (atRuin * Math.expm1(span * node)) / (1 + Math.exp(low + span * node)));
  positions[count] = 1;

  /** The polynomials through the points from `below` under one to `above` over it, shifted inward at the ends. */
  function stencil(point: number, below: number, above: number) {
    const from = Math.max(0, Math.min(point - below, count - below - above));
    const { at, slopes } = lagrangeBasis(nodes.subarray(from, from + below + above + 1));
    function padded(weights: Float64Array): Float64Array {
      const row = new Float64Array(count + 1);
      row.set(weights, from);
      return row;
    }
    const own = slopes[point - from];
    const curvature = own.map((_, to) => own.reduce((sum, slope, via) => sum + slope * slopes[via][to], 0));
    return { slope: padded(own), curvature: padded(curvature), at: (node: number) => padded(at(node)) };
  }

  const near = (point: number): number => 1 / (positions[point] + atRuin);
  const far = (point: number): number => 1 / (1 + atLevel - positions[point]);
  const points = [...nodes.keys()];
  const slopes = (below: number, above: number): Float64Array[] =>
    points.map((point) =>
      stencil(point, below, above).slope.map((slope) => (slope * (near(point) + far(point))) / span),
    );
  const second = points.map((point) => {
    const [a, b] = [near(point), far(point)];
    const { slope, curvature } = stencil(point, RAY_REACH, RAY_REACH);
    return curvature.map((weight, to) => weight * ((a + b) / span) ** 2 + (slope[to] * (b * b - a * a)) / span);
  });
  return {
    positions,
    first: slopes(RAY_REACH, RAY_REACH),
    second,
    rising: slopes(RAY_REACH - 1, RAY_REACH),
    falling: slopes(RAY_REACH, RAY_REACH - 1),
    at(position) {
      const node = (stretch(position) - low) / span;
      const above = nodes.findIndex((other) => other >= node);
      return stencil(above < 0 ? count : above, RAY_REACH, RAY_REACH).at(node);
    },
  };
}
