// What stands in the form, as text by the id of each field.
import { field, textIn } from "../page/form.js";
import { addItem, itemsOf, type ListPart, numberOf, removeItem, showItems } from "./items.js";

export type Typed = Record<string, string>;

export function typedIn(root: Element): Typed {
  const entries = [...root.querySelectorAll<HTMLInputElement>("input, select")].map((input) => [
    input.id,
    textIn(input),
  ]);
  return Object.fromEntries(entries.filter(([, text]) => text !== ""));
}

export function type(typed: Typed, lists: ListPart[]): void {
  for (const [id, text] of Object.entries(typed)) {
    const list = lists.find((part) => id === `${part.id}-${numberOf(id)}`);
    if (list && !field(id)) addItem(list, numberOf(id));
    const input = field(id);
    if (input?.type === "checkbox") input.checked = text !== "";
    else if (input) input.value = text;
  }
  lists.forEach(showItems);
}

const within = (typed: Typed, item: string) => Object.entries(typed).filter(([id]) => `${id}-`.startsWith(`${item}-`));

/** Puts an example's text into the fields that are empty. It returns what it put in, for `takeBack`. */
export function lend(example: Typed, root: Element, lists: ListPart[]): Typed {
  const own = typedIn(root);
  const taken = new Set(lists.flatMap(itemsOf).flatMap((item) => within(example, item).map(([id]) => id)));
  const lent = Object.fromEntries(Object.entries(example).filter(([id]) => !(id in own || taken.has(id))));
  type(lent, lists);
  return lent;
}

/** Removes an example's text, so that it cannot pass for the firm's own. What the user has changed stays. */
export function takeBack(lent: Typed, root: Element, lists: ListPart[]): void {
  const now = typedIn(root);
  const kept = new Set<string>();
  for (const list of lists) {
    for (const item of itemsOf(list)) {
      const fields = within(now, item);
      if (fields.every(([id, text]) => lent[id] === text)) removeItem(list, item);
      for (const [id] of fields) kept.add(id);
    }
  }
  const untouched = Object.keys(lent).filter((id) => now[id] === lent[id] && !kept.has(id));
  type(Object.fromEntries(untouched.map((id) => [id, ""])), lists);
}

/**
 * Keeps the text in this page's entry of the tab's history, so that a reload does not lose it. No other page can read
 * that entry, whereas all local files share one `sessionStorage`. A browser may refuse.
 */
export function remember(state: { typed: Typed; lent: Typed }): void {
  try {
    history.replaceState(state, "");
  } catch {}
}

export function recall(): { typed?: Typed; lent?: Typed } {
  return history.state ?? {};
}
