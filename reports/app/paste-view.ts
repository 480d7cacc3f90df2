import { listOf } from "../../src/study/format.js";
import { counted, listed, quoted } from "../../src/wording.js";
import { showNote } from "../page/form.js";
import { element } from "./elements.js";
import { appEngines } from "./engines.js";
import { addItem, itemsOf } from "./items.js";
import { itemOf, type ListPart } from "./replies.js";
import { type } from "./typed.js";

/** Lets a table take a spreadsheet's cells: from any of its fields on, or as new rows from the box beneath it. */
export function watchPaste(list: ListPart, pasted: (items: string[]) => void): void {
  const engines = appEngines();
  const box = element<HTMLTextAreaElement>(`${list.id}-paste`);

  async function take(text: string, at: string): Promise<void> {
    const from = itemOf(list, at);
    const { output, fault } = await engines.ask("readPasted", { text, start: from && at.slice(from.length + 1) });
    if (!output) return showNote(box.id, { faulty: true, note: fault });
    const { rows, unused, idle } = output;
    const old = itemsOf(list);
    const first = from && old.includes(from) ? old.indexOf(from) : old.length;
    if (first + rows.length > list.items.most) {
      const note = `That would make ${first + rows.length} rows, and the table takes ${list.items.most}. Nothing is pasted. Leave out the clear cases.`;
      return showNote(box.id, { faulty: true, note });
    }
    const items = rows.map((_, row) => old[first + row] ?? addItem(list));
    const cells = rows.flatMap((row, index) =>
      Object.entries(row).map(([id, cell]) => [`${items[index]}-${id}`, cell]),
    );
    type(Object.fromEntries(cells), [list]);
    const lost = [
      unused.length > 0 && `No field takes ${listOf(unused.map(quoted))}, so check that nothing is missing.`,
      idle.length > 0 && `Where a row's type has no ${listed(idle.map(quoted))}, that is not used.`,
    ].filter(Boolean);
    showNote(box.id, { faulty: lost.length > 0, note: [`Pasted ${counted(rows.length, "row")}.`, ...lost].join(" ") });
    pasted(items);
  }

  element(`${list.id}-items`).addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    take(text, (event.target as HTMLElement).id);
  });
  box.addEventListener("input", () => {
    const text = box.value;
    if (!text.includes("\t"))
      return showNote(box.id, { note: text && "Copy the cells in the spreadsheet, and paste them here." });
    box.value = "";
    take(text, box.id);
  });
}
