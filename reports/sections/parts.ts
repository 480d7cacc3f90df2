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

export function head(first: Column, columns: Column[]): Html {
  const cell = ({ name, note, numeric }: Column) =>
    html`<th scope="col"${numeric && html` class="number"`}>${name.replace(/ (?=\d+$)/, "\u00a0")}${note && html` <small>${note}</small>`}</th>`;
  return html`<thead><tr>${[{ ...first, numeric: false }, ...columns].map(cell)}</tr></thead>`;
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

/** The texts of each topic under its name, in which "same-rule" reads "same rule". Quotes have a table instead. */
export function byTopic(findings: Finding[]): [name: string, texts: string[]][] {
  return [...new Set(findings.map(({ topic }) => topic))]
    .filter((topic) => topic !== "treaty")
    .map((topic) => [
      topic.replace(/-(?!(up|off)$)/g, " "),
      findings.flatMap((finding) => (finding.topic === topic ? finding.text : [])),
    ]);
}

export function findingList(findings: Finding[]): Html {
  const items = byTopic(findings).map(
    ([name, texts]) => html`<dt>${name}</dt>${texts.map((text) => html`<dd>${text}</dd>`)}\n`,
  );
  return html`<dl class="findings">${items}</dl>`;
}
