// From a file and the text of its settings to its lines, or to the settings that must change.
import type { TableSummary } from "../../src/claims/model-table.js";
import { TableError, unlessRefused } from "../../src/claims/table/doubt.js";
import { sheetOpener } from "../../src/claims/table/open-sheet.js";
import { previewTable, type TablePreview, tableChoices } from "../../src/claims/table/preview.js";
import { InputError } from "../../src/input-error.js";
import type { FileKind, Typed } from "../../src/study/form.js";
import { type Labels, showNumber } from "../../src/study/format.js";
import { counted, quoted } from "../../src/wording.js";
import { readField } from "../field.js";
import { sizeOfUnit } from "../typed-money.js";
import { type Category, categoriesOf } from "./categories.js";
import { counterOf, holdsResults, likelyKind, lineName, totalAmong } from "./guesses.js";
import { type Known, offersOf, usesOf } from "./offers.js";
import { periodOf, readClaimsList } from "./read-claims-list.js";
import { readModelled, type Table } from "./read-modelled.js";
import type { Findings, OpenPoint, TableReading } from "./reading.js";
import { roleId, SETTINGS, type Settings, ticksIn, whereId, YEARS } from "./settings.js";

const [ROWS_JUDGED, ROWS_SHOWN] = [200, 6];
/** The settings that are the page's own, and no option of the library. */
const OWN = ["kind", "columns", "several", "splitBy", "unit"];

const defined = <Keys extends object>(keys: Keys): Keys =>
  Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined)) as Keys;

/** The options that the text states for a kind of file, or for any kind. */
function settingsIn(typed: Typed, labels: Labels, points: OpenPoint[], kind?: FileKind): Settings {
  const used = SETTINGS.filter(({ id, kinds }) => !OWN.includes(id) && (!kinds || (kind && kinds.includes(kind))));
  const entries = used.map((setting) => {
    const { id, isTicked } = setting;
    const { value, faulty, note = "" } = readField(setting, typed[id] ?? "", labels);
    if (faulty) points.push({ option: id, message: note, stops: true });
    return [id, isTicked && value ? ticksIn(typed[id]) : value];
  });
  const settings: Settings = defined(Object.fromEntries(entries));
  const [from, to] = [sizeOfUnit(typed.unit), sizeOfUnit(labels.unit)];
  if (typed.unit && !to) {
    const message = `The form's unit, ${quoted(labels.unit ?? "")}, is not known here, so nothing can be converted to it.`;
    points.push({ option: "unit", message, stops: true });
  }
  const factor =
    typed.unit && from && to && from !== to && Number((((settings.multiplyBy ?? 1) * from) / to).toPrecision(15));
  const kept = Object.entries(typed).flatMap(([id, text]) =>
    id.startsWith(whereId("")) && text ? [[id.slice(whereId("").length), ticksIn(text)]] : [],
  );
  return {
    ...settings,
    ...(factor && { multiplyBy: factor }),
    ...(kept.length > 0 && { where: Object.fromEntries(kept) }),
  };
}

/** The setting that settles an error, or the one that the user gave and the message names. */
function pointOf(error: InputError, typed: Typed): OpenPoint | undefined {
  const { message } = error;
  const doubt = error instanceof TableError ? error.doubt : undefined;
  if (doubt?.column !== undefined) return { option: whereId(doubt.column), message, stops: true };
  const setting =
    SETTINGS.find(({ id }) => id === doubt?.option) ??
    SETTINGS.find(({ id }) => typed[id] && message.includes(`${id}: `));
  if (!setting) return undefined;
  // Beside a list of the choices, a last sentence that spells them out is in the way.
  const isListed = doubt && (setting.choices || setting.among);
  const remedy = isListed ? message.lastIndexOf(". ", message.indexOf(` ${setting.id}: `)) : -1;
  return { option: setting.id, message: remedy > 0 ? message.slice(0, remedy + 1) : message, stops: true };
}

/** One line to be read: its words, what it holds, and the options that tell it from the file's other lines. */
interface Part {
  words: string[];
  kind: FileKind;
  own: Settings;
}

