import { columnsOf } from "../../src/study/advice/columns.js";
import { recommended } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { meaningOf } from "../headline.js";
import { type Html, html } from "../html.js";
import { resultsTable } from "./results-table.js";

/** What each column means. A firm's own metrics go without saying, and so does a name that says it all. */
function meanings({ comparison: { results }, metrics }: Study): string {
  const columns = columnsOf(results, metrics).filter(({ name, about }) => !/\d$/.test(name) && meaningOf(about));
  const doomed = results.some(({ metrics: found }) => found.ruinProbability?.value === 1 && found.lifetime);
  const mortal = results.some(
    ({ metrics: found }) => found.lifetime?.value === Infinity && found.ruinProbability?.value > 0,
  );
  return [
    ...columns.map(({ about }) => `${about.label}: ${about.meaning}.`),
    ...(doomed ? ["A firm whose surplus cannot grow for ever is ruined some day, so what counts is how soon."] : []),
    ...(mortal ? ["A lifetime of ∞ is an average over futures of which some never end. Ruin is still possible."] : []),
  ].join(" ");
}

export function comparisonSection(study: Study): Html {
  const { results, best, objective } = study.comparison;
  const rows = results.map((result, entry) => ({ ...result, entry }));
  const notes = results.flatMap(({ label, warnings }, entry) =>
    entry === best ? [] : warnings.map((text) => html`<p class="quiet"><b>${label}:</b> ${text}</p>`),
  );
  return html`<p>Each strategy is shown at its best, or as the scenario fixes it. The aim is to ${objective}.</p>
${resultsTable(study, rows, recommended(study.comparison), study.objective.weights)}
${notes}
<p class="quiet shared">${meanings(study)}</p>`;
}
