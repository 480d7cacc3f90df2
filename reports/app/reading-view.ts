import type { TablePreview } from "../../src/claims/table/preview.js";
import { capitalized, listOf, unitName } from "../../src/study/format.js";
import type { Control } from "../controls.js";
import { fieldHtml } from "../field.js";
import { type Html, html } from "../html.js";
import { enliven } from "../page/live-figure.js";
import { element, fill } from "./elements.js";
import type { SavedScenario } from "./read-scenario.js";
import type { TableReading } from "./reading.js";
import { inPageWords } from "./settings.js";

/** A workbook may have thousands. */
const MOST_COLUMNS = 40;

export function previewHtml(
  { columns, rows, headerRow }: TablePreview,
  uses: TableReading["uses"],
  file: string,
): Html {
  const shown = columns.slice(0, MOST_COLUMNS).map(({ name, kind }) => {
    const role = uses.find(([column]) => column === name)?.[1];
    return { name, role, classes: [kind === "number" && "number", role && "used"].filter(Boolean).join(" ") };
  });
  const heads = shown.map(
    ({ name, role, classes }) =>
      html`<th scope="col" class="${classes}">${role && html`<small class="role">${role}</small>`}${name}</th>`,
  );
  const body = rows.map(({ number, cells }) => {
    const texts = shown.map(({ classes }, index) => html`<td class="${classes}">${cells[index]}</td>`);
    return html`<tr><th scope="row">${number}</th>${texts}</tr>`;
  });
  return html`<div class="scroll" tabindex="0" role="group" aria-label="The first rows of ${file}"><table>
<caption>The first rows${headerRow > 1 && `, under the headers in row ${headerRow}`}</caption>
<thead><tr><th scope="col">Row</th>${heads}</tr></thead><tbody>${body}</tbody></table></div>`;
}

/** The facts of one line are tiles, and those of several a table. */
function factsHtml(lines: TableReading["facts"]): Html {
  const [[, first = []] = []] = lines;
  if (lines.length < 2) {
    const tiles = first.map(
      ([name, value, remark]) =>
        html`<div><dt>${name}</dt><dd><b>${value}</b><small class="remark">${remark}</small></dd></div>`,
    );
    return html`${tiles.length > 0 && html`<dl class="facts">${tiles}</dl>`}`;
  }
  const rows = lines.map(
    ([line, facts]) =>
      html`<tr><th scope="row">${line}</th>${facts.map(([, value, remark]) => html`<td class="number">${value}${remark && html` <small>${remark}</small>`}</td>`)}</tr>`,
  );
  return html`<div class="scroll" tabindex="0" role="group" aria-label="The lines ${listOf(lines.map(([line]) => line))}"><table class="lines">
<thead><tr><th scope="col">Line</th>${first.map(([name]) => html`<th scope="col" class="number">${name}</th>`)}</tr></thead><tbody>${rows}</tbody></table></div>`;
}

export function showFindings(
  id: string,
  { facts = [], basis, checks = [], figures = [] }: Partial<TableReading>,
): void {
  const verdicts = checks.map(
    ({ holds, text }) =>
      html`<li><span class="verdict ${holds ? "holds" : "fails"}">${holds ? "Holds" : "Note"}</span><span>${inPageWords(text)}</span></li>`,
  );
  const plots = figures.map(
    ({ title, caption }) =>
      html`<figure><p class="title">${title}</p><div class="plot"></div><figcaption>${caption}</figcaption></figure>`,
  );
  fill(
    id,
    html`${factsHtml(facts)}${basis && html`<p class="basis">${basis}</p>`}
${verdicts.length > 0 && html`<ul class="verdicts">${verdicts}</ul>`}<div class="plots">${plots}</div>`,
  );
  element(id)
    .querySelectorAll("figure")
    .forEach((figure, index) => void enliven(figure, figures[index], {}));
}

/** A saved scenario's own numbers take the place of the form. */
export function showSaved(saved: SavedScenario): void {
  const { title, modelTitle, strategies, controls, figures, fileWarnings, placeholders } = saved;
  const basis = `${title ? `${capitalized(title)}. ` : ""}${modelTitle}. It studies ${listOf(strategies)}.`;
  showFindings("found", { basis, figures, checks: fileWarnings.map((text) => ({ holds: false, text })) });
  const isMarked = ({ id }: Control) => placeholders.some((key) => `${id}-`.startsWith(`${key.replaceAll(".", "-")}-`));
  const fields = controls.map((control) =>
    fieldHtml(
      {
        ...control,
        hint: isMarked(control) ? "The file marks this as a placeholder. Put in your own value." : undefined,
      },
      { text: String(control.value ?? ""), unitText: unitName(control.unit, saved) },
    ),
  );
  fill("fields", html`<fieldset><legend>The scenario's inputs</legend><div class="grid">${fields}</div></fieldset>`);
}
