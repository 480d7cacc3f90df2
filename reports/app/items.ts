// The parts of the form to which the user adds things, such as quotes.
import type { Question } from "../../src/study/form.js";
import { unitName } from "../../src/study/format.js";
import { fieldHtml } from "../field.js";
import { type Html, html } from "../html.js";
import { element } from "./elements.js";
import { type ListPart, numberOf } from "./replies.js";

export function questionHtml(question: Question): Html {
  const { unit } = question;
  return fieldHtml(question, { unitText: unit === "money a year" || unit === "a year" ? unitName(unit, {}) : "" });
}

export const itemsOf = ({ id }: ListPart): string[] => [...element(`${id}-items`).children].map((item) => item.id);

/** A table's columns are as wide as their kind of field needs. */
function widthOf({ unit, choices }: Question): string {
  return `minmax(0, ${choices ? 2 : unit === "text" ? 1.5 : unit === "tick" ? 0.8 : 1}fr)`;
}

/** In a table, each field keeps its own label, out of sight, and the headings only repeat them. */
export function listHtml({ id, items: { noun, questions, isTable } }: ListPart): Html {
  const add = html`<button type="button" id="${id}-add">Add ${noun}</button>`;
  if (!isTable) return html`<div id="${id}-items"></div>${add}`;
  const headings = questions.map(
    ({ label }) => html`<span>${label.replace(/(reinstate|deduct|commis)/gi, "$1\u00ad")}</span>`,
  );
  return html`<div class="sheet" style="--columns: 22px ${questions.map(widthOf).join(" ")} 28px">
<div class="headings" aria-hidden="true"><span></span>${headings}</div><div id="${id}-items"></div></div>
<div class="paste">${add}<div class="control"><label for="${id}-paste">Or paste rows from a spreadsheet, with their headers</label>
<textarea id="${id}-paste" rows="1" aria-describedby="${id}-paste-note" placeholder="Paste here"></textarea>
<small class="note" id="${id}-paste-note" aria-live="polite"></small></div></div>`;
}

/** Adds an item, and returns its id. */
export function addItem(list: ListPart, number = Math.max(0, ...itemsOf(list).map(numberOf)) + 1): string {
  const { most, questions, isTable } = list.items;
  const item = `${list.id}-${number}`;
  const name = `${list.items.name}${most > 1 ? ` ${number}` : ""}`;
  const fields = questions.map((question) => questionHtml({ ...question, id: `${item}-${question.id}` }));
  const markup = html`<div class="item" id="${item}" role="group" aria-label="${name}">
<b class="name" aria-hidden="true">${most > 1 && html`<span>${list.items.name} </span>${number}`}</b><div class="grid">${fields}</div>
<button type="button" id="${item}-remove" aria-label="Remove ${name.toLowerCase()}">${isTable ? "×" : "Remove"}</button></div>`;
  const next = itemsOf(list).find((other) => numberOf(other) > number);
  if (next) element(next).insertAdjacentHTML("beforebegin", markup.markup);
  else element(`${list.id}-items`).insertAdjacentHTML("beforeend", markup.markup);
  element(item)
    .querySelectorAll<HTMLElement>(".control")
    .forEach((cell, at) => void cell.style.setProperty("--column", String(at + 2)));
  element(`${item}-remove`).addEventListener("click", () => {
    element(item).remove();
    element("form").dispatchEvent(new Event("input"));
    element(`${list.id}-add`).focus();
  });
  return item;
}
