// The chance of ruin solves ½ ψxx + ρ ψxy + ½ ψyy + drift · ∇ψ = 0 in the quadrant. Here a point is its size s, the
// weighted mean of the scaled surpluses, and in each regime its position p = lower surplus / s. The corner, where ψ is
// singular, then moves to log s = −∞, and the line where the drift jumps is the edge p = 1 of both regimes. The
// derivatives are by differences of order 7 and 8 in p, and 5 and 6 in s. The unknown is ψ less the lower
// firm's own risk e^(−2 drift surplus), which solves the equation too and holds the layer that thins as s grows.
import { bandMatrix } from "../../../src/numerics/banded.js";
import { lagrangeBasis } from "../../../src/numerics/lagrange.js";
import { findRoot } from "../../../src/numerics/roots.js";
import { RAY_REACH, type Rays, raysOf } from "./rays.js";
import { longRunDrift, type ScaledPair } from "./scaled-pair.js";

/** The chance of ruin from two scaled surpluses. */
export type RuinField = (x: number, y: number) => number;

/** Differences in the size reach this many points to each side. */
const REACH = 3;
const CURVATURE = [2, -27, 270, -490, 270, -27, 2].map((weight) => weight / 180);
const CENTRAL = [-1, 9, -45, 0, 45, -9, 1].map((weight) => weight / 60);
/** Leans toward larger sizes, where the drift leads; at correlation −1 nothing else would damp oscillations. */
const UPWIND = [0, 3, -30, -20, 60, -15, 2].map((weight) => weight / 60);

/** Steps for each e-fold of the size: everywhere, and in addition outside the corner, where most paths are. */
const GRADING = { corner: 0.4, outer: 0.7 };

function sizeOf({ weights }: ScaledPair, x: number, y: number): number {
  return weights[0] * x + weights[1] * y;
}

/** The yearly variance of the size. */
function varianceOf({ weights: [own, other], correlation }: ScaledPair): number {
  return (own + correlation * other) ** 2 + (1 - correlation ** 2) * other ** 2;
}

/** The chance of ruin of the two firms merged into one, which no transfers can beat. */
export function mergedRuin(pair: ScaledPair): number {
  const [{ lower, higher }] = pair.regimes;
  return Math.exp((-2 * sizeOf(pair, lower, higher) * sizeOf(pair, ...pair.start)) / varianceOf(pair));
}

/** Sizes at equal steps of a stretched logarithm, one of them the start's, with that function's two derivatives. */
function radialGridOf(pair: ScaledPair, step: number) {
  const start = sizeOf(pair, ...pair.start);
  const drift = longRunDrift(pair);
  const fastest = Math.max(...pair.regimes.flatMap(({ lower, higher }) => [lower, Math.abs(higher)]));
  // Where ruin is rare it falls exponentially, and needs even steps around the start.
  const { lower } = pair.regimes[pair.start[0] <= pair.start[1] ? 0 : 1];
  const decay = (2 * drift) / varianceOf(pair);
  const eFolds = 2 + 1.5 * Math.min(20, 2 * lower * Math.min(...pair.start), decay * start);
  const knee = 1.5 * start + 1 / Math.min(decay, 2 * fastest);
  // Few paths go deep into the corner, so the steps there are longer.
  const small = Math.min(start, 1 / fastest) / 3;
  const ring = (size: number): number =>
    (GRADING.corner * Math.log(size) + GRADING.outer * Math.log(size + small) + eFolds * Math.atan(size / knee)) / step;
  // Survival vanishes at the corner as a power of the size, and the cut's error as twice that power.
  const depth = 2.5 + (6.5 * Math.acos(-pair.correlation)) / Math.PI;
  const [least, most] = [Math.min(start, 1 / fastest) * Math.exp(-depth), 2 * start + 12 / drift];
  const first = ring(start) - Math.ceil(ring(start) - ring(least)) - REACH;
  const sizes = Array.from({ length: Math.ceil(ring(most) - first) + REACH }, (_, index) =>
    Math.exp(findRoot((log) => ring(Math.exp(log)) - first - index, Math.log(least) - 20, Math.log(most) + 9)),
  );
  return {
    sizes,
    place: (size: number): number => ring(size) - first,
    slope: (size: number): number =>
      (GRADING.corner / size + GRADING.outer / (size + small) + (eFolds * knee) / (knee ** 2 + size ** 2)) / step,
    curvature: (size: number): number =>
      -(
        GRADING.corner / size ** 2 +
        GRADING.outer / (size + small) ** 2 +
        (2 * eFolds * knee * size) / (knee ** 2 + size ** 2) ** 2
      ) / step,
  };
}

