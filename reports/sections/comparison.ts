import type { Study } from "../../src/study/study.js";
import { type Html, html } from "../html.js";
import { resultsTable } from "./results-table.js";

export function comparisonSection(study: Study): Html {
  const { results, best, objective } = study.comparison;
  const rows = results.map((result, entry) => ({ ...result, entry }));
  const notes = results.flatMap(({ label, warnings }, entry) =>
    entry === best ? [] : warnings.map((text) => html`<p class="quiet"><b>${label}:</b> ${text}</p>`),
  );
  return html`<p>Each strategy is shown at its best, or as the scenario fixes it. The aim is to ${objective}.</p>
${resultsTable(study, rows, best, study.objective.weights)}
${notes}`;
}
