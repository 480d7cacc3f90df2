import type { Atoms, Distribution } from "../../../src/distributions/distribution.js";
import { firstIndex } from "../../../src/numerics/first-index.js";
import { gaussLegendre, integrate } from "../../../src/numerics/gauss-legendre.js";
import { typicalClaim } from "./claim-scales.js";

/** A law cut into its atoms and the rest, whose tail is smooth between neighbouring `cuts`. */
interface Parts {
  atoms: Atoms;
  tail(x: number): number;
  cuts: number[];
}

const MOST_ATOMS = 4000;
const PANEL_POINTS = 10;

/** Merges atoms within 0.2% of each other at their mean, which changes the second moment by less than 1e-6. */
function thinned({ values, weights }: Atoms): Atoms {
  const merged: { values: number[]; weights: number[] } = { values: [], weights: [] };
  for (let index = 0; index < values.length; ) {
    const reach = values[index] * 1.002;
    let [weight, moment] = [0, 0];
    for (; index < values.length && values[index] <= reach; index++) {
      weight += weights[index];
      moment += weights[index] * values[index];
    }
    merged.values.push(moment / weight);
    merged.weights.push(weight);
  }
  return { values: Float64Array.from(merged.values), weights: Float64Array.from(merged.weights) };
}

function smoothPanels(claims: Distribution, tail: (x: number) => number): number[] {
  const scale = typicalClaim(claims);
  const marks = [...claims.edges, ...[0.999, 0.6, 0.001].map(claims.tailQuantile)];
  for (let x = scale; x < 1e18 * scale && tail(x / 2) > 1e-60; x *= 2) marks.push(x);
  const cuts = [0];
  function extendTo(high: number, depth: number): void {
    const low = cuts[cuts.length - 1];
    const middle = (low + high) / 2;
    const gap = integrate(tail, low, high, 6) - integrate(tail, low, middle, 6) - integrate(tail, middle, high, 6);
    const allowed = 1e-11 * Math.max(scale, low) * Math.max(1e-6, claims.survival(low)) ** 0.5;
    if (depth < 40 && Math.abs(gap) > allowed) {
      extendTo(middle, depth + 1);
      extendTo(high, depth + 1);
    } else cuts.push(high);
  }
  for (const mark of marks.sort((a, b) => a - b)) if (mark > cuts[cuts.length - 1]) extendTo(mark, 0);
  return cuts;
}

function split(claims: Distribution): Parts {
  const { values, weights } = claims.atoms;
  const above = new Float64Array(values.length + 1);
  for (let index = values.length - 1; index >= 0; index--) above[index] = above[index + 1] + weights[index];
  const atoms = values.length > MOST_ATOMS ? thinned(claims.atoms) : claims.atoms;
  if (above[0] > 1 - 1e-10) return { atoms, tail: () => 0, cuts: [] };
  const tail =
    values.length === 0
      ? claims.survival
      : (x: number) => claims.survival(x) - above[firstIndex(values.length, (index) => values[index] > x)];
  return { atoms, tail, cuts: smoothPanels(claims, tail) };
}

const known = new WeakMap<Distribution, Parts>();

/** Adds `weight` × each Legendre polynomial of [0, 1] at `t`, or its derivative, to `sums`. */
function addLegendre(sums: Float64Array, t: number, weight: number, derivative: boolean): void {
  const x = 2 * t - 1;
  for (let k = 0, previous = 0, value = 1, slope = 0; k < sums.length; k++) {
    sums[k] += weight * (derivative ? 2 * slope : value);
    const next = ((2 * k + 1) * x * value - k * previous) / (k + 1);
    slope = x * slope + (k + 1) * value;
    previous = value;
    value = next;
  }
}

/** The Legendre moments of the law on (low, high]. The part without atoms is integrated by parts. */
function legendreMoments({ atoms, tail, cuts }: Parts, low: number, high: number, count: number): Float64Array {
  const moments = new Float64Array(count);
  const { values, weights } = atoms;
  for (let atom = firstIndex(values.length, (index) => values[index] > low); values[atom] <= high; atom++) {
    addLegendre(moments, (values[atom] - low) / (high - low), weights[atom], false);
  }
  const beyond = tail(high);
  const mass = tail(low) - beyond;
  addLegendre(moments, 0, mass, false);
  const rule = gaussLegendre(PANEL_POINTS);
  let cut = firstIndex(cuts.length, (index) => cuts[index] > low);
  for (let from = low, left = mass; from < high && left > 1e-17 * mass; cut++) {
    const width = Math.min(high, cuts[cut] ?? high) - from;
    for (let point = 0; point < PANEL_POINTS; point++) {
      const x = from + width * rule.nodes[point];
      left = tail(x) - beyond;
      addLegendre(moments, (x - low) / (high - low), (left * rule.weights[point] * width) / (high - low), true);
    }
    from = cuts[cut] ?? high;
  }
  return moments;
}

/**
 * Weights w at the `count` Gauss nodes z of an interval, for which Σ w p(z) = E[p(claim); low < claim ≤ high] for every
 * polynomial p of lower degree than `count`. The law may have atoms, and its density may jump or be unbounded.
 */
export function claimRule(claims: Distribution, low: number, high: number, count: number): Float64Array {
  const parts = known.get(claims) ?? split(claims);
  known.set(claims, parts);
  const moments = legendreMoments(parts, low, high, count);
  const { nodes, weights } = gaussLegendre(count);
  const rule = new Float64Array(count);
  const legendre = new Float64Array(count);
  for (let node = 0; node < count; node++) {
    addLegendre(legendre.fill(0), nodes[node], weights[node], false);
    for (let k = 0; k < count; k++) rule[node] += (2 * k + 1) * legendre[k] * moments[k];
  }
  return rule;
}
