import { capitalized, type Labels } from "../../src/study/format.js";
import { type QuoteAdvice, recommended } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { amountOf, type Cell, chanceOf, type Sheet, scoreOf, type Table, titled } from "./table.js";

const money = (value: number): Cell => amountOf(value, "money", 3);

const COLUMNS = [
  { key: "price", name: "Price", cell: money },
  {
    key: "breakEvenPrice",
    name: "Worth up to",
    cell: (value: number) => (value < Infinity ? money(value) : "any price"),
  },
  { key: "expectedRecoveries", name: "Expected recoveries", cell: money },
  { key: "reinstatementPremiums", name: "Expected reinstatement premiums", cell: money, detail: true },
  { key: "capitalRelief", name: "Capital relief", cell: (value: number) => amountOf(value, "money", 2) },
  { key: "chanceHit", name: "Years hit", cell: chanceOf },
  { key: "chanceUsedUp", name: "Years used up", cell: chanceOf },
] as const;

/** One row a treaty, in their order. A column that none needs is left out, and in a `brief` table so are the details. */
export function quotesTable(quotes: QuoteAdvice[], labels: Labels, brief = false): Table {
  const shown = COLUMNS.filter((column) => quotes.some((quote) => quote[column.key]) && !(brief && "detail" in column));
  const notes = quotes.flatMap(({ label, note }) => (note ? `${label}: ${note}` : []));
  return {
    title: "The quotes",
    note: ["At a price above what a treaty is worth, the best programme without it does better.", ...notes].join(" "),
    columns: [titled("Treaty", "money", labels), "Advice", ...shown.map(({ name }) => name)],
    rows: quotes.map((quote) => [
      quote.label,
      quote.verdict && capitalized(quote.verdict),
      ...shown.map(({ key, cell }) => (quote[key] === undefined ? undefined : cell(quote[key]))),
    ]),
  };
}

function programmesTable(study: Study): Table {
  const { renewal } = study.comparison.results[recommended(study.comparison) ?? -1] ?? {};
  const { label, unit } = scoreOf(study);
  return {
    title: "The next best programmes",
    note: "Each has its own best rule. A gap within its error may be the luck of the years drawn.",
    columns: [
      "Quotes bought",
      ...[label, "Behind the best", "Error of that gap"].map((name) => titled(name, unit, study)),
    ],
    rows: (renewal?.nextBest ?? []).map(({ taken, score, gap, error }) => [
      taken.join("; ") || "none",
      amountOf(score, unit, 4),
      ...[gap, error].map((size) => amountOf(size, unit, 2)),
    ]),
  };
}

/** The lines that add most to a bad year come first. Those after the `most` are summed. */
export function badYearTable(study: Study, most = Infinity): Table {
  const { returnPeriod, lines = [] } = study.board?.adopted.badYear ?? {};
  const ranked = lines.toSorted((a, b) => Math.max(b.gross, b.net) - Math.max(a.gross, a.net));
  const groups =
    ranked.length > most
      ? [...ranked.slice(0, most - 1).map((line) => [line]), ranked.slice(most - 1)]
      : ranked.map((line) => [line]);
  const sides = lines.some(({ gross, net }) => gross !== net) ? (["gross", "net"] as const) : (["gross"] as const);
  const sum = (some: typeof lines, side: "gross" | "net") => some.reduce((total, line) => total + line[side], 0);
  const share = (value: number): Cell => ({ value: Math.round(100 * value) / 100 || 0, unit: "share", digits: 3 });
  return {
    title: `What makes a 1-in-${returnPeriod} year`,
    note: "Each line's share of the amount by which that year is worse than the average one, under the recommendation.",
    columns: ["Line", ...(sides.length > 1 ? ["Before reinsurance", "After reinsurance"] : ["Share"])],
    rows: [
      ...groups.map((some) => [
        some.length > 1 ? "All others" : capitalized(some[0].line),
        ...sides.map((side) => share(sum(some, side) / sum(lines, side))),
      ]),
      ...(lines.length
        ? [[titled("In all, over an average year", "money", study), ...sides.map((side) => money(sum(lines, side)))]]
        : []),
    ],
  };
}

export function reinsuranceSheet(study: Study): Sheet {
  const tables = [quotesTable(study.comparison.quotes ?? [], study), programmesTable(study), badYearTable(study)];
  return { name: "Quotes and lines", tables };
}
