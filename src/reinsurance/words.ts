import type { Show } from "../contracts/strategy.js";
import { counted, listed } from "../wording.js";
import { type ExcessOfLoss, isIdle, type Lottery, type Price } from "./treaty.js";

export const BUY_NONE = "buy no reinsurance";

function priceInWords(price: Price | undefined, show: Show): string {
  if (price && "premium" in price) return ` for ${show(price.premium, "money")}`;
  return price && "commission" in price ? ` at a commission of ${show(price.commission, "share")}` : "";
}

function termsInWords(layer: ExcessOfLoss, show: Show): string {
  const { limit, reinstatements, reinstatementPremium, aggregateDeductible } = layer;
  const paid = reinstatementPremium > 0 ? ` at ${show(reinstatementPremium, "share")}` : "";
  const limited = limit < Infinity && (reinstatements < Infinity || paid !== "");
  const terms = [
    limited &&
      (reinstatements === 0
        ? "no reinstatement"
        : `${reinstatements < Infinity ? counted(reinstatements, "reinstatement") : "reinstatements"}${paid}`),
    aggregateDeductible > 0 && `an aggregate deductible of ${show(aggregateDeductible, "money")}`,
  ].filter((term) => typeof term === "string");
  return terms.length ? ` with ${listed(terms, "and")}` : "";
}

function layerInWords(layer: ExcessOfLoss, show: Show): string | undefined {
  if (isIdle(layer)) return undefined;
  const [retention, limit] = [show(layer.retention, "money"), show(layer.limit, "money")];
  const cover =
    layer.limit < Infinity
      ? `cover ${limit} of each claim above ${retention}`
      : `retain up to ${retention} of each claim`;
  return cover + termsInWords(layer, show);
}

function lotteryInWords({ covers }: Lottery, show: Show, most: number): string | undefined {
  const [{ probability, layers }] = covers;
  const [{ from = Infinity, to = from, share = 0 } = {}] = layers;
  if (probability === 0 || share === 0 || from === to || from >= most) return undefined;
  if (share < 1) return `keep ${show(1 - share, "share")} of the year's loss`;
  const limit = to < most ? ` up to a limit of ${show(to - from, "money")}` : "";
  const loss = from > 0 ? `year's loss above ${show(from, "money")}` : limit ? "year's loss" : "whole loss";
  return `cede the ${loss}${limit}${probability < 1 ? ` with probability ${show(probability, "share")}` : ""}`;
}

/**
 * A treaty as a lower-case command, or undefined if it cedes nothing. No year's loss is above `most`.
 *
 * @example "cover 150 of each claim above 50 with 1 reinstatement at 100% for 20"
 */
export function describeTreaty(
  treaty: ExcessOfLoss | (Lottery & { price?: Price }),
  show: Show,
  most = Infinity,
): string | undefined {
  const cover = "covers" in treaty ? lotteryInWords(treaty, show, most) : layerInWords(treaty, show);
  return cover && cover + priceInWords(treaty.price, show);
}
