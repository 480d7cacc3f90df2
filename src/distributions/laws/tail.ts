import { InputError } from "../../input-error.js";
import { rounded } from "../../wording.js";
import { atomsBetween } from "../atoms.js";
import { defineLaw } from "../define-law.js";
import type { DistributionSpec, Specs } from "../distribution.js";
import { between } from "../partial-moments.js";

declare module "../distribution.js" {
  interface Specs {
    /** X up to `above`, spliced to a generalized Pareto excess that keeps P(X > above). */
    tail: { kind: "tail"; of: DistributionSpec; above: number; shape: number; scale: number };
  }
}

function beyond({ above, shape, scale }: Specs["tail"]): DistributionSpec {
  return { kind: "generalized-pareto", shape, scale, location: above };
}

/** The tail that a law has been given, with the parameters that were fitted for it. */
export function tailIn(spec: DistributionSpec): Specs["tail"] | undefined {
  if (spec.kind === "tail") return spec;
  // Under several policy limits, each component caps the same law.
  const [first, second] = spec.kind === "mixture" ? spec.components.map(({ of }) => tailIn(of)) : [];
  if (first && first === second) return first;
  return spec.kind === "capped" ? tailIn(spec.of) : undefined;
}

/** Lists the places of the draws above a size, and counts them, with no branch that could be mispredicted. */
function placesAbove(draws: Float64Array, count: number, size: number, places: Int32Array): number {
  let found = 0;
  for (let index = 0; index < count; index++) {
    places[found] = index;
    found += +(draws[index] > size);
  }
  return found;
}

export const tail = defineLaw({
  kind: "tail",
  functions(spec, distribution) {
    const [body, pareto, splice] = [distribution(spec.of), distribution(beyond(spec)), spec.above];
    const share = body.survival(splice);
    if (!(share > 0)) {
      throw new InputError(
        `no amount exceeds ${splice}, so the tail has no weight. Lower "above"${body.max < Infinity ? ` below the largest amount, ${rounded(body.max)}` : ""}.`,
      );
    }
    const ofBody = ([0, 1, 2] as const).map((order) => body.below(order, splice));
    return {
      below: (order, x) => (x > splice ? ofBody[order] + share * pareto.below(order, x) : body.below(order, x)),
      above: (order, x) => (x < splice ? between(body, order, x, splice) : 0) + share * pareto.above(order, x),
      tailQuantile: (tail) =>
        tail < share * (1 - 1e-12) ? pareto.tailQuantile(tail / share) : body.tailQuantile(Math.max(tail, share)),
      atoms: atomsBetween(body.atoms, -Infinity, splice),
      edges: [...body.edges.filter((edge) => edge < splice), ...pareto.edges],
      min: Math.min(body.min, splice),
      max: pareto.max,
    };
  },
  sampler(spec, { sampler }) {
    const [body, pareto] = [sampler(spec.of), sampler(beyond(spec))];
    return (random) => {
      const x = body(random);
      return x > spec.above ? pareto(random) : x;
    };
  },
  batchSampler(spec, { batchSampler }) {
    const [body, pareto, splice] = [batchSampler(spec.of), batchSampler(beyond(spec)), spec.above];
    let [places, large] = [new Int32Array(), new Float64Array()];
    return (random, out, count) => {
      if (places.length < count) [places, large] = [new Int32Array(count), new Float64Array(count)];
      body(random, out, count);
      const found = placesAbove(out, count, splice, places);
      if (found > 0) pareto(random, large, found);
      for (let index = 0; index < found; index++) out[places[index]] = large[index];
    };
  },
});
