// The terms of a treaty, and what it recovers. A treaty covers each claim, or the year's total.

import { InputError, type Path } from "../input-error.js";

/** Of each unit of loss between `from` and `to`, the reinsurer pays `share`. */
export interface Layer {
  from: number;
  to: number;
  share: number;
}

/** What a loading is charged on, for ceded claims C: (1 + loading) E C, or E C + loading × Var C. */
export type PremiumPrinciple = "expected-value" | "variance";

/** A `loading` over the expected recoveries, or a quoted `premium`. */
export type CoverPrice = { loading: number; principle?: PremiumPrinciple } | { premium: number };

/** A quota share may instead take its share of the firm's premium, less a `commission`. */
export type Price = CoverPrice | { commission: number };

/** Cover of `limit` in excess of `retention` on each claim, with terms on the year's sum (Sundt 1991). */
export interface ExcessOfLoss {
  retention: number;
  limit: number;
  /** Infinity for unlimited. */
  reinstatements: number;
  /** What a whole reinstatement costs, as a share of the price. */
  reinstatementPremium: number;
  aggregateDeductible: number;
  price: CoverPrice;
}

/** A lottery over covers of a year's loss. The probabilities sum to 1, and the layers of one cover do not overlap. */
export interface Lottery {
  covers: { probability: number; layers: Layer[] }[];
}

/** A quota share or a stop-loss of any kind. It applies to what the cover of each claim leaves. */
export interface YearCover extends Lottery {
  price: Price;
}

export type Treaty = ExcessOfLoss | YearCover;

/** A layer that pays on every claim, however many there are. */
export const PLAIN_TERMS = { reinstatements: Infinity, reinstatementPremium: 0, aggregateDeductible: 0 };

export const NO_COVER: Lottery = { covers: [{ probability: 1, layers: [] }] };

export function stopLossCover(retention: number, limit = Infinity): Lottery {
  const layers = retention < Infinity ? [{ from: retention, to: retention + limit, share: 1 }] : [];
  return { covers: [{ probability: 1, layers }] };
}

export function randomizedCover(retention: number, probability: number): Lottery {
  const [{ layers }] = stopLossCover(retention).covers;
  return {
    covers: [
      { probability, layers },
      { probability: 1 - probability, layers: [] },
    ],
  };
}

export function quotaShareCover(retained: number): Lottery {
  return { covers: [{ probability: 1, layers: [{ from: 0, to: Infinity, share: 1 - retained }] }] };
}

/** What the reinsurer pays of a loss. */
export function cededOf(layers: Layer[], loss: number): number {
  return layers.reduce((sum, { from, to, share }) => sum + share * Math.max(0, Math.min(loss, to) - from), 0);
}

/** Text that tells lists of layers apart. Every trial of a search writes it, and JSON would take several times as long. */
export function layersKey(layers: ExcessOfLoss[]): string {
  let key = "";
  for (const { retention, limit, reinstatements, reinstatementPremium, aggregateDeductible, price } of layers) {
    const cost = "premium" in price ? `for ${price.premium}` : `at ${price.loading}`;
    key += `${limit} xs ${retention} ${reinstatements} ${reinstatementPremium} ${aggregateDeductible} ${cost};`;
  }
  return key;
}

/** What one claim puts into a layer. */
export function inLayer({ retention, limit }: ExcessOfLoss, claim: number): number {
  return claim > retention ? Math.min(claim - retention, limit) : 0;
}

/** What the layer pays on the year's sum of its claims. */
export function recoveries({ limit, reinstatements, aggregateDeductible }: ExcessOfLoss, sum: number): number {
  return Math.min(Math.max(0, sum - aggregateDeductible), (reinstatements + 1) * limit);
}

/** The reinstatement premiums on that sum, as a multiple of the price. */
export function reinstated(
  { limit, reinstatements, reinstatementPremium, aggregateDeductible }: ExcessOfLoss,
  sum: number,
): number {
  return reinstatementPremium * Math.min(Math.max(0, sum - aggregateDeductible) / limit, reinstatements);
}

export function isIdle({ retention, limit }: ExcessOfLoss): boolean {
  return retention === Infinity || limit === 0;
}

/** The year's sum beyond which each further unit is settled alike: the deductible, and then all the cover if it can be spent. */
export function lastKink({ limit, reinstatements, aggregateDeductible }: ExcessOfLoss): number {
  const cover = (reinstatements + 1) * limit;
  return aggregateDeductible + (cover < Infinity ? cover : 0);
}

/** The share of each unit beyond the last kink that stays with the insurer, reinstatement premiums included. */
export function lastShare({ limit, reinstatements, reinstatementPremium }: ExcessOfLoss, price: number): number {
  return reinstatements * limit < Infinity ? 1 : (price * reinstatementPremium) / limit;
}

/** Refuses terms that mean nothing. */
export function checkLayerTerms(
  {
    limit,
    reinstatements,
    reinstatementPremium,
  }: Pick<ExcessOfLoss, "limit" | "reinstatements" | "reinstatementPremium">,
  path: Path = [],
): void {
  if (reinstatements < Infinity && !Number.isInteger(reinstatements)) {
    throw new InputError(
      `it must be a whole number, but is ${reinstatements}. For its cost, write reinstatementPremium.`,
      [...path, "reinstatements"],
    );
  }
  if (limit === Infinity && (reinstatements < Infinity || reinstatementPremium > 0)) {
    const key = reinstatements < Infinity ? "reinstatements" : "reinstatementPremium";
    throw new InputError(
      `a reinstatement restores the layer's limit, and this layer has none. Add limit, or remove ${key}.`,
      [...path, key],
    );
  }
}
