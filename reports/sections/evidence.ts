import { groups } from "d3";
import type { Labels } from "../../src/study/format.js";
import { type Html, html } from "../html.js";
import type { Plot } from "../plots/plot.js";
import { figure, HALF, THIRD } from "./figure.js";

/** Fans stand side by side for comparison, and a caption that they share is given once. */
function fanRow(fans: Plot[], labels: Labels): Html {
  const three = fans.length > 2 && fans.length !== 4;
  const shared = fans.every(({ caption }) => caption === fans[0].caption);
  const figures = fans.map((fan) => figure(fan, labels, three ? THIRD : HALF, shared ? "" : fan.caption));
  const caption = shared && html`<p class="quiet">${fans[0].caption}</p>`;
  return html`<div class="group"><div class="columns${three && " three"}">${figures}</div>${caption}</div>`;
}

export function evidenceSection(plots: Plot[], labels: Labels): Html {
  const rows = groups(plots, (plot) => (plot.kind === "fan" ? plot.group : undefined));
  const isRow = ([group, members]: (typeof rows)[number]) => group !== undefined && members.length > 1;
  const singles = rows.filter((row) => !isRow(row)).flatMap(([, members]) => members);
  return html`${singles.length > 0 && html`<div class="columns">${singles.map((plot) => figure(plot, labels))}</div>`}
${rows.filter(isRow).map(([, fans]) => fanRow(fans, labels))}`;
}
