import { InputError } from "../input-error.js";

/** Observed claims, each with its own policy limit, which is Infinity where it has none. */
export interface PolicyLimits {
  amounts: Float64Array;
  limits: Float64Array;
}

const lookUps = new WeakMap<Float64Array, Map<number, number[]>>();

/**
 * The limits of some of those claims, found by their amounts, so that a list may be sorted, cut or resampled without
 * them. Equal claims take their several limits in turn.
 */
export function limitsOf(claims: ArrayLike<number>, { amounts, limits }: PolicyLimits): Float64Array {
  const byAmount = lookUps.get(limits) ?? new Map<number, number[]>();
  if (byAmount.size === 0) {
    for (const [at, amount] of amounts.entries())
      if (!byAmount.get(amount)?.push(limits[at])) byAmount.set(amount, [limits[at]]);
    lookUps.set(limits, byAmount);
  }
  const turns = new Map<number, number>();
  return new Float64Array(claims).map((amount) => {
    const own = byAmount.get(amount);
    if (!own)
      throw new InputError(
        `the claim of ${amount} is not among those whose policy limits were read. Read the file again.`,
      );
    const turn = turns.get(amount) ?? 0;
    if (own.length > 1) turns.set(amount, turn + 1);
    return own[turn % own.length];
  });
}