function raysFor(pair: ScaledPair, regime: number, count: number): Rays {
  const { regimes, weights, correlation } = pair;
  const reach = sizeOf(pair, ...pair.start) + 2 / longRunDrift(pair);
  const spread = Math.sqrt(1 - correlation) * weights[1 - regime];
  return raysOf(count, Math.min(2, 1 / (regimes[regime].lower * reach)), Math.max(1e-7, Math.min(2, 2 * spread)));
}

/** Solves the equation with `count` + 1 points across each regime, and sizes about `step` apart in their logarithm. */
export function ruinField(pair: ScaledPair, count: number, step: number): RuinField {
  const { regimes, weights, correlation } = pair;
  const { sizes, place, slope, curvature } = radialGridOf(pair, step);
  const rays = [0, 1].map((regime) => raysFor(pair, regime, count));
  const variance = varianceOf(pair);
  const width = 2 * count - 1;
  const rows = sizes.length - 2 * REACH;
  const band = REACH * width + 2 * RAY_REACH;
  const matrix = bandMatrix(rows * width, band, band);
  const values = new Float64Array(rows * width);
  const indexOf = (ring: number, regime: number, point: number): number =>
    (ring - REACH) * width + (regime === 0 ? point - 1 : width - point);

  const ownRisk = (regime: number, low: number): number => Math.exp(-2 * regimes[regime].lower * low);

  const risks = sizes.map((size) =>
    rays.map(({ positions }, regime) => positions.map((p) => ownRisk(regime, size * p))),
  );
  /** Near the corner there is no layer, and differences of ψ as a whole keep the digits of a tiny chance of survival. */
  const firstLayered = sizes.findIndex((size) => size * Math.max(regimes[0].lower, regimes[1].lower) > 1);
  const isWhole = (row: number): boolean => row < (firstLayered - REACH) * width;

  /** The excess over the lower firm's own risk is 0 on the axes and far out. At the corner, ruin is certain. */
  function known(ring: number, regime: number, point: number): number | undefined {
    if (point === 0) return 0;
    const own = risks[ring][regime][point];
    if (ring < REACH) return 1 - own;
    if (ring < rows + REACH) return undefined;
    return point === count ? Math.max(0, risks[ring][1 - regime][point] - own) : 0;
  }

  /** Where the firms are level the unknown is the whole chance of ruin, which the two regimes share. */
  const offset = (ring: number, regime: number, point: number): number =>
    point === count ? risks[ring][regime][point] : 0;

  // For each point of the grid: its unknown's place or −1, the part of its value that is given, and the own risk.
  const placeOf = (ring: number, regime: number): number => (2 * ring + regime) * (count + 1);
  const unknowns = new Int32Array(placeOf(sizes.length, 0));
  const [given, owned] = [new Float64Array(unknowns.length), new Float64Array(unknowns.length)];
  for (let ring = 0, at = 0; ring < sizes.length; ring++) {
    for (let regime = 0; regime < 2; regime++) {
      for (let point = 0; point <= count; point++, at++) {
        const value = known(ring, regime, point);
        unknowns[at] = value === undefined ? indexOf(ring, regime, point) : -1;
        given[at] = value ?? -offset(ring, regime, point);
        owned[at] = risks[ring][regime][point];
      }
    }
  }

  /** The weights of the points of one ring and regime, which `add` takes. */
  const stencil = new Float64Array(count + 1);

  function add(row: number, ring: number, regime: number): void {
    const whole = isWhole(row) ? 1 : 0;
    let sum = 0;
    for (let point = 0, at = placeOf(ring, regime); point <= count; point++, at++) {
      const weight = stencil[point];
      if (weight === 0) continue;
      if (unknowns[at] >= 0) matrix.add(row, unknowns[at], weight);
      sum += weight * (given[at] + whole * owned[at]);
    }
    values[row] -= sum;
  }

  /** The equation, times s². Its terms are the moments of dp and ds by Itô's formula. */
  function addEquation(ring: number, regime: number, point: number): void {
    const { lower, higher } = regimes[regime];
    const { positions, first, second, rising, falling } = rays[regime];
    const [own, other, size, p] = [weights[regime], weights[1 - regime], sizes[ring], positions[point]];
    const drift = own * lower + other * higher;
    const covariance = own + correlation * other - p * variance;
    const across = (1 - p * (own + correlation * other)) ** 2 + (1 - correlation ** 2) * (p * other) ** 2;
    const along = size * slope(size);
    const scale = 1 / (Math.abs(across * second[point][point]) + along ** 2 + Math.abs(size * drift * along));
    const row = indexOf(ring, regime, point);
    const sideways = size * (lower - p * drift) - covariance;
    const upwind = (sideways > 0 ? rising : falling)[point];
    const [slopes, curvatures, bend] = [first[point], second[point], size ** 2 * curvature(size)];
    for (let tap = 0; tap <= 2 * REACH; tap++) {
      const mixed = scale * covariance * along * CENTRAL[tap];
      if (tap !== REACH) for (let to = 0; to <= count; to++) stencil[to] = mixed * slopes[to];
      else
        for (let to = 0; to <= count; to++)
          stencil[to] = scale * ((across / 2) * curvatures[to] + sideways * upwind[to]);
      const diffusion = (variance / 2) * (along ** 2 * CURVATURE[tap] + bend * CENTRAL[tap]);
      const transport = size * drift * along * UPWIND[tap];
      stencil[point] += scale * (diffusion + transport);
      add(row, ring + tap - REACH, regime);
    }
  }

  /** The slope across the line where the firms are level is the same from both sides. */
  function addSmoothPasting(ring: number): void {
    const scale = 1 / (weights[1] * rays[0].first[count][count] + weights[0] * rays[1].first[count][count]);
    for (const regime of [0, 1]) {
      const [row, factor, size] = [indexOf(ring, 0, count), scale * weights[1 - regime], sizes[ring]];
      for (let point = 0; point <= count; point++) stencil[point] = factor * rays[regime].first[count][point];
      add(row, ring, regime);
      if (!isWhole(row)) values[row] += factor * 2 * regimes[regime].lower * size * ownRisk(regime, size);
    }
  }

  for (let ring = REACH; ring < rows + REACH; ring++) {
    addSmoothPasting(ring);
    for (let point = 1; point < count; point++) for (const regime of [0, 1]) addEquation(ring, regime, point);
  }
  matrix.factor()(values);

  const excess = (ring: number, regime: number, point: number): number =>
    known(ring, regime, point) ?? values[indexOf(ring, regime, point)] - offset(ring, regime, point);
  const between = lagrangeBasis(Float64Array.from(CENTRAL, (_, tap) => tap));
  return (x, y) => {
    if (x === 0 || y === 0) return 1;
    const [size, regime] = [sizeOf(pair, x, y), x <= y ? 0 : 1];
    const at = Math.min(sizes.length - 1 - REACH, Math.max(REACH, place(size)));
    const first = Math.round(at) - REACH;
    const sideways = rays[regime].at(Math.min(1, Math.min(x, y) / size));
    const onRing = (ring: number): number =>
      sideways.reduce((sum, weight, point) => sum + weight * excess(ring, regime, point), 0);
    const rest = between.at(at - first).reduce((sum, weight, tap) => sum + weight * onRing(first + tap), 0);
    return ownRisk(regime, Math.min(x, y)) + rest;
  };
}
