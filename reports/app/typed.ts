// What stands in the form, as text by the id of each field.
import type { FormPart, Typed } from "../../src/study/form.js";
import { field, textIn } from "../page/form.js";
import { element } from "./elements.js";
import { addItem, itemsOf, questionHtml } from "./items.js";
import { itemOf, itemsIn, listsOf, numberOf, ofLine } from "./replies.js";

/** Text that the page has put in, by where it came from. */
export type Lent = Record<string, Typed | undefined>;

/** An item has all its fields, so that an empty one is not lost. Elsewhere, only what has been given counts. */
export function typedIn(root: Element): Typed {
  const isGiven = (entry: HTMLInputElement) =>
    entry.closest(".item") || (entry instanceof HTMLSelectElement ? entry.selectedIndex > 0 : textIn(entry) !== "");
  const entries = [...root.querySelectorAll<HTMLInputElement>("input, select")].filter(isGiven);
  return Object.fromEntries(entries.map((entry) => [entry.id, textIn(entry)]));
}

/** Adds the field that a part has for a line, unless it is there. */
export function addLineField({ id, ofEachLine }: FormPart, line: string): void {
  const question = ofEachLine && ofLine(ofEachLine, line);
  if (question && !field(question.id))
    element(`${id}-lines`).insertAdjacentHTML("beforeend", questionHtml(question).markup);
}

/** It adds the items and the lines' fields that the text needs. */
export function type(typed: Typed, parts: FormPart[]): void {
  for (const list of listsOf(parts))
    for (const item of itemsIn(list, typed)) if (!element(item)) addItem(list, numberOf(item));
  for (const [id, text] of Object.entries(typed)) {
    for (const part of parts) {
      const start = `${part.ofEachLine?.id}-of-`;
      if (id.startsWith(start)) addLineField(part, decodeURIComponent(id.slice(start.length)));
    }
    const entry = field(id);
    if (entry?.type === "checkbox") entry.checked = text !== "";
    else if (entry instanceof HTMLSelectElement && text === "" && !entry.closest(".item")) entry.selectedIndex = 0;
    else if (entry) entry.value = text;
    if (text !== "") entry?.closest("details")?.setAttribute("open", "");
  }
}

/** Puts text into the fields that are empty, and items into the lists that are. It returns what it put in. */
export function lend(offered: Typed, root: Element, parts: FormPart[]): Typed {
  const own = typedIn(root);
  const filled = listsOf(parts).filter((list) => itemsOf(list).length > 0);
  const isFree = (id: string) => !(id in own || filled.some((list) => itemOf(list, id)));
  type(Object.fromEntries(Object.entries(offered).filter(([id]) => isFree(id))), parts);
  return Object.fromEntries(Object.entries(typedIn(root)).filter(([id]) => !(id in own)));
}

/** Removes lent text, so that it cannot pass for the firm's own. What the user has changed stays, with its item. */
export function takeBack(lent: Typed, root: Element, parts: FormPart[]): void {
  const now = typedIn(root);
  const lists = listsOf(parts);
  for (const list of lists) {
    const isLent = (item: string) => Object.keys(now).every((id) => itemOf(list, id) !== item || lent[id] === now[id]);
    for (const item of itemsOf(list).filter(isLent)) element(item).remove();
  }
  const untouched = Object.keys(lent).filter((id) => now[id] === lent[id] && !lists.some((list) => itemOf(list, id)));
  type(Object.fromEntries(untouched.map((id) => [id, ""])), parts);
}

/**
 * Keeps the text in this page's entry of the tab's history, so that a reload does not lose it. No other page can read
 * that entry, whereas all local files share one `sessionStorage`. A browser may refuse.
 */
export function remember(state: { typed: Typed; lent: Lent }): void {
  try {
    history.replaceState(state, "");
  } catch {}
}

export function recall(): { typed?: Typed; lent?: Lent } {
  return history.state ?? {};
}
