import { typicalClaim } from "../../../../src/solvers/claim-integrals/typical-claim.js";
import type { OneFirm } from "../../model.js";
import { brownianRates, exponentialRates, type Rates } from "../rates.js";

/** Several claims together may ruin more often than one, by about this many e-folds. */
const RARITY_MARGIN = 3;

/**
 * About how fast solutions decay and grow near a surplus, which sets the size of the cells there. Claims are replaced by
 * exponential ones with the same two moments (De Vylder 1978), capped at the surplus since larger ones just cause ruin.
 * `height` is the decay, in e-folds, that the mesh has followed up to the surplus.
 */
export function localRates(model: OneFirm, surplus: number, drift: number, discount: number, height = 0): Rates {
  if (model.type === "brownian") return brownianRates(drift, model.volatility, discount);
  const { claims, claimRate } = model;
  if (claims.mean === 0) return { decay: drift < 0 ? -discount / drift : 0, growth: drift > 0 ? discount / drift : 0 };
  const cap = Math.max(surplus, 2 * typicalClaim(claims));
  const outgo = claimRate * claims.limitedMean(cap);
  const mean = (claimRate * claims.limitedSecondMoment(cap)) / (2 * outgo);
  if (drift <= 0) return { decay: discount / (outgo - drift + discount * mean), growth: 0 };
  const { decay, growth } = exponentialRates(drift, outgo / mean, mean, discount);
  // Ruin is never much rarer than one claim that takes the whole surplus. Where a few large claims stand beside many
  // small ones, the small ones' fast decay soon sinks far below that, and then needs no more cells.
  const rarity = -Math.log(claims.survival(cap));
  const most = Math.max(1, RARITY_MARGIN + rarity - Math.max(0, height - rarity));
  return { decay: Math.min(decay, most / cap), growth };
}
