import { dueTodayInWords } from "../../src/study/advice/due-today.js";
import { capitalized } from "../../src/study/format.js";
import { type Finding, type Result, recommended } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { type Tile, tilesOf } from "../headline.js";
import { type Html, html } from "../html.js";
import type { Plot } from "../plots/plot.js";
import { figure } from "./figure.js";
import { findingList, warningBox } from "./parts.js";

/** A headline with more characters than this is set smaller. */
const LONG = 55;
/** The findings whose figures the tiles give. */
const IN_TILES = ["current-policy", "early-ruin"];

function tile({ label, qualifier, figure: value, unit, note }: Tile): Html {
  const amount = html`${qualifier} <b${value.length > 9 && html` class="long"`}>${value}</b> <span class="unit">${unit}</span>`;
  return html`<div><dt>${label}</dt><dd>${amount}<small class="meaning">${note}</small></dd></div>`;
}

function doubtBox(doubts: Finding[]): Html | false {
  const items = doubts.map(({ text }) => html`<li>${text}</li>`);
  return (
    doubts.length > 0 &&
    html`<div class="warnings doubts"><p class="eyebrow">What could make this wrong</p><ul>${items}</ul>
<p class="onward"><a href="#assumptions">All that this assumes</a></p></div>`
  );
}

/** Where the recommendation stands among the strategies, and what it replaces. */
function standing({ comparison: { results } }: Study, chosen: Result): Html {
  const place = results.length > 1 ? `is the best of the ${results.length} compared` : "is the only one studied";
  const current = results.find((result) => result.current && result !== chosen);
  return html`The strategy <b>${chosen.label}</b> ${place}. ${current && `Today's policy is to ${current.action}. `}`;
}

/** The first screen: what to do, what it yields, what it risks, and what could make it wrong. The reasons follow. */
export function decisionSection(study: Study, plot: Plot | undefined): Html {
  const { results, best, recommendation, objective, findings, warnings } = study.comparison;
  const { doubts = [] } = study;
  const chosen = results[recommended(study.comparison) ?? -1] as Result | undefined;
  const headline = chosen ? `${capitalized(chosen.action)}.` : recommendation;
  const cautions = [...warnings, ...(best === null ? [] : results[best].warnings)].filter(
    (text) => text !== headline && !doubts.some((doubt) => text.endsWith(doubt.text)),
  );
  // One firm's payment has a tile, and comes first among these sentences.
  const { firms, dividend, injection } = chosen?.dueToday ?? {};
  const consequences = chosen ? dueTodayInWords(chosen, study).slice(!firms && (dividend || injection) ? 1 : 0) : [];
  // A runner-up that is today's policy would only give the gain again.
  const gain = findings.find(({ topic }) => topic === "current-policy")?.values?.gain ?? Number.NaN;
  const reasons = findings.filter(({ topic, values }) => !IN_TILES.includes(topic) && values?.gap !== gain);
  return html`<section id="decision">
<p class="eyebrow">${chosen ? "Recommendation" : "No recommendation"}</p>
<h2${headline.length > LONG && html` class="long"`}>${headline}</h2>
${consequences.length > 0 && html`<p><b>${consequences.join(" ")}</b></p>`}
<p>${chosen && standing(study, chosen)}The aim is to ${objective}.</p>
${chosen && html`<dl class="tiles">${tilesOf(study, chosen).map(tile)}</dl>`}
${doubtBox(doubts)}
${warningBox("Take note", cautions)}
<div class="columns">${reasons.length > 0 && findingList(reasons)}${plot && figure(plot, study)}</div>
${study.omissions.map((text) => html`<p class="quiet">${text}</p>`)}
</section>`;
}
