import { InputError } from "../../input-error.js";
import { atomsBetween } from "../atoms.js";
import { withRejection } from "../batches.js";
import { gridPoints } from "../compound-points.js";
import { defineLaw } from "../define-law.js";
import { between, within } from "../partial-moments.js";
import { truncatedSampler } from "../truncated-sampler.js";

declare module "../distribution.js" {
  interface Specs {
    /** X given min ≤ X ≤ max. */
    truncated: { kind: "truncated"; of: DistributionSpec; min: number; max: number };
  }
}

/** A smaller part of a law on a grid is drowned by the rounding in its transform. */
const LEAST_ON_GRID = 1e-5;

export const truncated = defineLaw({
  kind: "truncated",
  functions(spec, distribution) {
    const { min, max } = spec;
    const of = distribution(spec.of);
    const mass = min <= max ? within(of, 0, min, max) : 0;
    if (gridPoints(spec) && mass < LEAST_ON_GRID) {
      throw new InputError(
        `the truncation leaves too little to compute: the chance of a loss between ${min} and ${max} is below ${LEAST_ON_GRID}. Widen it, or truncate the claims instead.`,
      );
    }
    if (!(mass > 1e-300)) {
      throw new InputError(`the truncation leaves nothing: no loss lies between ${min} and ${max}. Widen it.`);
    }
    const atoms = atomsBetween(of.atoms, min, max, 1 / mass);
    const [first, last] = [atoms.values.at(0), atoms.values.at(-1)];
    const startsAtAtom = first !== undefined && within(of, 0, min, first) / mass <= atoms.weights[0] * (1 + 1e-9);
    return {
      below: (order, x) => (x < min ? 0 : within(of, order, min, Math.min(x, max)) / mass),
      above: (order, x) => (x >= max ? 0 : (x < min ? within(of, order, min, max) : between(of, order, x, max)) / mass),
      atoms,
      edges: [min, ...of.edges, max].filter((edge) => edge && edge >= min && edge <= max && Number.isFinite(edge)),
      min: startsAtAtom ? first : Math.max(min, of.min),
      max: last !== undefined && between(of, 0, last, max) === 0 ? last : Math.min(max, of.max),
    };
  },
  sampler: truncatedSampler,
  batchSampler: (spec, { fastBatchSampler, sampler }) =>
    withRejection(fastBatchSampler(spec.of), sampler(spec), spec.min, spec.max),
  conditioned: (spec, min, max) => ({ ...spec, min: Math.max(min, spec.min), max: Math.min(max, spec.max) }),
});
