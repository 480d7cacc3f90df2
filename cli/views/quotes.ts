import type { Scenario } from "../../src/scenario/scenario.js";
import { showNumber, unitName } from "../../src/study/format.js";
import type { QuoteAdvice } from "../../src/study/results.js";
import { table } from "./table.js";

const money = (value: number): string => showNumber(value, 3);
const chance = (value: number): string => `${showNumber(100 * value, 2)}%`;

const COLUMNS = [
  { key: "price", heading: "Price", show: money },
  { key: "breakEvenPrice", heading: "Break-even", show: (value: number) => (value < Infinity ? money(value) : "any") },
  { key: "expectedRecoveries", heading: "Recoveries", show: money },
  { key: "reinstatementPremiums", heading: "Reinstating", show: money },
  { key: "capitalRelief", heading: "Capital relief", show: money },
  { key: "chanceHit", heading: "Hit", show: chance },
  { key: "chanceUsedUp", heading: "Used up", show: chance },
] as const;

/** One row a treaty, with the notes below. A column that no treaty needs is left out. */
export function quotesTable(quotes: QuoteAdvice[], scenario: Scenario): string {
  if (!quotes.length) return "";
  const columns = COLUMNS.filter(({ key }) =>
    quotes.some((quote) => (key === "reinstatementPremiums" ? quote[key] : quote[key] !== undefined)),
  );
  const unit = unitName("money", scenario);
  const rows = quotes.map((quote) => [
    quote.label,
    quote.verdict ?? "–",
    ...columns.map(({ key, show }) => (quote[key] === undefined ? "–" : show(quote[key]))),
  ]);
  return [
    table([unit ? `Treaty (${unit})` : "Treaty", "Advice", ...columns.map(({ heading }) => heading)], rows, 2),
    ...quotes.flatMap(({ label, note }) => (note ? `Note (${label}): ${note}` : [])),
  ].join("\n");
}
