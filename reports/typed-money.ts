// Amounts as people type them, such as "300m" or "€300,000,000", in the unit of a scenario.
import { typedNumber, whyNoNumber } from "../src/fields/read-number.js";
import { capitalized, type Labels, showNumber } from "../src/study/format.js";
import { quoted } from "../src/wording.js";

const MULTIPLES: [words: RegExp, size: number][] = [
  [/^(?:|ones?|units?)$/i, 1],
  [/^(?:k|thousands?|tsd|'?000s?)$/i, 1e3],
  [/^(?:m|mm|mn|mln|mio|millions?)$/i, 1e6],
  [/^(?:b|bn|mrd|billions?)$/i, 1e9],
];

/** The codes of the currencies that a sign may stand for. */
const SIGNS: Record<string, RegExp> = {
  "€": /^eur/i,
  "£": /^gbp|pound/i,
  $: /^\w\wD$|^MXN$|dollar/i,
  "¥": /^jpy|^cny|yen|yuan/i,
};

const CURRENCY = "[€£$¥]|[A-Z]{3}";
const MONEY = new RegExp(`^([-−+]?) ?(${CURRENCY})? ?([-−]?[\\d.,][\\d.,'’_ ]*?) ?([A-Za-z]*?)\\.? ?(${CURRENCY})?$`);

/** How many ones a unit such as "million" is. */
export function sizeOfUnit(unit = ""): number | undefined {
  return MULTIPLES.find(([words]) => words.test(unit.trim()))?.[1];
}

const isCurrency = (mark: string): boolean => mark in SIGNS || Intl.supportedValuesOf("currency").includes(mark);

function isOther(mark: string, currency: string): boolean {
  const marks = [mark, currency.toUpperCase()];
  return marks[0] !== marks[1] && !SIGNS[mark]?.test(currency) && !SIGNS[currency]?.test(mark);
}

/**
 * An amount with a multiple or a currency, which is money itself and is converted to the unit of the `labels`. A text
 * in return says why it cannot be. Undefined for anything else, bare digits included.
 *
 * @example typedMoney("€300,000,000", { unit: "million" }) // 300
 */
export function typedMoney(typed: string, { currency, unit }: Labels): number | string | undefined {
  const text = typed.normalize("NFKC").replace(/\s+/g, " ");
  // "300 MIO" ends in a multiple, though it has a code's three capitals.
  const plain = text.replace(/[A-Z]{3,}$/, (word) => (sizeOfUnit(word) ? word.toLowerCase() : word));
  const [, sign = "", before, digits = "", multiple = "", after] = (text.length < 60 && MONEY.exec(plain)) || [];
  const [mark, size, own] = [before ?? after, sizeOfUnit(multiple), sizeOfUnit(unit)];
  if (!(mark || multiple) && (/^[^a-z]*(?:e[+-]?\d+)?$/i.test(text) || typeof typedNumber(text) === "number"))
    return undefined;
  if (!digits || !size || (mark && !isCurrency(mark)))
    return `${quoted(text)} is not an amount. Write it like 300, 300m or 1.2 bn.`;
  if (mark && currency && isOther(mark, currency))
    return `The amounts are in ${currency}, and no currency is converted. Write this one in ${currency}.`;
  if (!own) return `The unit ${quoted(unit ?? "")} is not known here. Write the digits alone, in that unit.`;
  // Whole money has no three decimals, so the mark in €300,000 sets thousands apart.
  const number = typedNumber(sign + (multiple ? digits : digits.replace(/^([1-9]\d{0,2})[,.](\d{3})$/, "$1$2")));
  if (typeof number !== "number") return capitalized(whyNoNumber(digits));
  if (!multiple && own > 1 && number !== 0 && Math.abs(number) < Math.max(1000, own / 100)) {
    const shown = showNumber(number, 12);
    return `${quoted(text)} may mean ${shown} or ${shown} ${unit}. Leave out the currency, or add the multiple.`;
  }
  return Number(((number * size) / own).toPrecision(15));
}
