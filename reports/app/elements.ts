import type { Html } from "../html.js";

/** An element that the page is known to have. */
export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function fill(id: string, content: Html | false | undefined): void {
  element(id).innerHTML = content ? content.markup : "";
}

/** The row of a field: its label, its entry, its note and its hint. */
export function rowOf(id: string): HTMLElement {
  return element(id).parentElement as HTMLElement;
}
