import type { Unit } from "../../src/contracts/metric.js";
import { type Labels, unitName } from "../../src/study/format.js";
import type { Finding } from "../../src/study/results.js";
import { type Html, html } from "../html.js";
import { colourOf } from "../plots/style.js";

export interface Column {
  name: string;
  /** Shown under the name. */
  note?: string;
  numeric?: boolean;
}

export function numberColumn(name: string, unit: Unit, labels: Labels): Column {
  return { name, note: unitName(unit, labels), numeric: true };
}

export function head(first: string, columns: Column[]): Html {
  const cell = ({ name, note, numeric }: Column) =>
    html`<th scope="col"${numeric && html` class="number"`}>${name.replace(/ (?=\d+$)/, "\u00a0")}${note && html`<small>${note}</small>`}</th>`;
  return html`<thead><tr><th scope="col">${first}</th>${columns.map(cell)}</tr></thead>`;
}

/** Each cell carries its column's name, which a phone shows beside it. */
export function cells(columns: Column[], contents: (Html | string)[]): Html[] {
  return columns.map(({ name, note, numeric }, index) => {
    const column = note ? `${name} (${note})` : name;
    return html`<td${numeric && html` class="number"`} data-column="${column}"><span>${contents[index]}</span></td>`;
  });
}

export function swatch(entry: number): Html {
  return html`<span class="swatch" style="background:${colourOf(entry)}"></span>`;
}

export function warningBox(title: string, warnings: string[]): Html {
  if (warnings.length === 0) return html``;
  const items = warnings.map((text) => html`<li>${text}</li>`);
  return html`<div class="warnings"><p class="eyebrow">${title}</p><ul>${items}</ul></div>`;
}

/** What the reader came to learn: whether to change or to enter an agreement, and what could go most wrong. */
const LEADING = ["agreement", "current-policy", "worst-change", "sensitivity"];

/** "same-rule" reads "same rule". */
export function topicName(topic: string): string {
  return topic.replace(/-(?!(up|off)$)/g, " ");
}

export function findingList(findings: Finding[]): Html {
  const item = (topic: string) => {
    const texts = findings.filter((finding) => finding.topic === topic).map(({ text }) => html`<dd>${text}</dd>`);
    return html`<dt>${topicName(topic)}</dt>${texts}\n`;
  };
  const topics = [...new Set(findings.map(({ topic }) => topic))].sort(
    (a, b) => Number(LEADING.includes(b)) - Number(LEADING.includes(a)),
  );
  return html`<dl class="findings">${topics.map(item)}</dl>`;
}
