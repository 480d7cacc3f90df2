import type { Basis } from "../../../src/contracts/basis.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { meanEstimate, scaled, tally } from "../../../src/solvers/monte-carlo/estimates.js";
import type { Settings } from "../../../src/solvers/monte-carlo/simulate.js";
import { experiment } from "./experiment.js";
import { type Firm, paysDividends, topRegion } from "./firm.js";
import { ruinRegime } from "./ruin-regime.js";
import { Declined, runExperiment } from "./run-experiment.js";

interface Terms {
  discount: number;
  /** The rate at which the discounted flows die away. */
  decay: number;
}

/** The length of a stair, times the discount rate. */
const STAIR = 0.2;
/** Paths are followed for certain up to this many times 1 / decay, and for one more on average. */
const CERTAIN = 3;
/** As a share of the discount. Beyond it, paths must be followed for over ten times as long. */
const MOST_GROWTH = 0.9;
const [DIVIDENDS, SURPLUS, RUIN] = [0, 1, 2];

/**
 * Discounts by a staircase whose steps fall at a random offset, scaled so that its mean at every time is exactly
 * e^(−δt); this saves an exponential for each claim. Late in a path, Russian roulette ends it without bias.
 */
export const discountedFlows = experiment<Terms>("one-firm/discounted", 6, (walker, { discount, decay }, sums) => {
  const stair = STAIR / discount;
  const certain = CERTAIN / decay;
  const end = certain + walker.random.exponential() / decay;
  let dividends = walker.paid;
  let surplus = 0;
  let ruin = 0;
  let start = -stair * walker.random.uniform();
  let weight = (Math.exp(-discount * start) * STAIR) / Math.expm1(STAIR);
  const fall = Math.exp(-STAIR);
  const lateFall = Math.exp(decay * stair - STAIR);
  while (start < end) {
    walker.paid = walker.area = 0;
    const alive = walker.advance(stair + Math.min(0, start));
    dividends += weight * walker.paid;
    surplus += weight * walker.area;
    if (!alive) {
      ruin = Math.exp(decay * Math.max(0, start - certain) - discount * walker.time);
      break;
    }
    const late = start >= certain;
    start += stair;
    weight *= late ? lateFall : start > certain ? fall * Math.exp(decay * (start - certain)) : fall;
  }
  tally(sums, DIVIDENDS, dividends);
  tally(sums, SURPLUS, surplus);
  tally(sums, RUIN, ruin);
});

/** Whether the surplus may grow so nearly as fast as it is discounted that its value is beyond simulation. */
export function outgrowsDiscount(firm: Firm, discount: number): boolean {
  return ruinRegime(firm) === "may survive" && topRegion(firm).growth > MOST_GROWTH * discount;
}

/** The metrics that discount. Those that `outgrowsDiscount` puts out of reach are missing. */
export function discountedMetrics(firm: Firm, basis: Basis, settings: Settings): Record<string, Estimate> {
  const { discount, costOfCapital } = basis;
  if (!(discount > 0)) throw new Declined("simulation needs a discount rate above 0");
  const unbounded = outgrowsDiscount(firm, discount);
  const growth = ruinRegime(firm) === "may survive" && !unbounded ? topRegion(firm).growth : 0;
  const terms = { discount, decay: discount - growth };
  const years = (CERTAIN + 1) / terms.decay;
  const timing = {
    years,
    stops: (years * discount) / STAIR,
    grid: 0.0125 / discount,
    budgetShare: settings.rough ? 3 : 1,
  };
  const run = runExperiment(
    firm,
    { experiment: discountedFlows, terms, subject: "discounted values", ...timing },
    settings,
  );

  // A ruin too rare to be seen would forfeit about the whole value; a payout too rare would be about a lucky run.
  const mostPaid = firm.claims && firm.interest <= 0 ? Math.abs(firm.income) / discount : Infinity;
  const rarePayout = paysDividends(firm) ? Math.min(mostPaid, firm.volatility / Math.sqrt(discount)) : 0;
  const estimate = (slot: number, outlier: number): Estimate =>
    run.withStepBias(meanEstimate(run, slot, Math.max(outlier, run.sums[2 * slot] / run.paths)));
  const [dividends, discountedSurplus, ruinTransform] = [
    estimate(DIVIDENDS, rarePayout),
    estimate(SURPLUS, 0),
    estimate(RUIN, 1),
  ];
  return {
    ruinTransform,
    discountedLifetime: scaled(ruinTransform, -1 / discount, 1 / discount),
    ...(!(unbounded && topRegion(firm).share > 0) && { dividends }),
    ...(!unbounded && { discountedSurplus, capitalCost: scaled(discountedSurplus, costOfCapital) }),
  };
}