/** Columns are lines only in a table of years, which keeps their dependence. */
function partsOf(
  typed: Typed,
  { kind, preview, categories }: Required<Pick<Known, "kind" | "preview" | "categories">>,
  settings: Settings,
): Part[] {
  const ticked = ticksIn(typed.columns);
  const areLines = ticked.length > 1 && YEARS.includes(kind) && typed.several !== "sum";
  const roleOf = (column: string) =>
    (typed[roleId(column)] ||
      (typed.kind === "results" || holdsResults(preview, column) ? "results" : "losses")) as FileKind;
  const sole = ticked.length > 1 ? ticked : (ticked[0] ?? settings.column);
  const columns: Part[] = areLines
    ? ticked.map((column) => ({ words: [column], kind: roleOf(column), own: { column } }))
    : [{ words: [], kind, own: defined({ column: sole }) }];
  const split = categories.find(({ column }) => column === typed.splitBy);
  if (!split) return columns;
  const values = [settings.where?.[split.column] ?? split.values].flat().map(String);
  return values.flatMap((value) =>
    columns.map((part) => ({
      ...part,
      words: [...(/^\p{L}/u.test(value) ? [] : [split.column]), value, ...part.words],
      own: { ...part.own, where: { ...settings.where, [split.column]: value } },
    })),
  );
}

/** What the library knows of the whole table, by the first column that holds losses. */
function choicesIn({ name, bytes }: Table, { periods, sdColumn, exposureColumn, eventColumn, ...settings }: Settings) {
  const groupBy = periods === undefined ? settings.groupBy : undefined;
  return unlessRefused(() => tableChoices(bytes, { ...settings, groupBy, years: periods ?? settings.years, name }));
}

/** The keys that a model's table has by itself, for a line of some kind. */
function keysOf(kind: FileKind, preview: TablePreview, table?: TableSummary): Settings {
  if (kind === "claims") return {};
  if (table?.kind === (kind === "events" ? "events" : "years")) return defined(table.keys);
  return defined(
    kind === "events" ? { weightColumn: preview.candidates.weightColumn[0] } : { groupBy: counterOf(preview) },
  );
}

function readParts(
  file: Table,
  parts: Part[],
  settings: Settings,
  preview: TablePreview,
  table?: TableSummary,
): Findings[] {
  const [first] = parts;
  // A line with few claims was observed for as long as the others.
  const whole = { ...settings, column: first.own.column };
  const period = first.kind === "claims" && first.own.where ? periodOf(file.name, file.bytes, whole) : {};
  return parts.map(({ kind, own }) => {
    const options = { ...keysOf(kind, preview, table), ...period, ...settings, ...own };
    if (kind === "claims") return readClaimsList(file.name, file.bytes, options);
    return readModelled(file, kind, options, kind === "events" && own.where ? choicesIn(file, options)?.table : table);
  });
}

function blanksOf(split: Category | undefined): string[] {
  if (!split?.blanks) return [];
  return [`No line takes the ${counted(split.blanks, "row")} without a value in column ${quoted(split.column)}.`];
}

/** What several lines say alike is said once. */
function gathered(name: string, names: string[], found: Findings[], notes: string[]) {
  const isShared = (text: string) => found.every((it) => it.checks?.some((check) => check.text === text));
  const checks = found.flatMap((it, at) =>
    (it.checks ?? []).flatMap((check) =>
      isShared(check.text) ? (at === 0 ? check : []) : { ...check, text: `${names[at]}: ${check.text}` },
    ),
  );
  const figures = found.flatMap(({ figures: own = [], data }, at) =>
    found.length === 1
      ? own
      : data?.kind === "claims"
        ? own.slice(0, 1).map((it) => ({ ...it, title: `${names[at]}: ${it.title}` }))
        : [],
  );
  const lines = found.flatMap(({ data }, at) =>
    data ? { ...data, name: names[at], warnings: [...data.warnings, ...notes.map((text) => `${name}: ${text}`)] } : [],
  );
  return {
    checks: [...notes.map((text) => ({ holds: false, text })), ...checks],
    figures,
    facts: found.flatMap(({ facts }, at): TableReading["facts"] => (facts ? [[names[at], facts]] : [])),
    currency: found[0].currency,
    lines: lines.length === found.length ? lines : undefined,
  };
}

