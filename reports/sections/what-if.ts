import { type Labels, unitName } from "../../src/study/format.js";
import type { Control } from "../controls.js";
import { fieldHtml } from "../field.js";
import { type Html, html } from "../html.js";
import type { PageData } from "../page-data.js";
import { downloads } from "./figure.js";

function field(control: Control, labels: Labels): Html {
  const { id, label, unit, value, stops } = control;
  const slider = html`<input type="range" id="${id}-slider" max="${stops.length - 1}" value="${stops.indexOf(value)}" aria-label="${label}" aria-valuetext="${value ?? "none"}">`;
  const unitText = unit === "share" ? "as a fraction" : unitName(unit, labels);
  return fieldHtml(control, { text: String(value ?? ""), unitText, after: stops.length > 1 && slider });
}

function fieldset(legend: string, controls: Control[], labels: Labels): Html | false {
  const fields = controls.map((control) => field(control, labels));
  return fields.length > 0 && html`<fieldset><legend class="eyebrow">${legend}</legend>${fields}</fieldset>`;
}

/** `caveats` say what the page cannot compute. The script fills in the answer. */
export function whatIfSection({ study, controls, recomputes }: PageData, caveats: string[], plotted: boolean): Html {
  const notes = caveats.map((text) => html`<p class="caveat">${text}</p>`);
  if (controls.length === 0) return html`${notes}`;
  const [aims, inputs] = [false, true].map((isInput) => controls.filter(({ kind }) => (kind === "input") === isInput));
  const plot = html`<figure id="moving"><div class="title"><h3>The frontier</h3>${downloads("The frontier as changed")}</div><div class="plot"></div></figure>`;
  return html`<noscript><p>With JavaScript switched on, you can change the aims and the inputs here.</p></noscript>
<div class="needs-script">
<p>${recomputes ? `Change ${aims.length > 0 ? "an aim or " : ""}an input, and the decision is worked out again in this page.` : "Change an aim, and the recommendation moves among the points computed."}
${study.premiums && inputs.length > 0 && "The premium was already charged, so it stays when the claims change."}
The rest of the report stays as it was.</p>
${notes}
<div class="bench">
<form autocomplete="off">${fieldset("Aims", aims, study)}${fieldset("Inputs", inputs, study)}
<button type="reset">Start again</button>
${recomputes && html`<button type="button" id="save-changed">Download this scenario</button>`}
</form>
<div class="reply"><div class="answer"><p class="eyebrow" id="status"></p><p id="verdict" aria-live="polite"></p></div>${plotted ? plot : html`<div id="reasons"></div>`}
<p id="before" class="quiet">As reported, before rounding: ${study.comparison.recommendation}</p></div>
</div>
<div id="outcome"></div>
</div>`;
}
