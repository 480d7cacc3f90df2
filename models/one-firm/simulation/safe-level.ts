import type { Distribution } from "../../../src/distributions/distribution.js";
import { type Firm, topRegion } from "./firm.js";
import { phi2 } from "./flow.js";

/**
 * A bound on the chance that a surplus 2 × `gap` above the top region's start loses `gap` before it gains 2 × `gap`.
 * Claims up to some size obey Lundberg's inequality, with Bennett's bound on their generating function; the chance of
 * any larger claim in the meantime is added.
 */
function lundbergBound(firm: Firm, claims: Distribution, gap: number, exponent: number): number {
  const { low, drift, growth } = topRegion(firm);
  const coefficient = exponent / gap;
  for (let size = gap; size > gap / 1000; size /= 2) {
    const margin = drift + growth * (low + gap) - firm.claimRate * claims.below(1, size);
    if (firm.claimRate * claims.below(2, size) * coefficient * phi2(coefficient * size) < margin) {
      return Math.exp(-exponent) + (firm.claimRate * claims.survival(size) * 2 * gap) / margin;
    }
  }
  return 1;
}

/** For a surplus that earns interest, a level from which ruin has a chance under `risk`; Infinity if none is found. */
export function safeLevel(firm: Firm, claims: Distribution, risk: number): number {
  const least = -Math.log(risk / 4);
  for (let gap = firm.volatility / Math.sqrt(firm.claimRate); gap < 1e100 * firm.volatility; gap *= 2) {
    // Ruin needs such a loss during one of the doublings of the surplus, and the chances of those fall geometrically.
    let [total, chance] = [0, 1];
    for (let stage = 0; total < risk && chance > 1e-6 * risk; stage++) {
      chance = lundbergBound(firm, claims, gap * 2 ** stage, least + stage);
      total += chance;
    }
    if (total < risk) return topRegion(firm).low + 2 * gap;
  }
  return Infinity;
}