/** Fills in what is `known` as it goes, so that a fault leaves the settings that could mend it. */
function readLines(file: Table, typed: Typed, labels: Labels, known: Known): Partial<TableReading> {
  const { name, bytes, open } = file;
  const { points } = known;
  const isStopped = () => points.some(({ stops }) => stops);
  const general = settingsIn(typed, labels, points);
  const { sheet, headerRow, delimiter, decimal } = general;
  const ticked = ticksIn(typed.columns);
  const layout = { name, sheet, headerRow, delimiter, decimal };
  const preview = previewTable(bytes, { ...layout, column: ticked[0] ?? general.column }, ROWS_JUDGED);
  known.preview = preview;
  if (isStopped()) return {};
  const leading = ticked.find((column) => !holdsResults(preview, column)) ?? ticked[0];
  const column = leading ?? [general.column ?? []].flat()[0] ?? preview.taken.column ?? preview.candidates.column[0];
  const [periods, years] = [
    settingsIn(typed, labels, [], "losses").periods,
    settingsIn(typed, labels, [], "events").years,
  ];
  const choices = choicesIn(file, { ...general, column, periods, years });
  const kind = (typed.kind as FileKind) || likelyKind(preview, column, choices?.kind ?? "claims");
  known.kind = kind;
  const asked = [...Object.keys(general.where ?? {}), ...(choices?.where ?? []).map((choice) => choice.column)];
  const categories = categoriesOf(open(bytes, layout), layout, asked);
  known.categories = categories;
  const settings = settingsIn(typed, labels, points, kind);
  for (const { column: of, message } of choices?.where ?? [])
    points.push({ option: whereId(of), message, stops: true });
  const total = totalAmong(preview, ticked);
  if (total)
    points.push({
      option: "columns",
      message: `${quoted(total)} is the total of the others. Take it or them.`,
      stops: true,
    });
  const parts = partsOf(typed, { kind, preview, categories }, settings);
  known.roles = parts.flatMap(({ words, kind: role, own }) =>
    words.includes(String(own.column)) && ticked.length > 1 ? [[String(own.column), role]] : [],
  );
  const fromTable = kind !== "claims" && choices?.table?.kind === (kind === "events" ? "events" : "years");
  // The table's keys hold the likeliest answers to its doubts, which the user has yet to give.
  for (const { option, message } of fromTable ? (choices?.doubts ?? []) : [])
    points.push({ option, message, stops: true });
  if (isStopped()) return {};

  // A column that was only guessed is left to the reader, which stops.
  const table = choices?.table && { ...choices.table, keys: { ...choices.table.keys, column: preview.taken.column } };
  const found = readParts(file, parts, settings, preview, table);
  if (kind === "claims" && table)
    points.push({
      option: "kind",
      message: `${table.description} Fitted as claims, it loses its years and its rates.`,
    });
  if (fromTable && !table?.format) points.push(...preview.doubts.filter(({ option }) => option === "column"));
  if (kind !== "claims" && !typed.kind && !(fromTable && (table?.format || table?.hasClaims || ticked.length > 1)))
    points.push({ option: "kind", message: "This is a guess from the headers and the first rows. Check it." });
  for (const [of, role] of known.roles) {
    if (role === "results" && !typed[roleId(of)])
      points.push({ option: roleId(of), message: "Check that its gains are the positive amounts." });
  }
  if (fromTable && table?.hasClaims && !typed.periods) {
    const message = `Taken as ${showNumber(Number(table.periods), 12)}. A year without a loss has no row, so check that the model ran no longer.`;
    points.push({ option: "periods", message });
  }
  points.push(...found.flatMap((it) => it.points));
  [known.laws, known.law] = [found[0].laws, found[0].data?.law];
  // A header names a line only where it tells one column of years from the others.
  const isTelling = kind === "results" || (kind === "losses" && preview.candidates.column.length > 1);
  const header = isTelling && ticked.length < 2 ? preview.columns.find((it) => it.name === column)?.header : "";
  const names = parts.map(({ words }) => lineName(words.length > 0 ? words : [header ?? ""], name));
  const bases = [
    fromTable && table?.description,
    ...found.map(({ basis }, at) => (kind === "claims" && parts.length > 1 ? `${names[at]}: ${basis}` : basis)),
  ];
  const notes = blanksOf(categories.find((category) => category.column === typed.splitBy));
  return { ...gathered(name, names, found, notes), basis: [...new Set(bases.filter(Boolean))].join(" ") };
}

/** Reads a table as far as its settings allow. A fault in the file is part of the answer, and is not thrown. */
export function readTable(name: string, bytes: Uint8Array, typed: Typed = {}, labels: Labels = {}): TableReading {
  const known: Known = { kind: (typed.kind as FileKind) || "claims", points: [] };
  let read: Partial<TableReading> = {};
  try {
    read = readLines({ name, bytes, open: sheetOpener() }, typed, labels, known);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const point = pointOf(error, typed);
    if (point) known.points.push(point);
    else read = { fault: error.message };
  }
  const { kind, preview, points } = known;
  const offers = offersOf(known, typed, labels);
  // What no setting answers is a remark, or the fault.
  const others = points.filter(({ option }) => !offers.some(({ id }) => id === option));
  return {
    ...{ kind, offers, facts: [], uses: usesOf(known, typed), ...read },
    preview: preview && { ...preview, rows: preview.rows.slice(0, ROWS_SHOWN) },
    checks: [...others.map(({ message }) => ({ holds: false, text: message })), ...(read.checks ?? [])],
    fault: read.fault ?? others.find(({ stops }) => stops)?.message,
    lines: points.some(({ stops }) => stops) ? undefined : read.lines,
  };
}
