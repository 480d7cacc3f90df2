// Cells from a spreadsheet, as rows of the form's table.
import { csvRecords } from "../../src/claims/table/csv.js";
import type { Typed } from "../../src/study/form.js";
import { modelForm } from "./prepare.js";

export interface Pasted {
  /** The text of each row's fields, by their question. */
  rows: Typed[];
  /** The headers, or the numbers, of the columns that hold something and that no field takes. */
  unused: string[];
  /** The labels of the fields that some row fills, though its type has no use for them. */
  idle: string[];
}

const TICKED = /^(?:y|yes|x|true|1|✓|✔|held|ja|oui)$/i;
/** A header's unit, as in "Limit (EUR m)", is not the column's name. */
const UNIT = /[([].*[)\]]/;

/**
 * Columns go by their headers. Without headers, they fill the table's own from the question `start` on.
 *
 * @example readPasted({ text: "Layer\tPrice\n40 xs 20\t4.4" }).rows // [{ limit: "40", retention: "20", premium: "4.4", … }]
 */
export function readPasted({ text, start }: { text: string; start?: string }): Pasted {
  const { parts, pasted } = modelForm();
  const questions = parts.find(({ items }) => items?.isTable)?.items?.questions ?? [];
  const records = [...csvRecords(text.replace(/\r\n?/g, "\n"), "\t")].map(({ cells }) => cells.map((it) => it.trim()));
  const filled = records.filter((cells) => cells.some(Boolean));
  const idOf = (header: string) =>
    Object.entries(pasted.headers).find(([, words]) => words.test(header.replace(UNIT, "").trim().toLowerCase()))?.[0];
  const top = filled.findIndex(
    (cells) => cells.filter(idOf).length > 1 && cells.every((cell) => !/^[\d.,%\s]+$/.test(cell)),
  );
  const own = questions.map(({ id }) => id);
  const named = top < 0 ? own.slice(Math.max(0, own.indexOf(start ?? ""))) : filled[top].map(idOf);
  const ids = named.map((id, at) => (named.indexOf(id) === at ? id : undefined));
  const body = filled.slice(top + 1);
  const width = Math.max(0, ...body.map(({ length }) => length));
  const unused = Array.from({ length: width }, (_, at) => at).filter((at) => !ids[at] && body.some((row) => row[at]));
  const rows = body.map((cells) => {
    const typed: Typed = Object.fromEntries(
      ids.flatMap((id, at) => (id ? [[id, cells[at] ?? ""]] : [])).slice(0, width),
    );
    for (const { id, unit } of questions)
      if (unit === "tick" && id in typed) typed[id] = TICKED.test(typed[id]) ? "yes" : "";
    // A block of figures, pasted beside others, says nothing of its rows' type.
    return top < 0 && ids[0] !== own[0] ? typed : pasted.row(typed);
  });
  // A term that its row's type does not have would be lost from sight.
  const idle = questions.filter(
    ({ id, when }) => when && rows.some((row) => row[id] && row[when[0]] && !when.includes(row[when[0]], 1)),
  );
  return {
    rows,
    unused: unused.map((at) => filled[top]?.[at] || `column ${at + 1}`),
    idle: idle.map(({ label }) => label),
  };
}
