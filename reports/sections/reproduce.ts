import { changed } from "../../src/scenario/change.js";
import { createShow, showNumber } from "../../src/study/format.js";
import { claimsListsOf, meanOf } from "../../src/study/sensitivity/claims-lists.js";
import type { Study } from "../../src/study/study.js";
import { type Html, html } from "../html.js";
import { scenarioText } from "../scenario-text.js";

/** Longer lists of claims are counted, not printed. */
const MOST_PRINTED = 100;

function shellWord(word: string): string {
  return /^[\w.+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The study's scenario, with a count in place of each long list of claims that is written into it. */
export function abridged(study: Study): Study["document"] {
  let { document } = study;
  for (const { path, amounts, weights, inFile } of claimsListsOf(study)) {
    if (inFile || amounts.length <= MOST_PRINTED) continue;
    document = changed(document, [...path, "values"], `(${amounts.length} amounts)`) as Study["document"];
    if (weights) document = changed(document, [...path, "weights"], `(${weights.length} weights)`) as Study["document"];
  }
  return document;
}

export function reproduceSection(study: Study, downloadable: boolean): Html {
  const show = createShow(study);
  const flags = Object.entries(study.options).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name} ${shellWord(String(value))}`,
  );
  const [x, y] = study.tradeOff ?? [];
  const { frontier } = study;
  if (frontier && (frontier.x !== x || frontier.y !== y)) flags.push(`--x ${frontier.x} --y ${frontier.y}`);
  const lists = claimsListsOf(study).map((list) => {
    const { path, amounts } = list;
    const [count, average] = [showNumber(amounts.length, 12), show(meanOf(list), "money")];
    return html`<p>The list under <code>${path.join(".")}</code> holds ${count} amounts, with a mean of ${average}.</p>`;
  });
  return html`<div class="columns tight">
<div><pre>${scenarioText(abridged(study), study.placeholders)}</pre></div>
<div>
<p>Made by finetti ${study.version}, with the seed ${study.options.seed}. The same version, scenario and settings give the
same numbers:</p>
<pre>finetti report scenario.yaml ${flags.map((flag) => html`<span class="unit">${flag}</span> `)}</pre>
${lists}
${study.plugins.length > 0 && html`<p>It also needs the plug-ins behind ${study.plugins.join(", ")}.</p>`}
${downloadable && html`<p class="needs-script"><button type="button" id="save-scenario">Download the scenario</button></p>`}
</div></div>`;
}
