import { fromSpectrum, toSpectrum } from "../numerics/fft.js";
import type { Atoms, Distribution, Law } from "./distribution.js";

/** One of the laws that a sum adds up. */
export interface Summand {
  law: Distribution;
  /** What little lies below this amount counts as lying on it. */
  low: number;
  /** Those of its atoms whose sums are kept off the grid. */
  atoms: Atoms;
}

/** Each amount is split between its two neighbouring nodes, which keeps the mean. What lies beyond them is left out. */
function roundedLaw({ law, low }: Summand, step: number, nodes: number): Float64Array {
  const masses = new Float64Array(nodes);
  for (let node = 0, limited = law.limitedMean(low), reaching = 1; node < nodes; node++) {
    const next = law.limitedMean(low + (node + 1) * step);
    const beyond = (next - limited) / step;
    masses[node] = reaching - beyond;
    [limited, reaching] = [next, beyond];
  }
  return masses;
}

function roundedAtoms({ atoms, low }: Summand, step: number, nodes: number): Float64Array {
  const masses = new Float64Array(nodes + 1);
  atoms.values.forEach((value, index) => {
    const place = (value - low) / step;
    const node = Math.floor(place);
    if (node >= nodes) return;
    masses[node] += atoms.weights[index] * (node + 1 - place);
    masses[node + 1] += atoms.weights[index] * (place - node);
  });
  return masses.subarray(0, nodes);
}

/** The first terms of a convolution. Padding keeps the rest from wrapping round. */
function convolved(first: Float64Array, second: Float64Array): Float64Array {
  const [a, b] = [first, second].map((masses) => {
    const padded = new Float64Array(2 * masses.length);
    padded.set(masses);
    return toSpectrum(padded);
  });
  for (let re = 0, im = 1; re <= 2 * first.length; re += 2, im += 2) {
    [a[re], a[im]] = [a[re] * b[re] - a[im] * b[im], a[re] * b[im] + a[im] * b[re]];
  }
  return fromSpectrum(a).subarray(0, first.length);
}

/**
 * E[S^order; S ≤ x] of a sum, less the part of its listed atoms, on `nodes` nodes from the sum of the lows on. Each
 * node's mass is spread evenly over the cell around it.
 */
export function sumGrid(summands: Summand[], step: number, nodes: number): Law["below"] {
  const low = summands.reduce((sum, part) => sum + part.low, 0);
  const sumOf = (round: typeof roundedLaw) => summands.map((part) => round(part, step, nodes)).reduce(convolved);
  const all = sumOf(roundedLaw);
  const listed = summands.every(({ atoms }) => atoms.values.length) ? sumOf(roundedAtoms) : undefined;
  const sums = [0, 1, 2].map(() => new Float64Array(nodes + 1));
  for (let node = 0; node < nodes; node++) {
    const [mass, x] = [all[node] - (listed?.[node] ?? 0), low + node * step];
    sums[0][node + 1] = sums[0][node] + mass;
    sums[1][node + 1] = sums[1][node] + mass * x;
    sums[2][node + 1] = sums[2][node] + mass * x * x;
  }
  return (order, x) => {
    const node = Math.round((x - low) / step);
    const start = low + Math.max(0, node - 0.5) * step;
    const mass = (sums[0][node + 1] - sums[0][node]) * ((x - start) / (node ? step : step / 2));
    return sums[order][node] + mass * (node ? (start + x) / 2 : low) ** order;
  };
}
