import { capitalized, unitName } from "../../src/study/format.js";
import { type Result, recommended } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { brief } from "../amounts.js";
import { type Html, html } from "../html.js";
import type { Plot } from "../plots/plot.js";
import { figure } from "./figure.js";
import { findingList, warningBox } from "./parts.js";

const MOST_TILES = 4;
/** A headline with more characters than this is set smaller. */
const LONG = 55;

function tiles(study: Study, { metrics, constraints }: Result): Html {
  const wanted = [...Object.keys(study.objective.weights ?? {}), ...constraints.map(({ metric }) => metric)];
  // Beside a lifetime, a ruin that is certain to come some day adds nothing.
  const implied = (name: string) => name === "ruinProbability" && metrics.lifetime && metrics[name].value === 1;
  const others = Object.keys(metrics).filter((name) => !implied(name));
  const names = [...new Set([...wanted, ...others])].filter((name) => metrics[name]);
  const tile = (name: string) => {
    const { label, unit, meaning } = study.metrics[name];
    const value = brief(metrics[name], unit);
    const amount = html`<b${value.length > 9 && html` class="long"`}>${value}</b> <span class="unit">${unitName(unit, study)}</span>`;
    return html`<div><dt>${label}</dt><dd>${amount}<small class="meaning">${meaning}</small></dd></div>`;
  };
  return html`<dl class="tiles">${names.slice(0, MOST_TILES).map(tile)}</dl>`;
}

/** The first screen: what to do, what it yields, what it costs, and what to beware of. */
export function decisionSection(study: Study, plot: Plot | undefined): Html {
  const { results, best, recommendation, objective, findings, warnings } = study.comparison;
  const chosen = results[recommended(study.comparison) ?? -1] as Result | undefined;
  const headline = chosen ? `${capitalized(chosen.action)}.` : recommendation;
  const cautions = [...warnings, ...(best === null ? [] : results[best].warnings)].filter((text) => text !== headline);
  const standing = results.length > 1 ? `is the best of the ${results.length} compared` : "is the only one studied";
  return html`<section id="decision">
<p class="eyebrow">${chosen ? "Recommendation" : "No recommendation"}</p>
<h2${headline.length > LONG && html` class="long"`}>${headline}</h2>
<p>${chosen && html`The strategy <b>${chosen.label}</b> ${standing}. `}The aim is to ${objective}.</p>
${chosen && tiles(study, chosen)}
${warningBox("Take note", cautions)}
<div class="columns">${findingList([...findings, ...(study.sensitivity?.findings ?? [])])}${plot && figure(plot, study)}</div>
${study.omissions.map((text) => html`<p class="quiet">${text}</p>`)}
</section>`;
}
