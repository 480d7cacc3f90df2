import { TableError } from "../../src/claims/table/doubt.js";
import { previewTable, type TablePreview } from "../../src/claims/table/preview.js";
import { InputError } from "../../src/input-error.js";
import type { FileKind } from "../../src/study/form.js";
import { readClaimsList } from "./read-claims-list.js";
import { readModelled } from "./read-modelled.js";
import type { Findings, OpenPoint, TableReading } from "./reading.js";
import { SETTINGS, type Settings } from "./settings.js";

const [ROWS_JUDGED, ROWS_SHOWN] = [200, 6];
/** Refunds are rarer than this among claims. */
const GAINS_SHARE = 0.05;
const OF_LOSSES = /loss|claim|cost|paid|incurred/i;

const GUESSED: OpenPoint = {
  option: "kind",
  message: "This is a guess from the headers and the first rows. Check it.",
};

/**
 * Simulated years are numbered 1, 2, 3, …, results are named so or have both signs, and events have rates. Where nothing
 * tells, claims are the safest guess, since they ask for their period.
 */
function likelyKind({ columns, rows, candidates, taken }: TablePreview, chosen?: string): FileKind {
  const indexOf = (name?: string) => columns.findIndex((column) => column.name === name);
  const amounts = indexOf(chosen ?? taken.column ?? candidates.column[0]);
  if (amounts < 0) return "claims";
  const { header } = columns[amounts];
  if (/profit/i.test(header) || (/result/i.test(header) && !OF_LOSSES.test(header))) return "results";
  const isCounter = (name: string) => rows.every(({ cells }, row) => Number(cells[indexOf(name)]) === row + 1);
  if (!candidates.dateColumn.every(isCounter)) return "claims";
  const negative = rows.filter(({ cells }) => /^\s*[-−(]\D*\d/.test(cells[amounts])).length;
  if (negative > GAINS_SHARE * rows.length && !OF_LOSSES.test(header)) return "results";
  if (candidates.dateColumn.length > 0) return "losses";
  return candidates.weightColumn.length > 0 ? "events" : "claims";
}

function usedBy(kind: FileKind, settings: Settings): Settings {
  const used = SETTINGS.filter(({ id, unusedFor }) => id !== "kind" && !unusedFor?.includes(kind));
  return Object.fromEntries(used.flatMap(({ id }) => (settings[id] === undefined ? [] : [[id, settings[id]]])));
}

/** The setting that settles an error, or the one that the user gave and the message names. */
function pointOf(error: InputError, settings: Settings): OpenPoint | undefined {
  const { message } = error;
  const doubt = error instanceof TableError ? error.doubt : undefined;
  const setting =
    SETTINGS.find(({ id }) => id === doubt?.option) ??
    SETTINGS.find(({ id }) => settings[id] !== undefined && message.includes(`${id}: `));
  if (!setting) return undefined;
  // Beside a list of the choices, a last sentence that spells them out is in the way.
  const remedy = doubt && setting.choices ? message.lastIndexOf(". ", message.indexOf(` ${setting.id}: `)) : -1;
  return { option: setting.id, message: remedy > 0 ? message.slice(0, remedy + 1) : message, stops: true };
}

/** A point that no setting answers is shown among the checks. */
function withAllShown(findings: Findings): Findings {
  const others = findings.points.filter(({ option }) => !SETTINGS.some(({ id }) => id === option));
  if (others.length === 0) return findings;
  const checks = [...others.map(({ message }) => ({ holds: false, text: message })), ...(findings.checks ?? [])];
  return { ...findings, checks, points: findings.points.filter((point) => !others.includes(point)) };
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
    if (kind === "claims") return { kind, preview, ...withAllShown(readClaimsList(name, bytes, options)) };
    if (kind === "events") options.weightColumn ??= top.candidates.weightColumn[0];
    const found = withAllShown(readModelled(name, bytes, kind, options));
    return { kind, preview, ...found, points: [...(settings.kind ? [] : [GUESSED]), ...found.points] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const point = pointOf(error, settings);
    return point ? { kind, preview, points: [point] } : { kind, preview, points: [], fault: error.message };
  }
}
