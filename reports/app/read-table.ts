import { TableError } from "../../src/claims/table/doubt.js";
import { previewTable, type TablePreview } from "../../src/claims/table/preview.js";
import { InputError } from "../../src/input-error.js";
import type { FileKind } from "../../src/study/form.js";
import { readClaimsList } from "./read-claims-list.js";
import { readModelled } from "./read-modelled.js";
import type { OpenPoint, TableReading } from "./reading.js";
import { SETTINGS, type Settings } from "./settings.js";

const [ROWS_JUDGED, ROWS_SHOWN] = [200, 6];
/** Refunds are rarer than this among claims. */
const GAINS_SHARE = 0.05;

/** Claims have dates or nothing else, years have both signs or a simulation's number, and events have rates. */
function likelyKind({ columns, rows, candidates, taken }: TablePreview, chosen?: string): FileKind {
  const amounts = columns.findIndex(({ name }) => name === (chosen ?? taken.column ?? candidates.column[0]));
  const dated = candidates.dateColumn.some((name) => columns.find((it) => it.name === name)?.kind === "date");
  if (amounts < 0 || dated) return "claims";
  const negative = rows.filter(({ cells }) => /^\s*[-−(]\D*\d/.test(cells[amounts])).length;
  const isLoss = /loss|claim|cost|paid|incurred/i.test(columns[amounts].header);
  if (!isLoss && (negative > GAINS_SHARE * rows.length || /result|profit/i.test(columns[amounts].header)))
    return "results";
  if (candidates.weightColumn.length > 0) return "events";
  return "claims";
}

function usedBy(kind: FileKind, settings: Settings): Settings {
  const used = SETTINGS.filter(({ id, unusedFor }) => id !== "kind" && !unusedFor?.includes(kind));
  return Object.fromEntries(used.flatMap(({ id }) => (settings[id] === undefined ? [] : [[id, settings[id]]])));
}

/** The setting that a message begins with, as in "cap: 5: the policy limit must …". */
function pointOf(error: InputError): OpenPoint | undefined {
  const doubt = error instanceof TableError ? error.doubt : undefined;
  const setting = SETTINGS.find(({ id }) => id === doubt?.option || error.message.startsWith(`${id}: `));
  return setting && { choices: doubt?.choices, option: setting.id, message: error.message, stops: true };
}

/** Reads a table as far as the settings allow. A fault in the file is part of the answer, and is not thrown. */
export function readTable(name: string, bytes: Uint8Array, settings: Settings): TableReading {
  const { sheet, headerRow, delimiter, decimal, column } = settings;
  let kind = settings.kind ?? "claims";
  let preview: TablePreview | undefined;
  try {
    const top = previewTable(bytes, { name, sheet, headerRow, delimiter, decimal, column }, ROWS_JUDGED);
    preview = { ...top, rows: top.rows.slice(0, ROWS_SHOWN) };
    kind = settings.kind ?? likelyKind(top, column);
    const options = usedBy(kind, settings);
    if (kind === "claims") return { kind, preview, ...readClaimsList(name, bytes, options) };
    if (kind === "events") options.weightColumn ??= top.candidates.weightColumn[0];
    return { kind, preview, ...readModelled(name, bytes, kind, options) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const point = pointOf(error);
    return point ? { kind, preview, points: [point] } : { kind, preview, points: [], fault: error.message };
  }
}
