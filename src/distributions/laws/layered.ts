import { mergeAtoms } from "../atoms.js";
import { defineLaw } from "../define-law.js";
import type { Atoms, Distribution, MomentOrder, Specs } from "../distribution.js";
import { between } from "../partial-moments.js";

declare module "../distribution.js" {
  interface Specs {
    /** A claim less `share` of each unit of it between `from` and `to`. The layers do not overlap. */
    layered: { kind: "layered"; of: DistributionSpec; layers: { from: number; to: number; share: number }[] };
  }
}

/** Of a claim above `from` and up to `to`, `base` + `slope` × (claim − `from`) is kept. */
interface Stretch {
  from: number;
  to: number;
  base: number;
  slope: number;
}

function stretchesOf({ layers }: Specs["layered"]): Stretch[] {
  const stretches: Stretch[] = [];
  let [from, base] = [0, 0];
  function reach(to: number, slope: number): void {
    if (to <= from) return;
    stretches.push({ from, to, base, slope });
    [from, base] = [to, base + (slope && slope * (to - from))];
  }
  for (const layer of layers.toSorted((a, b) => a.from - b.from)) {
    reach(layer.from, 1);
    reach(layer.to, 1 - layer.share);
  }
  reach(Infinity, 1);
  return stretches;
}

function keptOf(stretches: Stretch[], claim: number): number {
  let index = stretches.length - 1;
  while (index > 0 && stretches[index].from >= claim) index--;
  const { from, base, slope } = stretches[index];
  return base + (slope && slope * (claim - from));
}

/** E[kept^order; low < claim ≤ high], within one stretch. */
function momentOf(
  of: Distribution,
  { from, base, slope }: Stretch,
  order: MomentOrder,
  low: number,
  high: number,
): number {
  if (low >= high) return 0;
  const shift = base - slope * from;
  if (shift === 0 && slope === 1) return between(of, order, low, high);
  const mass = between(of, 0, low, high);
  if (order === 0) return mass;
  if (slope === 0) return (order === 1 ? base : base * base) * mass;
  const own = slope * between(of, 1, low, high);
  const first = shift * mass + own;
  if (order === 1 || first === Infinity) return first;
  return shift * (first + own) + slope * slope * between(of, 2, low, high);
}

/** The atoms of what is kept: the claims' own, and one for each stretch that is ceded whole. */
function keptAtoms({ values, weights }: Atoms, stretches: Stretch[], masses: number[]): Atoms {
  const kept = { values: new Float64Array(values.length), weights: new Float64Array(values.length) };
  let size = 0;
  for (let atom = 0, index = 0; atom < values.length; atom++) {
    while (values[atom] > stretches[index].to) index++;
    const { from, base, slope } = stretches[index];
    if (slope === 0 && values[atom] > from) continue;
    kept.values[size] = base + slope * (values[atom] - from);
    kept.weights[size++] = weights[atom];
  }
  return stretches.reduce<Atoms>(
    (atoms, { base, slope }, index) =>
      slope === 0 && masses[index] > 0
        ? mergeAtoms(atoms, { values: Float64Array.of(base), weights: Float64Array.of(masses[index]) })
        : atoms,
    { values: kept.values.subarray(0, size), weights: kept.weights.subarray(0, size) },
  );
}

export const layered = defineLaw({
  kind: "layered",
  functions(spec, distribution) {
    const [of, stretches] = [distribution(spec.of), stretchesOf(spec)];
    const wholes = ([0, 1, 2] as const).map((order) =>
      stretches.map((stretch) => momentOf(of, stretch, order, stretch.from, stretch.to)),
    );
    const total = (order: MomentOrder, start: number, end: number): number =>
      wholes[order].slice(start, end).reduce((sum, whole) => sum + whole, 0);
    const [lower, upper] = [
      (order: MomentOrder, index: number) => total(order, 0, index),
      (order: MomentOrder, index: number) => total(order, index + 1, Infinity),
    ].map((part) => ([0, 1, 2] as const).map((order) => stretches.map((_, index) => part(order, index))));
    /** The last stretch of which no more than an amount is kept. An atom's image may map back to just under it. */
    function stretchAt(amount: number): number {
      let index = stretches.length - 1;
      while (index > 0 && stretches[index].base > amount) index--;
      return index;
    }
    const claimKeeping = ({ from, to, base, slope }: Stretch, amount: number): number =>
      slope === 0
        ? to
        : Math.min(
            to,
            from === base && slope === 1 ? amount : (from + (amount - base) / slope) * (1 + 4 * Number.EPSILON),
          );
    return {
      below(order, x) {
        const index = stretchAt(x);
        const stretch = stretches[index];
        return (
          (order === 0 ? of.cdf(0) : 0) +
          lower[order][index] +
          momentOf(of, stretch, order, stretch.from, claimKeeping(stretch, x))
        );
      },
      above(order, x) {
        const index = stretchAt(x);
        const stretch = stretches[index];
        return upper[order][index] + momentOf(of, stretch, order, claimKeeping(stretch, x), stretch.to);
      },
      tailQuantile: (tail) => keptOf(stretches, of.tailQuantile(tail)),
      atoms: keptAtoms(of.atoms, stretches, wholes[0]),
      edges: [...new Set([...of.edges, ...stretches.map(({ from }) => from)].map((edge) => keptOf(stretches, edge)))]
        .filter((edge) => edge > 0)
        .sort((a, b) => a - b),
      max: keptOf(stretches, of.max),
    };
  },
  sampler(spec, { sampler }) {
    const [draw, stretches] = [sampler(spec.of), stretchesOf(spec)];
    return (random) => keptOf(stretches, draw(random));
  },
});
