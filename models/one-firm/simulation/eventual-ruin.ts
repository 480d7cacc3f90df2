import type { Estimate } from "../../../src/contracts/estimate.js";
import type { Distribution } from "../../../src/distributions/distribution.js";
import { distribution } from "../../../src/distributions/index.js";
import { logNormalCdf } from "../../../src/numerics/special.js";
import { shareEstimate, withBias } from "../../../src/solvers/monte-carlo/estimates.js";
import { ladderSampler } from "../../../src/solvers/monte-carlo/sampler.js";
import type { Settings } from "../../../src/solvers/monte-carlo/simulate.js";
import { experiment } from "./experiment.js";
import { type Firm, topRegion } from "./firm.js";
import { phi2 } from "./flow.js";
import { claimlessLifetime } from "./lifetime.js";
import { ruinRegime, trapLevel } from "./ruin-regime.js";
import { Declined, runExperiment } from "./run-experiment.js";
import type { Walker } from "./walker.js";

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
function safeLevel(firm: Firm, claims: Distribution, risk: number): number {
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

/** A ladder height costs about as much as this many claims. */
const LADDER_COST = 3;

interface Terms {
  firm: Firm;
  /** The years between looks at the surplus. */
  span: number;
  /** Ruin is certain below `trap`, and is taken to be impossible from `safe` up. */
  trap: number;
  safe: number;
}

/** Draws whether a Brownian surplus in the top region ever returns to its start, from the scale function. */
function diffusesBack(walker: Walker, firm: Firm): boolean {
  const { low, drift, growth } = topRegion(firm);
  const logScale = (x: number): number =>
    logNormalCdf((-(drift + growth * x) * Math.sqrt(2 / growth)) / firm.volatility);
  const logChance =
    growth > 1e-10 * (drift / firm.volatility) ** 2
      ? logScale(walker.surplus) - logScale(low)
      : (-2 * drift * (walker.surplus - low)) / firm.volatility ** 2;
  walker.surplus = low;
  return walker.random.exponential() > -logChance;
}

/** Draws whether a surplus in the top region ever leaves it, and moves it to where it does. */
function fallsBack(walker: Walker, firm: Firm): boolean {
  if (!firm.claims) return diffusesBack(walker, firm);
  const { low, drift, growth } = topRegion(firm);
  if (growth > 0) return true;
  // Each new low follows the last with a chance of claims over premium, and lies a ladder height under it.
  const ladder = ladderSampler(firm.claims);
  while (walker.surplus >= low) {
    if (walker.random.uniform() * drift > firm.outgo) return false;
    walker.surplus -= ladder(walker.random);
    walker.spend(LADDER_COST);
  }
  return true;
}

export const eventualRuin = experiment<Terms>("one-firm/eventual-ruin", 1, (walker, terms, sums) => {
  const { firm, span, trap, safe } = terms;
  while (walker.surplus >= trap && walker.advance(span)) {
    if (walker.surplus >= safe || (walker.surplus > topRegion(firm).low && !fallsBack(walker, firm))) return;
  }
  sums[0]++;
});

/** About the time in which the trend overtakes the noise, so that most ruins are seen to happen. */
function spanOf(firm: Firm): number {
  const { low, drift, growth } = topRegion(firm);
  const trend = Math.max(0, drift + growth * low - firm.outgo);
  const span = Math.min((firm.volatility / trend) ** 2, 0.25 / Math.abs(growth));
  return firm.claims ? Math.max(16, Math.min(1000, span * firm.claimRate)) / firm.claimRate : span;
}

export function eventualRuinMetrics(firm: Firm, settings: Settings): Record<string, Estimate> {
  const lifetime = claimlessLifetime(firm);
  if (lifetime !== undefined || ruinRegime(firm) !== "may survive") {
    return { ruinProbability: { value: lifetime === Infinity ? 0 : 1, error: 0, method: "simulation" } };
  }
  const truncated = topRegion(firm).growth > 0 && firm.claims;
  const risk = truncated ? 0.5 / Math.max(1e6, settings.paths ?? 0) : 0;
  const safe = truncated ? safeLevel(firm, distribution(truncated), risk) : Infinity;
  if (truncated && safe === Infinity) throw new Declined("the claims are so heavy-tailed that no surplus is safe");
  const terms = { firm, span: spanOf(firm), trap: trapLevel(firm), safe };
  const run = runExperiment(
    firm,
    { experiment: eventualRuin, terms, subject: "eventual ruin", grid: terms.span / 8 },
    settings,
  );
  return { ruinProbability: withBias(run.withStepBias(shareEstimate(run.sums[0], run.paths)), risk) };
}
