import type { Item } from "../../../src/study/form.js";
import { showNumber } from "../../../src/study/format.js";
import { listed } from "../../../src/wording.js";
import { MOST_COMBINED } from "./parts.js";

const isLayer = ({ type }: Item): boolean => type === "layer";

function spanOf({ answers }: Item): [retention: number, limit: number] {
  return [Number(answers.retention?.value), Number(answers.limit?.value ?? Infinity)];
}

/** Layers that do not overlap fit together, and with one treaty on the year's loss. */
function fits(first: Item, second: Item): boolean {
  if (!isLayer(first) || !isLayer(second)) return isLayer(first) || isLayer(second);
  const [[a, aLimit], [b, bLimit]] = [first, second].map(spanOf);
  // 0.2 xs 0.1 ends at 0.3, whatever binary arithmetic makes of it.
  return Math.max(a, b) >= Number(Math.min(a + aLimit, b + bLimit).toPrecision(13));
}

/** The sets of quotes to try, from no cover up. What the firm holds today is always among them. */
export function programmesOf(quotes: Item[], held: Item[]): Item[][] {
  const all: Item[][] = [[]];
  for (const quote of quotes) {
    const bases = quotes.length > MOST_COMBINED ? [[]] : all.filter((set) => set.every((other) => fits(other, quote)));
    all.push(...bases.map((set) => [...set, quote]));
  }
  if (quotes.length > MOST_COMBINED && held.length > 1) all.push(held);
  return all.sort((a, b) => a.length - b.length);
}

export function programmeLabel(programme: Item[]): string {
  if (programme.length === 0) return "no cover";
  const numbers = listed(
    programme.map(({ number }) => String(number)),
    "and",
  );
  if (programme.length > 1) return `quotes ${numbers}`;
  const [quote] = programme;
  const [retention, limit] = spanOf(quote).map((amount) => (amount < Infinity ? showNumber(amount, 6) : "unlimited"));
  const cover = isLayer(quote) ? `${limit} xs ${retention}` : quote.type === "share" ? "quota share" : "stop-loss";
  return `quote ${numbers}, ${cover}`;
}

function treatyOf(quote: Item) {
  const { held: _, ...terms } = quote.answers;
  const aggregate = terms.limit ? "bounded-stop-loss" : "stop-loss";
  return { type: isLayer(quote) ? "excess-of-loss" : quote.type === "share" ? "quota-share" : aggregate, ...terms };
}

/** A strategy's `reinsurance`, with the treaty on the year's loss last. */
export function reinsuranceOf(programme: Item[]) {
  const treaties = programme.toSorted((a, b) => Number(isLayer(b)) - Number(isLayer(a))).map(treatyOf);
  return treaties.length > 1 ? treaties : treaties[0];
}
