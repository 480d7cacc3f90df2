import { typicalClaim } from "../../../../src/distributions/partial-moments.js";
import type { OneFirm } from "../../model.js";
import { pays, type Region, speedAt } from "../../regions.js";
import { brownianRates, exponentialRates, type Rates } from "../rates.js";

/** Several claims together may ruin more often than one, by about this many e-folds. */
const RARITY_MARGIN = 3;

/**
 * About how fast solutions decay and grow near a surplus, which sets the size of the cells there. Claims are replaced by
 * exponential ones with the same two moments (De Vylder 1978), capped at the surplus since larger ones just cause ruin.
 * `height` is the decay, in e-folds, that the mesh has followed up to the surplus.
 */
function localRates(model: OneFirm, surplus: number, drift: number, discount: number, height = 0): Rates {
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

/** What a mesh must resolve. */
export interface Needs {
  /** The discount that sets the rates. */
  discount: number;
  /** The decaying solution is followed until it has fallen by e^−this, from 0 and from the starting surplus. */
  decayFromZero: number;
  decayFromStart: number;
  /** The growing solution is followed for this many e-folds more than usual. */
  extraGrowth: number;
  /** The fewest cells of a rough answer. */
  roughCells: number;
}

/**
 * With fewer cells than the first, a mesh can miss a few large claims by percents, or the waves of a complex discount.
 * Where there are neither, the second gives a rough answer to about five digits.
 */
export const FEWEST_CELLS = { any: 24, smooth: 15 };

/** Points along one region, with the number of cells and the decay that lie below each. */
export interface Profile {
  points: number[];
  counts: number[];
  heights: number[];
}

/** The most that the exponent of a resolved solution changes across a cell of the coarsest mesh. */
const EXPONENT_PER_CELL = 2;
/** Away from a feature, cells widen by this share of their distance from it. */
const WIDENING = 1;
/** An unbounded domain is cut where its end affects the start by e^−this. */
const CUT = 30;
/** Past this many e-folds a ruin probability underflows, even from a mesh that overstates them twofold. */
const MOST_DECAY = 1500;
/** A heavy tail is never left behind, so a domain with claims ends at this many times the firm's scale. */
const FARTHEST = 1e15;
/** As a share of the surplus. A narrower cell, once refined, would be lost in the rounding of its ends. */
const NARROWEST = 1e-12;
/** A step too wide for a solution damps it by no more than one that follows it: by about this many e-folds. */
const MOST_PER_STEP = 1.5;
/** No layer gets cells narrower than this share of a typical claim. */
const FINEST = 1 / 50;
/**
 * A surplus that is held at a level spends its time within a few claims of it. Unless the cells shrink to that size, the
 * jump at the last one's end counts once for each claim that fits in the cell: in a book of 20,000 claims a year, 500
 * even cells do no better than 30 graded ones. The last cell spans this many waits for a claim, and they widen downward.
 */
const CLAIM_LAYER = { waits: 3, widening: 0.75 };

/** The width of the first cell of a region, where the change of rule leaves a layer. */
function firstWidth(model: OneFirm, region: Region, discount: number): number {
  const drift = speedAt(region, region.low);
  if (model.type === "brownian") {
    const { decay, growth } = localRates(model, region.low, drift, discount);
    return 1 / Math.max(decay, growth, Math.sqrt(Math.abs(region.growth)) / model.volatility, 1 / model.surplus);
  }
  const claim = typicalClaim(model.claims) || model.premium / discount || 1;
  // Where one rule's drift merely turns round, the solution is smooth.
  if (region.equilibriumAtLow && region.heading < 0 && region.low > 0) return Math.max(region.low, claim * FINEST);
  return Math.min(claim, Math.max(claim * FINEST, Math.abs(drift) / (model.claimRate + discount)));
}

/** The width of the last cell of a region that the surplus leaves upward at some speed. */
function lastWidth(model: OneFirm, speed: number): number {
  if (model.type === "brownian" || model.claims.mean === 0) return Infinity;
  return Math.max(FINEST * typicalClaim(model.claims), (CLAIM_LAYER.waits * speed) / model.claimRate);
}

/** Where a diffusion's drift changes sign, there is a layer as wide as the noise that the drift holds in check. */
function turningWidth(model: OneFirm, region: Region, surplus: number): number {
  if (model.type !== "brownian" || region.growth === 0) return Infinity;
  const pull = Math.abs(region.growth);
  return model.volatility / Math.sqrt(pull) + (WIDENING * Math.abs(speedAt(region, surplus))) / pull;
}

/** Whether ruin from beyond a surplus is too rare to matter, for a firm that may survive for ever. */
function isSafe(model: OneFirm, surplus: number, base: number): boolean {
  return model.type === "brownian" || model.claims.stopLoss(surplus / 2) <= 1e-10 * model.claims.stopLoss(base);
}

/**
 * Walks up the regions in half cells, counting the cells of the coarsest mesh. An unbounded last region is cut: its profile
 * ends where the rest cannot be felt at the start.
 */
export function profiles(model: OneFirm, regions: Region[], needs: Needs): Profile[] {
  const { surplus } = model;
  const { discount } = needs;
  // A lifetime is made of the longest excursions, so its domain must reach past the level at which the drift turns.
  const everyExcursionCounts = needs.decayFromZero === Infinity;
  let [height, climbed, heightLimit, lastResolved] = [0, 0, needs.decayFromStart ? MOST_DECAY : needs.decayFromZero, 0];

  return regions.map((region) => {
    const profile = { points: [region.low], counts: [0], heights: [height] };
    if (region.lump) return { points: [region.low, region.high], counts: [0, 0], heights: [height, height] };
    const open = region.high === Infinity;
    const base = Math.max(surplus, region.low);
    const first = firstWidth(model, region, discount);
    const endDrift = speedAt(region, region.high);
    const endsInLayer = !open && (model.type === "brownian" || endDrift > 1e-9 * Math.abs(region.drift));
    const last = endsInLayer ? EXPONENT_PER_CELL / localRates(model, region.high, endDrift, discount).growth : Infinity;
    const claimLayer = endsInLayer ? lastWidth(model, endDrift) : Infinity;
    // Dividends that start only higher up reach the start through the growing solution, however small that makes them.
    const withholds = !pays(region) && endsInLayer;
    const farthest = model.type === "brownian" ? Number.MAX_VALUE : FARTHEST * (base + first);
    let [grown, decayed] = [0, 0];

    for (let x = region.low; x < region.high; ) {
      const { decay, growth } = localRates(model, x, speedAt(region, x), discount, height);
      if (x >= surplus)
        heightLimit = Math.min(heightLimit, Math.max(needs.decayFromZero, height + needs.decayFromStart));
      if (height < heightLimit) lastResolved = x;
      const followsGrowth = open || needs.extraGrowth > 0 || (withholds && climbed < 2 * CUT);
      const width = Math.min(
        first + WIDENING * (x - region.low),
        last + (WIDENING * (region.high - x)) / 2,
        turningWidth(model, region, x),
        claimLayer + CLAIM_LAYER.widening * (region.high - x),
        EXPONENT_PER_CELL / decay + WIDENING * (x - lastResolved),
        followsGrowth ? (2 * MOST_PER_STEP) / growth + WIDENING * Math.max(0, base - x) : Infinity,
      );
      const next = Math.min(region.high, Math.max(x + width / 2, x * (1 + NARROWEST)));
      const beyond = Math.max(0, next - Math.max(x, base));
      const rise = beyond && Math.min(MOST_PER_STEP, growth * beyond);
      if (height < heightLimit) height += Math.min(MOST_PER_STEP, decay * (next - x));
      grown += rise;
      decayed += decay * beyond;
      if (withholds) climbed += rise;
      profile.points.push(next);
      profile.counts.push(profile.counts[profile.counts.length - 1] + Math.min(1, (next - x) / width));
      profile.heights.push(height);
      x = next;
      const escaped = discount === 0 && !everyExcursionCounts && decayed > CUT && isSafe(model, x, base);
      // Undiscounted, the far end must be harder to reach than ruin is, or it would catch the paths that wait for ruin.
      const outOfReach = grown > CUT + needs.extraGrowth + (discount === 0 && !everyExcursionCounts ? height : 0);
      if (open && (outOfReach || escaped || !(x <= farthest))) break;
    }
    return profile;
  });
}
