import { type Column, columnsOf } from "../../src/study/advice/columns.js";
import { dueTodayInWords } from "../../src/study/advice/due-today.js";
import { capitalized, unitName } from "../../src/study/format.js";
import { type Result, recommended } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { briefDigits } from "../amounts.js";
import { type Html, html } from "../html.js";
import type { Plot } from "../plots/plot.js";
import { figure } from "./figure.js";
import { findingList, warningBox } from "./parts.js";

const MOST_TILES = 4;
/** A headline with more characters than this is set smaller. */
const LONG = 55;

function tiles(study: Study, chosen: Result): Html {
  const wanted = [...Object.keys(study.objective.weights ?? {}), ...chosen.constraints.map(({ metric }) => metric)];
  // Where room is short, the ruin of ten years says more than that of one.
  const rank = ({ name }: Column) =>
    wanted.includes(name) ? wanted.indexOf(name) : wanted.length + Number(name === "ruinWithinOneYear");
  const columns = columnsOf([chosen], study.metrics).sort((a, b) => rank(a) - rank(b));
  const tile = ({ about: { label, unit, meaning }, textOf }: Column) => {
    const value = textOf(chosen, briefDigits(unit));
    const amount = html`<b${value.length > 9 && html` class="long"`}>${value}</b> <span class="unit">${unitName(unit, study)}</span>`;
    return html`<div><dt>${label}</dt><dd>${amount}<small class="meaning">${meaning}</small></dd></div>`;
  };
  return html`<dl class="tiles">${columns.slice(0, MOST_TILES).map(tile)}</dl>`;
}

/** The first screen: what to do, what it yields, what it costs, and what to beware of. */
export function decisionSection(study: Study, plot: Plot | undefined): Html {
  const { results, best, recommendation, objective, findings, warnings } = study.comparison;
  const chosen = results[recommended(study.comparison) ?? -1] as Result | undefined;
  const headline = chosen ? `${capitalized(chosen.action)}.` : recommendation;
  const cautions = [...warnings, ...(best === null ? [] : results[best].warnings)].filter((text) => text !== headline);
  const consequences = chosen ? dueTodayInWords(chosen, study) : [];
  const standing = results.length > 1 ? `is the best of the ${results.length} compared` : "is the only one studied";
  return html`<section id="decision">
<p class="eyebrow">${chosen ? "Recommendation" : "No recommendation"}</p>
<h2${headline.length > LONG && html` class="long"`}>${headline}</h2>
${consequences.length > 0 && html`<p><b>${consequences.join(" ")}</b></p>`}
<p>${chosen && html`The strategy <b>${chosen.label}</b> ${standing}. `}The aim is to ${objective}.</p>
${chosen && tiles(study, chosen)}
${warningBox("Take note", cautions)}
<div class="columns">${findingList([...findings, ...(study.sensitivity?.findings ?? [])])}${plot && figure(plot, study)}</div>
${study.omissions.map((text) => html`<p class="quiet">${text}</p>`)}
</section>`;
}
