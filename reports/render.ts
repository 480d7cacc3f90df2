import { licences, script, scriptHash, style, worker } from "finetti:page-assets";
import { listOf } from "../src/study/format.js";
import type { Study } from "../src/study/study.js";
import { controlsOf } from "./controls.js";
import { headHtml, html, trusted } from "./html.js";
import { type PageData, pack } from "./page-data.js";
import { sheetsOf } from "./paper/sheets.js";
import { plotsOf } from "./plots-of.js";
import { appendixOf, type Part } from "./sections/appendix.js";
import { abridged, reproduceSection } from "./sections/reproduce.js";
import { whatIfSection } from "./sections/what-if.js";

const MOST_BYTES = 2_000_000;

/** What the page's script gets, and what the reader must be told that it cannot do. */
function liveParts(study: Study, withClaims: boolean): { data: PageData; caveats: string[] } {
  const labels = study.comparison.results.map(({ label }) => label);
  const foreign = labels.filter((label) => study.plugins.includes(label));
  const scored = study.objective.weights !== undefined && study.plugins.length === foreign.length;
  const recomputes = withClaims && scored && foreign.length < labels.length;
  const caveats = [
    !scored &&
      `The objective ${study.objective.name} is a plug-in, which this page cannot run. The results stay as first computed.`,
    scored &&
      foreign.length > 0 &&
      `This page cannot run plug-ins, so the results of ${listOf(foreign)} stay as first computed. They compete while only the aims change.`,
    !withClaims &&
      "The list of claims is too long to fit in this page, so the inputs cannot be changed here. Run finetti optimize with --set instead.",
  ].filter((caveat) => typeof caveat === "string");
  const carried = withClaims ? study : { ...study, document: abridged(study), tables: {} };
  return { data: { study: carried, controls: scored ? controlsOf(study, recomputes) : [], recomputes }, caveats };
}

function page(study: Study, withClaims: boolean): string {
  const plots = plotsOf(study);
  const { data, caveats } = liveParts(study, withClaims);
  const { sheets, type } = sheetsOf(study, plots);
  const all: Part[] = [
    [
      "what-if",
      "What if",
      whatIfSection(
        data,
        caveats,
        plots.paper.some(({ id }) => id === "frontier"),
      ),
    ],
    ...appendixOf(study, plots),
    ["reproduce", "The scenario", reproduceSection(study, withClaims || Object.keys(study.tables).length > 0)],
  ];
  const parts = all.filter(([, , body]) => body && body.markup !== "");
  const links = [...sheets, ...parts.filter(([id]) => id === "what-if"), ["appendix", "Appendix"]];
  const title = study.title ?? "Decision report";
  return html`<!doctype html>
<html lang="en">
${headHtml({ title, version: study.version, style, scriptHashes: [scriptHash] })}
<body>
<header>
<div><p class="eyebrow">${study.modelTitle}</p><h1>${title}</h1></div>
<nav aria-label="Sections">${links.map(([id, link]) => html`<a href="#${id}">${link}</a>`)}</nav>
</header>
<main data-type="${type}">
${sheets.map(([id, , body]) => html`<section class="sheet" id="${id}">\n${body}\n</section>\n`)}
<section id="appendix">
<h2>Appendix</h2>
${parts.map(([id, heading, body]) => html`<details id="${id}"><summary>${heading}</summary>\n${body}\n</details>\n`)}
</section>
</main>
<script type="application/json" id="page-data">${trusted(pack(data))}</script>
${data.recomputes && html`<script type="text/plain" id="engines">${trusted(worker)}</script>`}
<script>${trusted(script)}</script>
<template id="licences">${licences}</template>
</body>
</html>
`.markup;
}

/**
 * A study as one HTML page that needs no other file and no network. Claims that would take it over 2 MB are left out,
 * and with them the recomputing of what-ifs.
 *
 * @example writeFileSync("report.html", renderReport(study(scenario)))
 */
export function renderReport(study: Study): string {
  // Each amount takes two bytes at the least.
  const amounts = Object.values(study.tables).reduce((count, { length }) => count + length, 0);
  const whole = 2 * amounts < MOST_BYTES ? page(study, true) : undefined;
  return whole && new TextEncoder().encode(whole).length < MOST_BYTES ? whole : page(study, false);
}
