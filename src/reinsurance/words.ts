import type { Show } from "../contracts/strategy.js";
import { counted, listed, rounded } from "../wording.js";
import { type ExcessOfLoss, isIdle, isLayer, type Lottery, type Placement, type Price, type Treaty } from "./treaty.js";

export const BUY_NONE = "buy no reinsurance";

function priceInWords(price: Price | undefined, show: Show): string {
  if (price && "premium" in price) return ` for ${show(price.premium, "money")}`;
  return price && "commission" in price ? ` at a commission of ${show(price.commission, "share")}` : "";
}

function termsInWords(layer: ExcessOfLoss, show: Show): string {
  const {
    limit,
    reinstatements,
    reinstatementPremium,
    reinstatementPremiums = [reinstatementPremium],
    aggregateDeductible,
  } = layer;
  const paid =
    reinstatementPremium > 0
      ? ` at ${listed(
          reinstatementPremiums.map((cost) => show(cost, "share")),
          "and",
        )}`
      : "";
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
  const claim = layer.lines ? `${listed(layer.lines, "or")} claim` : "claim";
  const cover =
    layer.limit < Infinity
      ? `cover ${limit} of each ${claim} above ${retention}`
      : `retain up to ${retention} of each ${claim}`;
  return cover + termsInWords(layer, show);
}

function lotteryInWords({ covers, lines }: Lottery & Placement, show: Show, most: number): string | undefined {
  const [{ probability, layers }] = covers;
  const [{ from = Infinity, to = from, share = 0 } = {}] = layers;
  if (probability === 0 || share === 0 || from === to || from >= most) return undefined;
  const ofLines = lines ? ` on ${listed(lines, "and")}` : "";
  if (share < 1) return `keep ${show(1 - share, "share")} of the year's loss${ofLines}`;
  const limit = to < most ? ` up to a limit of ${show(to - from, "money")}` : "";
  const loss = `${from > 0 || limit ? "year's" : "whole"} loss${ofLines}${from > 0 ? ` above ${show(from, "money")}` : ""}`;
  return `cede the ${loss}${limit}${probability < 1 ? ` with probability ${show(probability, "share")}` : ""}`;
}

/**
 * A treaty as a lower-case command, or undefined if it cedes nothing. No year's loss is above `most`.
 *
 * @example "cover 150 of each claim above 50 with 1 reinstatement at 100% for 20"
 */
export function describeTreaty(
  treaty: ExcessOfLoss | (Lottery & Placement & { price?: Price }),
  show: Show,
  most = Infinity,
): string | undefined {
  const cover = "covers" in treaty ? lotteryInWords(treaty, show, most) : layerInWords(treaty, show);
  const { share = 1 } = treaty;
  if (!cover || share === 0) return undefined;
  return `${cover}${priceInWords(treaty.price, show)}${share < 1 ? ` (${show(share, "share")} placed)` : ""}`;
}

/** A treaty's name in a table, such as "storm, 70 xs 80". A term that is NaN is still to be searched. */
export function labelOf(treaty: Treaty): string {
  const amount = (value: number): string =>
    value === Infinity ? "unlimited" : value >= 1e6 ? `${rounded(value / 1e6, 4)}m` : rounded(value, 4);
  const span = (from: number, width: number): string =>
    Number.isNaN(from + width) ? "" : `${amount(width)} xs ${amount(from)}`;
  const lines = treaty.lines ? `${listed(treaty.lines, "and")}, ` : "";
  if (isLayer(treaty)) return lines + (span(treaty.retention, treaty.limit) || "layer");
  const [{ from = Number.NaN, to = from, share = 0 } = {}] = treaty.covers[0].layers;
  const terms = treaty.proportional
    ? `quota share ${share > 0 ? `of ${rounded(100 * share, 3)}%` : ""}`
    : `stop-loss ${span(from, to - from)}`;
  return lines + terms.trim();
}
