import { columnsOf } from "../../src/study/advice/columns.js";
import { recommended } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { type Html, html } from "../html.js";
import type { Plots } from "../plots-of.js";
import { assumptionsSheet, modelRiskSheet } from "../tables/assumptions.js";
import { methodsSheet } from "../tables/methods.js";
import { outlookSheet } from "../tables/outlook.js";
import { reinsuranceSheet } from "../tables/quotes.js";
import { sensitivitySheet } from "../tables/sensitivity.js";
import type { Sheet } from "../tables/table.js";
import { evidenceSection } from "./evidence.js";
import { figure } from "./figure.js";
import { findingList, warningBox } from "./parts.js";
import { resultsTable } from "./results-table.js";
import { tablesHtml } from "./table.js";

export type Part = [id: string, title: string, body: Html | false | undefined];

/** What each column means. A firm's own metrics go without saying, and so does a name that says it all. */
function meanings({ comparison: { results }, metrics }: Study): string {
  const columns = columnsOf(results, metrics).filter(
    ({ name, about }) => !/\d$/.test(name) && about.meaning !== `chance of ${about.label.toLowerCase()}`,
  );
  const mortal = results.some(
    ({ metrics: found }) => found.lifetime?.value === Infinity && found.ruinProbability?.value > 0,
  );
  return [
    ...columns.map(({ about }) => `${about.label}: ${about.meaning}.`),
    ...(mortal ? ["A lifetime of ∞ is an average over futures of which some never end. Ruin is still possible."] : []),
  ].join(" ");
}

function comparison(study: Study): Html {
  const { results, objective, warnings, findings } = study.comparison;
  const rows = results.map((result, entry) => ({ ...result, entry }));
  const notes = results.flatMap(({ label, warnings: own }) => own.map((text) => `${label}: ${text}`));
  return html`<p>Each strategy is shown at its exact optimum, or as the scenario fixes it. The aim is to ${objective}.
${study.board?.isRounded && "The paper's figures are for the round rule. The quotes were judged, and the inputs moved, at the exact one."}</p>
${resultsTable(study, rows, recommended(study.comparison), study.objective.weights)}
<p class="quiet shared">${meanings(study)}</p>
${warningBox("Take note", [...warnings, ...notes, ...study.omissions])}
${findingList(findings)}`;
}

/** What an actuary checks. Its tables are the workbook's. */
export function appendixOf(study: Study, { evidence, tornados, todaysFan }: Plots): Part[] {
  const tables = (...sheets: ((study: Study) => Sheet)[]) => tablesHtml(sheets.flatMap((sheet) => sheet(study).tables));
  const plots = (some: Plots["tornados"] | Plots["paper"]) =>
    some.length > 0 && html`<div class="columns">${some.map((plot) => figure(plot, study))}</div>`;
  const { sensitivity, doubts = [] } = study;
  const doubted = warningBox(
    "The gravest doubts",
    doubts.map(({ text }) => text),
  );
  return [
    ["comparison", "The strategies in full", comparison(study)],
    ["quotes", "Quotes and lines", tables(reinsuranceSheet)],
    ["outlook", "The next ten years", html`${plots(todaysFan)}${tables(outlookSheet)}`],
    ["assumptions", "Assumptions and model risk", html`${doubted}${tables(assumptionsSheet, modelRiskSheet)}`],
    [
      "robustness",
      "If the inputs are wrong",
      sensitivity && html`${findingList(sensitivity.findings)}${plots(tornados)}${tables(sensitivitySheet)}`,
    ],
    ["evidence", "More plots", evidenceSection(evidence, study)],
    ["methods", "Methods, errors and cross-checks", tables(methodsSheet)],
  ];
}
