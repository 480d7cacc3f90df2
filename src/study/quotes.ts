// The treaties of a comparison, bought or not: their order, and what is said of them.

import type { Show } from "../contracts/strategy.js";
import { counted } from "../wording.js";
import { listOf } from "./format.js";
import type { Finding, QuoteAdvice } from "./results.js";

/** A treaty that pays in fewer of a table's years has its expected recoveries known to a fifth at best. */
const FEW_YEARS = 25;

export const buys = ({ verdict }: Pick<QuoteAdvice, "verdict">): boolean => verdict === "buy" || verdict === "keep";

/** What is bought comes first, and then the quote that is furthest below its break-even price. */
export function rankedQuotes(quotes: QuoteAdvice[]): QuoteAdvice[] {
  const margin = ({ breakEvenPrice = -Infinity, price = 0 }: QuoteAdvice): number => breakEvenPrice - price;
  return quotes.toSorted((a, b) => Number(buys(b)) - Number(buys(a)) || Math.sign(margin(b) - margin(a)) || 0);
}

const VERDICTS = { buy: "Buy it.", keep: "Keep it.", drop: "Drop it.", decline: "Decline it." };

function breakEvenInWords(
  { breakEvenPrice: price }: QuoteAdvice,
  money: (value: number) => string,
): string | undefined {
  if (price === undefined) return undefined;
  if (price === Infinity) return "Without it, the aims cannot be met.";
  return price === 0 ? "It is not worth buying at any price." : `It breaks even at a price of ${money(price)}.`;
}

/** Each quote that has a price, in sentences. */
export function quoteFindings(quotes: QuoteAdvice[], show: Show): Finding[] {
  const money = (value: number): string => show(Number(value.toPrecision(3)), "money");
  return quotes.flatMap((quote) => {
    const { label, price, expectedRecoveries, reinstatementPremiums = 0, verdict, note } = quote;
    if (price === undefined) return [];
    const extra =
      reinstatementPremiums > 0 ? `, and ${money(reinstatementPremiums)} in expected reinstatement premiums` : "";
    const pays = expectedRecoveries === undefined ? "" : `, for expected recoveries of ${money(expectedRecoveries)}`;
    const account = `The treaty "${label}" costs ${money(price)} a year${extra}${pays}.`;
    const sentences = [account, breakEvenInWords(quote, money), note ?? (verdict && VERDICTS[verdict])];
    const values = Object.entries(quote).filter(([, value]) => typeof value === "number");
    return [{ topic: "treaty", text: sentences.filter(Boolean).join(" "), values: Object.fromEntries(values) }];
  });
}

/** Says where the verdict on a treaty rests on a few years of a table. */
export function fewYearsWarnings(quotes: QuoteAdvice[]): string[] {
  const few = quotes.flatMap(({ label, yearsHit = Infinity }) =>
    yearsHit < FEW_YEARS ? `"${label}" pays in ${yearsHit > 0 ? counted(yearsHit, "year") : "no year"}` : [],
  );
  if (!few.length) return [];
  const [its, them] = few.length > 1 ? ["their", "them"] : ["its", "it"];
  return [
    `In the table of years, ${listOf(few)}, so ${its} merit rests on a few years, and another run of the model could change the advice on ${them}. Use more years, or a fitted law for the large losses.`,
  ];
}
