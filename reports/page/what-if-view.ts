import { capitalized } from "../../src/study/format.js";
import type { Finding, Frontier, QuoteAdvice } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { frontierPlot } from "../frontier-plot.js";
import { html } from "../html.js";
import { findingList, warningBox } from "../sections/parts.js";
import { type Row, resultsTable } from "../sections/results-table.js";
import { tableHtml } from "../sections/table.js";
import { quotesTable } from "../tables/quotes.js";
import { enliven } from "./live-figure.js";

const STATUS = {
  original: "As reported",
  near: "Nearest computed point; refining",
  computed: "Nearest computed point",
  stale: "Computing",
  done: "With your changes",
  failed: "No answer",
};

export type State = keyof typeof STATUS;

export interface Outcome {
  rows: Row[];
  best: number | null;
  weights?: Record<string, number>;
  verdict?: string;
  findings?: Finding[];
  quotes?: QuoteAdvice[];
  warnings: string[];
}

export interface View {
  /** Says where the answer stands, and leaves the last one in place. */
  announce(state: State, verdict?: string): void;
  show(state: State, outcome: Outcome): void;
  /** Without a frontier, the last one is greyed out. `entries` are the positions of its curves in the scenario. */
  plot(outcome: Outcome, frontier?: Frontier, entries?: number[]): void;
}

function advised({ rows, best }: Outcome): number | null {
  return rows.some(({ entry, score }) => entry === best && Number.isFinite(score)) ? best : null;
}

export function createView(section: HTMLElement, study: Study): View {
  const [status, verdict, table] = ["#status", "#verdict", "#outcome"].map(
    (id) => section.querySelector(id) as HTMLElement,
  );
  const figure = section.querySelector<HTMLElement>("#moving");
  const reasons = section.querySelector("#reasons");
  let redraw: ReturnType<typeof enliven> | undefined;

  function announce(state: State, text?: string): void {
    section.dataset.state = state;
    status.textContent = STATUS[state];
    if (text) verdict.textContent = text;
  }

  return {
    announce,
    show(state, outcome) {
      const { rows, best, weights, warnings } = outcome;
      const chosen = rows.find(({ entry }) => entry === best);
      const plain = chosen ? `${capitalized(chosen.action)} (${chosen.label}).` : "No computed point meets the limits.";
      announce(state, outcome.verdict ?? plain);
      if (reasons) reasons.innerHTML = findingList(outcome.findings ?? []).markup;
      table.innerHTML =
        html`${warningBox("Take note", warnings)}${resultsTable(study, rows, advised(outcome), weights)}${tableHtml(quotesTable(outcome.quotes ?? [], study, true))}`.markup;
    },
    plot(outcome, frontier, entries) {
      if (!figure) return;
      const choices = outcome.rows.filter(({ entry }) => entries?.includes(entry) ?? true);
      const plot = frontier && frontierPlot(frontier, study.metrics, choices, advised(outcome), entries);
      figure.setAttribute("aria-busy", String(!plot));
      if (!plot) return;
      const named = { ...plot, id: "what-if-frontier" };
      if (redraw) redraw(named);
      else redraw = enliven(figure, named, study);
    },
  };
}
