// Office Open XML spreadsheets (ECMA-376, part 1, section 18): the sheets' values, and no more.
import { InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { serialDate } from "./date.js";
import type { Cell, Row, Sheet } from "./sheet.js";
import { type Archive, openArchive, type XmlHandlers } from "./zipped-xml.js";

/** What the cells of every sheet refer to. */
interface Shared {
  strings: string[];
  /** Whether each cell style shows a date. */
  dateStyles: boolean[];
  from1904: boolean;
}

function readWhole(archive: Archive, part: string | undefined, handlers: XmlHandlers): void {
  if (part) Array.from(archive.read(part, handlers));
}

function sharedStrings(archive: Archive, part: string | undefined): string[] {
  const strings: string[] = [];
  let [text, inText, phonetic] = ["", false, false];
  readWhole(archive, part, {
    open(name) {
      if (name === "si") text = "";
      if (name === "rPh") phonetic = true;
      inText = name === "t" && !phonetic;
    },
    text(piece) {
      if (inText) text += piece;
    },
    close(name) {
      if (name === "si") strings.push(text.trim());
      if (name === "rPh") phonetic = false;
      inText = false;
    },
  });
  return strings;
}

function dateStyles(archive: Archive, part: string | undefined): boolean[] {
  const codes = new Map<number, string>();
  const styles: boolean[] = [];
  let inCellStyles = false;
  function isDate(id: number): boolean {
    const code = codes.get(id);
    if (code !== undefined) return /yy|dd|mmm|d[./-]m|m[./-]d/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
    return (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || (id >= 50 && id <= 58);
  }
  readWhole(archive, part, {
    open(name, { numFmtId, formatCode = "" }) {
      if (name === "numFmt") codes.set(Number(numFmtId), formatCode.slice(0, 255));
      if (name === "cellXfs") inCellStyles = true;
      if (name === "xf" && inCellStyles) styles.push(isDate(Number(numFmtId)));
    },
    close(name) {
      if (name === "cellXfs") inCellStyles = false;
    },
  });
  return styles;
}

function columnIndex(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function cellOf(text: string, { t: type = "n", s: style }: Record<string, string>, shared: Shared): Cell {
  if (type === "s") return shared.strings[Number(text)] ?? "#REF!";
  if (type === "b") return text === "1" ? "TRUE" : "FALSE";
  const value = Number(text);
  if (type !== "n" || !Number.isFinite(value)) return text;
  return shared.dateStyles[Number(style)] && Math.abs(value) < 3e6 ? serialDate(value, shared.from1904) : value;
}

function* sheetRows(archive: Archive, part: string, shared: Shared): Generator<Row> {
  const ready: Row[] = [];
  let row: Row = { number: 0, cells: [] };
  let cell: Record<string, string> = {};
  let [column, text, inValue] = [-1, "", false];
  const pieces = archive.read(part, {
    open(name, attributes) {
      inValue = name === "v" || name === "t";
      if (name === "row") [row, column] = [{ number: Number(attributes.r) || row.number + 1, cells: [] }, -1];
      if (name !== "c") return;
      [cell, text, column] = [attributes, "", attributes.r ? columnIndex(attributes.r) : column + 1];
      if (column < 0 || column >= LIMITS.claimsColumns) throw new Error("a cell lies outside the sheet");
    },
    text(piece) {
      if (inValue) text += piece;
    },
    close(name) {
      inValue = false;
      if (name === "row" && row.cells.length) ready.push(row);
      const value = name === "c" && text.trim() ? cellOf(text.trim(), cell, shared) : "";
      if (value !== "") row.cells[column] = value;
    },
  });
  for (const _ of pieces) yield* ready.splice(0);
}

/** The sheets of an xlsx file, in their order. Formulas give the values that were last saved. */
export function workbookSheets(bytes: Uint8Array, file: string): (Sheet & { hidden: boolean })[] {
  const archive = openArchive(bytes, file);
  const find = (ending: string) => archive.names.find((name) => name.toLowerCase().endsWith(ending.toLowerCase()));
  if (!find("workbook.xml")) {
    throw new InputError(`${file} is a zip archive, but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.`);
  }
  const parts = new Map<string, string | undefined>();
  readWhole(archive, find("workbook.xml.rels"), {
    open(_, { Id, Type = "", Target = "" }) {
      if (Type.endsWith("/worksheet")) parts.set(Id, find(Target.replace(/^[./]+/, "")));
    },
  });
  const shared: Shared = {
    strings: sharedStrings(archive, find("sharedStrings.xml")),
    dateStyles: dateStyles(archive, find("styles.xml")),
    from1904: false,
  };
  const sheets: (Sheet & { hidden: boolean })[] = [];
  readWhole(archive, find("workbook.xml"), {
    open(tag, attributes) {
      if (tag === "workbookPr" && /^(?:1|true)$/.test(attributes.date1904)) shared.from1904 = true;
      const id = tag === "sheet" && Object.keys(attributes).find((key) => key.endsWith(":id"));
      const part = id && parts.get(attributes[id]);
      const { name, state = "visible" } = attributes;
      if (part) sheets.push({ name, hidden: state !== "visible", rows: () => sheetRows(archive, part, shared) });
    },
  });
  return sheets;
}
