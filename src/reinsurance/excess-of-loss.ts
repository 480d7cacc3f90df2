import type { Show } from "../contracts/strategy.js";
import type { Path } from "../input-error.js";
import { InputError } from "../input-error.js";
import { counted, listed } from "../wording.js";

/** A `loading` over the expected recoveries, or a quoted `premium`. */
export type CoverPrice = { loading: number } | { premium: number };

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

/** Such as "cover 150 of each claim above 50 with 1 reinstatement at 100% for 20". */
export function describeLayer(layer: ExcessOfLoss, show: Show): string {
  const { retention, limit, reinstatements, reinstatementPremium, aggregateDeductible, price } = layer;
  if (isIdle(layer)) return "buy no layer";
  const paid = reinstatementPremium > 0 ? ` at ${show(reinstatementPremium, "share")}` : "";
  const limited = limit < Infinity && (reinstatements < Infinity || paid !== "");
  const terms = [
    limited &&
      (reinstatements === 0
        ? "no reinstatement"
        : `${reinstatements < Infinity ? counted(reinstatements, "reinstatement") : "reinstatements"}${paid}`),
    aggregateDeductible > 0 && `an aggregate deductible of ${show(aggregateDeductible, "money")}`,
  ].filter((term) => typeof term === "string");
  const cover =
    limit < Infinity
      ? `cover ${show(limit, "money")} of each claim above ${show(retention, "money")}`
      : `cede each claim above ${show(retention, "money")}`;
  return `${cover}${terms.length ? ` with ${listed(terms, "and")}` : ""}${"premium" in price ? ` for ${show(price.premium, "money")}` : ""}`;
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
