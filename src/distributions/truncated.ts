import { InputError } from "../input-error.js";
import { atomsBetween, massAt } from "./atoms.js";
import type { Distribution, Law, MomentOrder } from "./distribution.js";

/** The law of X given min ≤ X ≤ max, which must have a probability of `leastMass` or more. */
export function truncated(of: Distribution, min: number, max: number, leastMass = 0): Law {
  /** E[X^order; low < X ≤ high], from the side on which less cancels. */
  function between(order: MomentOrder, low: number, high: number): number {
    const tail = of.above(order, low);
    if (high === Infinity) return tail;
    const head = of.below(order, high);
    return Math.max(0, head < tail ? head - of.below(order, low) : tail - of.above(order, high));
  }
  const atMin = massAt(of.atoms, min);
  const fromMin = (order: MomentOrder, x: number): number => atMin * min ** order + between(order, min, x);
  const mass = min <= max ? fromMin(0, max) : 0;
  if (mass < leastMass) {
    throw new InputError(
      `the truncation leaves too little to compute: the chance of a loss between ${min} and ${max} is below ${leastMass}. Widen it, or truncate the claims instead.`,
    );
  }
  if (!(mass > 1e-300)) {
    throw new InputError(`the truncation leaves nothing: no loss lies between ${min} and ${max}. Widen it.`);
  }
  const atoms = atomsBetween(of.atoms, min, max, 1 / mass);
  const lastAtom = atoms.values.at(-1);
  return {
    below: (order, x) => (x < min ? 0 : fromMin(order, Math.min(x, max)) / mass),
    above: (order, x) => (x >= max ? 0 : (x < min ? fromMin(order, max) : between(order, x, max)) / mass),
    atoms,
    edges: [min, ...of.edges, max].filter((edge) => edge > 0 && edge >= min && edge <= max && edge < Infinity),
    max: lastAtom !== undefined && between(0, lastAtom, max) === 0 ? lastAtom : Math.min(max, of.max),
  };
}
