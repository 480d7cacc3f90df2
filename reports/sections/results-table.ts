import { range, sum } from "d3";
import { columnsOf, TODAY } from "../../src/study/advice/columns.js";
import { capitalized } from "../../src/study/format.js";
import type { Result } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { briefDigits, rounded } from "../amounts.js";
import { type Html, html } from "../html.js";
import { isOneMetric } from "../tables/table.js";
import { cells, head, numberColumn, swatch } from "./parts.js";

export interface Row
  extends Pick<Result, "label" | "action" | "metrics" | "score" | "feasible" | "current" | "earlyRuin" | "dueToday"> {
  entry: number;
  /** Why the row is not like the others. */
  remark?: string;
}

/** More columns than this do not fit on paper, so the table is continued below. */
const MOST_COLUMNS = 7;

function description({ action, remark, feasible, current, dueToday }: Row, isBest: boolean): Html {
  const badges = [
    isBest && html` <span class="badge">recommended</span>`,
    current && html` <span class="badge">today's policy</span>`,
    dueToday?.windsUp && html` <span class="badge amiss">winds up</span>`,
    !feasible && html` <span class="badge amiss">misses a limit</span>`,
    remark && html` <span class="badge amiss">${remark}</span>`,
  ];
  return html`${badges}<small>${capitalized(action)}</small>`;
}

/** One row for each strategy, and one column for each metric. A score that is just one metric gets no column. */
export function resultsTable(study: Study, rows: Row[], best: number | null, weights?: Record<string, number>): Html {
  const all = [
    ...columnsOf(rows, study.metrics).map(({ about: { label, unit }, textOf }) => ({
      ...numberColumn(label, unit, study),
      text: (row: Row) => textOf(row, briefDigits(unit)),
    })),
    ...TODAY.filter(({ key }) => rows.some(({ dueToday }) => dueToday?.[key])).map(({ key, label }) => ({
      ...numberColumn(label, "money", study),
      text: ({ dueToday }: Row) => rounded(dueToday?.[key] ?? 0, "money"),
    })),
  ];
  if (!isOneMetric(weights)) {
    const error = ({ metrics }: Row) =>
      sum(Object.entries(weights ?? {}), ([name, weight]) => Math.abs(weight) * metrics[name]?.error);
    const text = (row: Row) => (Number.isNaN(row.score) ? "–" : rounded(row.score, "number", 5, error(row)));
    all.unshift({ ...numberColumn("Score", "number", study), text });
  }
  const size = Math.ceil(all.length / Math.ceil(all.length / MOST_COLUMNS));
  const tables = range(0, all.length, size).map((from) => {
    const columns = all.slice(from, from + size);
    const body = rows.map((row) => {
      const isBest = row.entry === best;
      const name = html`${swatch(row.entry)}${row.label}${from === 0 && description(row, isBest)}`;
      const texts = columns.map(({ text }) => text(row));
      return html`<tr${isBest && html` class="best"`}><th scope="row">${name}</th>${cells(columns, texts)}</tr>\n`;
    });
    return html`<table class="stacked">${head({ name: "Strategy" }, columns)}<tbody>${body}</tbody></table>`;
  });
  return html`${tables}`;
}
