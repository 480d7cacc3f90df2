import type { Distribution } from "../../../../src/distributions/distribution.js";
import { typicalClaim } from "../../../../src/distributions/partial-moments.js";

/** An atom this heavy leaves a kink in the solution that deserves a node. */
const HEAVY_ATOM = 0.02;
/** An atom with this share of the expected claims leaves a kink that a coarse mesh feels, however light it is. */
const SHARP_ATOM = 0.01;

export interface Kinks {
  /** The claim sizes that get a node. */
  sizes: number[];
  /** Whether any single claim size stands out. */
  sharp: boolean;
}

const known = new WeakMap<Distribution, Kinks>();

export function kinksOfLaw(claims: Distribution): Kinks {
  let kinks = known.get(claims);
  if (kinks) return kinks;
  const { values, weights } = claims.atoms;
  const least = SHARP_ATOM * typicalClaim(claims) * claims.survival(0);
  kinks = { sizes: [...claims.edges], sharp: false };
  for (let index = 0; index < values.length; index++) {
    if (weights[index] >= HEAVY_ATOM) kinks.sizes.push(values[index]);
    if (weights[index] * values[index] > least) kinks.sharp = true;
  }
  known.set(claims, kinks);
  return kinks;
}
