import type { Answers, FileKind, FormPart, Question, Replies } from "../../src/study/form.js";
import { readField } from "../field.js";
import { html } from "../html.js";
import { field, readTyped, showNote, textIn } from "../page/form.js";
import { element, rowOf } from "./elements.js";
import { addItem, itemsOf, type ListPart, numberOf, questionHtml, questionsOf } from "./items.js";
import type { Fault } from "./prepare.js";
import { afterPress } from "./press.js";
import { lend, recall, remember, type Typed, takeBack, type, typedIn } from "./typed.js";

export interface FirmForm {
  /** Puts the form in the page, as it was left, and marks what a kind of file leaves without a use. */
  show(kind?: FileKind): void;
  /** Fills the empty fields with what an example or a file suggests. */
  lend(suggested: Typed): void;
  /** Removes all such text that the user has not changed. */
  takeBack(): void;
  read(): { replies: Replies; labels: Record<string, string>; faults: Fault[] };
}

const UNUSED = "Not used with this kind of file.";

function partHtml({ id, label, hint, questions = [], items }: FormPart) {
  return html`<fieldset id="${id}"><legend>${label}</legend>${hint && html`<p class="quiet">${hint}</p>`}
<p class="caveat" id="${id}-unused" hidden>${UNUSED}</p><div class="grid">${questions.map(questionHtml)}</div>
${items && html`<div id="${id}-items"></div><button type="button" id="${id}-add">Add ${items.noun}</button>`}</fieldset>`;
}

/** The form of a model's descriptor. Its fields live on while a saved scenario's take their place. */
export function createFirmForm(parts: FormPart[]): FirmForm {
  const root = document.createElement("div");
  const lists = parts.filter((part): part is ListPart => part.items !== undefined);
  const isUsed = ({ unusedFor }: Pick<Question, "unusedFor">) => !unusedFor?.includes(kind);
  let kind: FileKind = "claims";
  let { typed = {}, lent = {} } = recall();

  const questionsInUse = (): Question[] => [
    ...parts.flatMap(({ questions = [] }) => questions).filter(isUsed),
    ...lists.filter(isUsed).flatMap((list) => itemsOf(list).flatMap((item) => questionsOf(list, item, typeOf(item)))),
  ];
  const typeOf = (item: string): string => element<HTMLSelectElement>(item).value;

  function show(next = kind): void {
    if (!root.isConnected) element("fields").replaceChildren(root);
    kind = next;
    for (const part of parts) element(`${part.id}-unused`).hidden = isUsed(part);
    for (const question of parts.flatMap(({ questions = [] }) => questions).filter(({ unusedFor }) => unusedFor)) {
      const unused = !isUsed(question);
      if (rowOf(question.id).classList.contains("unused") !== unused)
        showNote(question.id, { note: unused ? UNUSED : "" });
      rowOf(question.id).classList.toggle("unused", unused);
    }
  }

  root.innerHTML = html`${parts.map(partHtml)}`.markup;
  show();
  type(typed, lists);
  for (const list of lists) element(`${list.id}-add`).addEventListener("click", () => element(addItem(list)).focus());
  element("form").addEventListener("input", () => remember({ typed: typedIn(root), lent }));
  const questionAt = ({ target }: Event) => questionsInUse().find(({ id }) => id === (target as HTMLElement).id);
  // Half a number is no fault, so a fault is named once the field is left. It goes as soon as it is mended.
  root.addEventListener("input", (event) => {
    const question = questionAt(event);
    if (question && !readField(question, textIn(field(question.id))).faulty) readTyped(question);
  });
  root.addEventListener("change", async (event) => {
    await afterPress();
    const question = root.isConnected ? questionAt(event) : undefined;
    if (question && readField(question, textIn(field(question.id))).faulty) readTyped(question);
  });

  return {
    show,
    lend(suggested) {
      const filled = lend(suggested, root, lists);
      for (const id of Object.keys(filled)) if (element(`${id}-note`)?.textContent !== UNUSED) showNote(id, {});
      lent = { ...lent, ...filled };
      remember({ typed: typedIn(root), lent });
    },
    takeBack() {
      show();
      takeBack(lent, root, lists);
      lent = {};
    },
    read() {
      const faults: Fault[] = [];
      function answersTo(questions: (Question & { key?: string })[]): Answers {
        const entries = questions.map((question) => {
          const { value, faulty, note = "" } = readTyped(question);
          if (faulty) faults.push({ field: question.id, text: note });
          return [question.key ?? question.id, value === undefined ? undefined : { field: question.id, value }];
        });
        return Object.fromEntries(entries);
      }
      const answers = answersTo(parts.flatMap(({ questions = [] }) => questions).filter(isUsed));
      const items = lists.filter(isUsed).map((list) => [
        list.id,
        itemsOf(list).map((item) => ({
          number: numberOf(item),
          type: typeOf(item),
          answers: answersTo(questionsOf(list, item, typeOf(item))),
        })),
      ]);
      const labels = Object.fromEntries(questionsInUse().map(({ id, label }) => [id, label]));
      return { replies: { answers, items: Object.fromEntries(items) }, labels, faults };
    },
  };
}
