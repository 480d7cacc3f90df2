import type { FileLine, FormPart, Typed } from "../../src/study/form.js";
import { type Labels, listOf } from "../../src/study/format.js";
import { type FieldValue, optionsHtml } from "../field.js";
import { type Html, html } from "../html.js";
import { showNote } from "../page/form.js";
import { element, fill, rowOf } from "./elements.js";
import { addItem, itemsOf, listHtml, questionHtml } from "./items.js";
import { watchPaste } from "./paste-view.js";
import type { Fault } from "./prepare.js";
import { afterPress } from "./press.js";
import { type Answered, fieldsOf, labelsIn, lineNames, listsOf, repliesOf } from "./replies.js";
import { addLineField, lend, recall, remember, takeBack, type, typedIn } from "./typed.js";

export interface FirmForm {
  /** Puts the form in the page, as it was left, with the fields that the files' lines have a use for. */
  show(lines: FileLine[]): void;
  /** Fills empty fields with what an example or the files suggest, in place of what they suggested before. */
  lend(lender: "example" | "files", suggested: Typed): void;
  labels(): Labels;
  read(): Omit<Answered, "readings"> & { faults: Fault[] };
}

const UNUSED = "Not used: the results include it.";

/** In a table there is room only for a reading that differs from the text. */
function isAsTyped({ note = "" }: FieldValue, text: string): boolean {
  return /^Read as (\S+?)(?: |\.$)/.exec(note)?.[1] === text.trim();
}

function partHtml(part: FormPart): Html {
  const { id, label, hint, questions = [], ofEachLine, items, isFolded } = part;
  const namesLines = ofEachLine || items?.questions.some(({ suggests }) => suggests === "lines");
  const body = html`${hint && html`<p class="quiet">${hint}${namesLines && html` <span class="line-names"></span>`}</p>`}
<div class="grid">${questions.map(questionHtml)}</div>${ofEachLine && html`<div class="grid" id="${id}-lines"></div>`}
${listsOf([part]).map(listHtml)}`;
  return isFolded
    ? html`<details class="part" id="${id}"><summary>${label}</summary>${body}</details>`
    : html`<fieldset id="${id}"><legend>${label}</legend>${body}</fieldset>`;
}

/** The form of a model's descriptor. Its fields live on while a saved scenario's take their place. */
export function createFirmForm(parts: FormPart[]): FirmForm {
  const root = document.createElement("div");
  const lists = listsOf(parts);
  const { typed: left = {}, lent = {} } = recall();
  let lines: FileLine[] = [];
  /** Half a number is no fault, so a fault is named once its field has been left. It goes as soon as it is mended. */
  const judged = new Set<string>();

  function arrange(typed: Typed): void {
    const fields = fieldsOf(parts, typed, lines);
    for (const part of parts.filter(({ ofEachLine }) => ofEachLine)) {
      for (const { ofLine } of fields) if (ofLine !== undefined) addLineField(part, ofLine);
      for (const entry of element(`${part.id}-lines`).querySelectorAll("input")) {
        if (fields.some(({ id }) => id === entry.id)) continue;
        if (entry.value) rowOf(entry.id).hidden = true;
        else rowOf(entry.id).remove();
      }
    }
    for (const { id, needs, isAsked, isUsed } of fields) {
      const isIdle = isAsked && !isUsed && needs === "losses";
      // That the files' years are paired is in sight from the moment that they are.
      if (needs === "tables" && isUsed && rowOf(id).hidden) element(id).closest("details")?.setAttribute("open", "");
      rowOf(id).hidden = !isUsed && !isIdle;
      rowOf(id).classList.toggle("unused", isIdle);
      if (isIdle) showNote(id, { note: UNUSED });
    }
    for (const list of lists) {
      element(`${list.id}-add`).hidden = itemsOf(list).length >= list.items.most;
      element(list.id)
        .querySelector(".sheet")
        ?.toggleAttribute("hidden", itemsOf(list).length === 0);
    }
    const names = lineNames(fields, typed, lines);
    fill("line-names", optionsHtml(names.map((name) => [name, name])));
    for (const span of root.querySelectorAll(".line-names"))
      span.textContent = names.length > 1 ? `The lines are ${listOf(names)}.` : "";
  }

  /** Brings the fields and their notes in line with their text. */
  function refresh(): void {
    const typed = typedIn(root);
    arrange(typed);
    for (const [id, reading] of Object.entries(repliesOf(parts, typed, lines).readings)) {
      if (!reading.faulty) judged.delete(id);
      const isSilent = reading.faulty
        ? !judged.has(id)
        : element(id).closest(".sheet") && isAsTyped(reading, typed[id]);
      showNote(id, isSilent ? {} : reading);
    }
    remember({ typed, lent });
  }

  function show(next: FileLine[]): void {
    if (!root.isConnected) element("fields").replaceChildren(root);
    lines = next;
    refresh();
  }

  root.innerHTML = html`${parts.map(partHtml)}`.markup;
  element("fields").replaceChildren(root);
  type(left, parts);
  refresh();
  const changed = (): boolean => element("form").dispatchEvent(new Event("input"));
  for (const list of lists) {
    element(`${list.id}-add`).addEventListener("click", () => {
      const item = addItem(list);
      changed();
      element(item).querySelector<HTMLElement>("input, select")?.focus();
    });
    if (!list.items.isTable) continue;
    watchPaste(list, (items) => {
      for (const item of items) for (const { id } of element(item).querySelectorAll("input, select")) judged.add(id);
      changed();
    });
  }
  element("form").addEventListener("input", () => root.isConnected && refresh());
  root.addEventListener("change", async ({ target }) => {
    await afterPress();
    const { id } = target as HTMLElement;
    if (!root.isConnected || !repliesOf(parts, typedIn(root), lines).readings[id]?.faulty) return;
    judged.add(id);
    refresh();
  });

  return {
    show,
    lend(lender, suggested) {
      const wasFilled = (part: Element) => Object.keys(lent[lender] ?? {}).some((id) => part.contains(element(id)));
      const filled = [...root.querySelectorAll("details")].filter(wasFilled);
      takeBack(lent[lender] ?? {}, root, parts);
      for (const part of filled) part.open = Object.keys(typedIn(part)).length > 0;
      lent[lender] = lend(suggested, root, parts);
      refresh();
    },
    labels: () => labelsIn(typedIn(root)),
    read() {
      const { replies, labels, readings } = repliesOf(parts, typedIn(root), lines);
      const faults = Object.entries(readings).flatMap(([field, { faulty, note = "" }]) =>
        faulty ? { field, text: note } : [],
      );
      for (const { field } of faults) judged.add(field);
      refresh();
      return { replies, labels, faults };
    },
  };
}
