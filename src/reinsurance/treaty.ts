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

/** Where a treaty stands in a programme. */
export interface Placement {
  /** The lines that it covers. By default all that have a loss; for a layer, all that have claims. */
  lines?: string[];
  /** The part that is placed, 1 by default. It scales the price, the recoveries and the reinstatement premiums. */
  share?: number;
}

/** Cover of `limit` in excess of `retention` on each claim, with terms on the year's sum (Sundt 1991). */
export interface ExcessOfLoss extends Placement {
  retention: number;
  limit: number;
  /** Infinity for unlimited. */
  reinstatements: number;
  /** What a whole reinstatement costs, as a share of the price. */
  reinstatementPremium: number;
  /** Each one's own cost, where they differ. `reinstatementPremium` is then their mean. */
  reinstatementPremiums?: number[];
  aggregateDeductible: number;
  price: CoverPrice;
}

/** A lottery over covers of a year's loss. The probabilities sum to 1, and the layers of one cover do not overlap. */
export interface Lottery {
  covers: { probability: number; layers: Layer[] }[];
}

/** A quota share or a stop-loss of any kind. It applies to what the cover of each claim leaves. */
export interface YearCover extends Lottery, Placement {
  price: Price;
  /** It is a quota share, and so applies before any stop-loss. */
  proportional?: boolean;
  /** The premium of a quota share's lines, of which the reinsurer takes its part under a commission. */
  subjectPremium?: number;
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

export function isLayer(treaty: Treaty): treaty is ExcessOfLoss {
  return "retention" in treaty;
}

/** A cover of the year's loss at the share that is placed. */
export function placed(treaty: YearCover): Lottery {
  const { covers, share: whole = 1 } = treaty;
  if (whole === 1) return treaty;
  const scaled = (layers: Layer[]): Layer[] => layers.map((layer) => ({ ...layer, share: whole * layer.share }));
  return { covers: covers.map(({ probability, layers }) => ({ probability, layers: scaled(layers) })) };
}

const keys = new WeakMap<Treaty, string>();

/** Text that tells treaties apart by what they cede. Every trial of a search reads it, and JSON would take several times as long. */
export function shapeKey(treaty: Treaty): string {
  let key = keys.get(treaty);
  if (key !== undefined) return key;
  key = `${treaty.share ?? 1} of ${treaty.lines?.join("\n") ?? ""} `;
  if (isLayer(treaty)) {
    const { retention, limit, reinstatements, reinstatementPremium, reinstatementPremiums, aggregateDeductible } =
      treaty;
    key += `${limit} xs ${retention} ${reinstatements} ${reinstatementPremiums ?? reinstatementPremium} ${aggregateDeductible}`;
  } else {
    for (const { probability, layers } of treaty.covers) {
      key += `${treaty.proportional} ${probability}:`;
      for (const { from, to, share } of layers) key += `${share} ${from} ${to};`;
    }
  }
  keys.set(treaty, key);
  return key;
}

/** The same, with the price. */
export function treatyKey(treaty: Treaty): string {
  const { price } = treaty;
  if ("commission" in price)
    return `${shapeKey(treaty)} less ${price.commission} of ${(treaty as YearCover).subjectPremium}`;
  return `${shapeKey(treaty)} ${"premium" in price ? `for ${price.premium}` : `at ${price.loading}`}`;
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
export function reinstated(layer: ExcessOfLoss, sum: number): number {
  const { limit, reinstatements, reinstatementPremium, reinstatementPremiums: each, aggregateDeductible } = layer;
  const limits = Math.min(Math.max(0, sum - aggregateDeductible) / limit, reinstatements);
  if (!each) return reinstatementPremium * limits;
  let multiple = 0;
  for (let index = 0; index < limits; index++) multiple += each[index] * Math.min(1, limits - index);
  return multiple;
}

/** What the placed share of a layer recovers on that sum, less its reinstatement premiums. `price` is that of the whole layer. */
export function netRecovery(layer: ExcessOfLoss, price: number, sum: number): number {
  return (layer.share ?? 1) * (recoveries(layer, sum) - price * reinstated(layer, sum));
}

/** Whether a treaty cedes nothing, whatever the loss. */
export function isIdle(treaty: Treaty): boolean {
  if (treaty.share === 0) return true;
  if (isLayer(treaty)) return treaty.retention === Infinity || treaty.limit === 0;
  const cedes = ({ from, to, share }: Layer): boolean => from < to && share > 0;
  return !treaty.covers.some(({ probability, layers }) => probability > 0 && layers.some(cedes));
}

/** The year's sum beyond which each further unit is settled alike: the deductible, and then all the cover if it can be spent. */
export function lastKink({ limit, reinstatements, aggregateDeductible }: ExcessOfLoss): number {
  const cover = (reinstatements + 1) * limit;
  return aggregateDeductible + (cover < Infinity ? cover : 0);
}

/** The share of each unit beyond the last kink that stays with the insurer, reinstatement premiums included. */
export function lastShare(layer: ExcessOfLoss, price: number): number {
  const { limit, reinstatements, reinstatementPremium, share = 1 } = layer;
  return reinstatements * limit < Infinity ? 1 : 1 - share + (share * price * reinstatementPremium) / limit;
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
