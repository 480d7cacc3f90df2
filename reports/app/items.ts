// The parts of the form to which the user adds things, such as quotes.
import type { FormPart, ItemList, Question } from "../../src/study/form.js";
import { capitalized, unitName } from "../../src/study/format.js";
import { fieldHtml } from "../field.js";
import { type Html, html } from "../html.js";
import { element } from "./elements.js";

export type ListPart = FormPart & { items: ItemList };

export function questionHtml(question: Question): Html {
  const { unit } = question;
  return fieldHtml(question, { unitText: unit === "money a year" || unit === "a year" ? unitName(unit, {}) : "" });
}

/** An item's id is that of the field which holds its type, such as "quote-1". */
export function itemsOf({ id }: FormPart): string[] {
  return [...element(`${id}-items`).children].map((item) => item.id.replace(/-item$/, ""));
}

export const numberOf = (item: string): number => Number(item.split("-").at(-1));

/** The questions of an item's type, each under the id of its field. */
export function questionsOf({ items }: ListPart, item: string, type: string): (Question & { key: string })[] {
  const { questions = [] } = items.variants.find((variant) => variant.type === type) ?? {};
  return questions.map((question) => ({ ...question, key: question.id, id: `${item}-${type}-${question.id}` }));
}

/** Shows each item's own fields. Those of its other types keep their text, out of sight. */
export function showItems(part: ListPart): void {
  const items = itemsOf(part);
  for (const item of items) {
    for (const { type } of part.items.variants) {
      element(`${item}-${type}`).hidden = element<HTMLSelectElement>(item).value !== type;
    }
  }
  element(`${part.id}-add`).hidden = items.length >= part.items.most;
}

export function removeItem(part: ListPart, item: string): void {
  element(`${item}-item`).remove();
  showItems(part);
}

/** Adds an item, and returns its id. */
export function addItem(part: ListPart, number = Math.max(0, ...itemsOf(part).map(numberOf)) + 1): string {
  const { most, variants } = part.items;
  const item = `${part.id}-${number}`;
  const name = most > 1 ? `${capitalized(part.id)} ${number}` : "Rule";
  const choices = variants.map(({ type, label }): [string, string] => [type, label]);
  const fields = variants.map(
    ({ type }) => html`<div class="grid" id="${item}-${type}">${questionsOf(part, item, type).map(questionHtml)}</div>`,
  );
  const markup = html`<div class="item" id="${item}-item" role="group" aria-label="${name}: terms">
<div class="row">${fieldHtml({ id: item, label: name, unit: "text" }, { choices })}
<button type="button" id="${item}-remove">Remove ${name.toLowerCase()}</button></div>${fields}</div>`;
  element(`${part.id}-items`).insertAdjacentHTML("beforeend", markup.markup);
  element(item).addEventListener("change", () => showItems(part));
  element(`${item}-remove`).addEventListener("click", () => {
    removeItem(part, item);
    element(`${part.id}-add`).focus();
    element("form").dispatchEvent(new Event("input"));
  });
  showItems(part);
  return item;
}
