import { groups } from "d3";
import type { Topic } from "../../src/study/evidence.js";
import type { Labels } from "../../src/study/format.js";
import { type Html, html } from "../html.js";
import type { Exhibit } from "../plots-of.js";
import { figure, HALF, THIRD } from "./figure.js";

const TOPICS: Record<Topic, string> = {
  model: "What to expect",
  parameters: "How much the exact choice matters",
  claims: "The claims data",
};

/** Plots side by side. A caption that they all share is given once. */
function row(plots: Exhibit[], labels: Labels): Html {
  const three = plots.length % 3 === 0 && plots.every(({ kind, topic }) => kind === "fan" || topic === "parameters");
  const shared = plots.length > 1 && plots.every(({ caption }) => caption === plots[0].caption);
  const figures = plots.map((plot) => figure(plot, labels, three ? THIRD : HALF, shared ? "" : plot.caption));
  const caption = shared && html`<p class="quiet shared">${plots[0].caption}</p>`;
  return html`<div${shared && plots.length <= 3 && html` class="whole"`}><div class="columns${three && " three"}">${figures}</div>${caption}</div>`;
}

/** Fans of one group get a row of their own, for comparison. */
function rows(plots: Exhibit[], labels: Labels): Html[] {
  const siblings = (group: string) => plots.filter((plot) => plot.kind === "fan" && plot.group === group).length;
  return groups(plots, (plot) => plot.kind === "fan" && siblings(plot.group) > 1 && plot.group).map(([, members]) =>
    row(members, labels),
  );
}

export function evidenceSection(plots: Exhibit[], labels: Labels): Html {
  const parts = groups(plots, ({ topic }) => topic);
  return html`${parts.map(([topic, members]) => html`${parts.length > 1 && html`<h3 class="topic">${TOPICS[topic]}</h3>`}${rows(members, labels)}`)}`;
}
