// Office Open XML spreadsheets (ECMA-376, part 1, section 18): the sheets' values, and no more.
import { InputError } from "../../../input-error.js";
import type { Sheet } from "../sheet.js";
import { type Shared, sharedStrings, sheetRows, unescaped } from "./cells.js";
import { folderOf, relationships } from "./relationships.js";
import { dateStyles } from "./styles.js";
import { type Archive, openArchive, readWhole } from "./zipped-xml.js";

export type WorkbookSheet = Sheet & { name: string; hidden: boolean };

const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";

function workbookPart(archive: Archive, file: string): string {
  const main = relationships(archive, "").find(({ type }) => type === "officeDocument")?.part;
  const part = main ?? archive.names.find((name) => name.endsWith("workbook.xml"));
  if (part && !/\.bin$|^(?:word|ppt)\//.test(part)) return part;
  const remedy = part || archive.names.includes("content.xml") ? "Save it" : "Unpack it, or save it";
  throw new InputError(`${file} is a zip archive, but not an xlsx workbook. ${remedy} as xlsx or CSV.`);
}

/** The sheets of an xlsx file, in their order. Formulas give the values that were last saved. */
export function workbookSheets(bytes: Uint8Array, file: string): WorkbookSheet[] {
  const archive = openArchive(bytes, file);
  const workbook = workbookPart(archive, file);
  const links = relationships(archive, workbook);
  const linked = (type: string): string | undefined =>
    links.find((link) => link.type === type)?.part ??
    archive.names.find((name) => name === `${folderOf(workbook)}${type.toLowerCase()}.xml`);
  const shared: Shared = {
    strings: sharedStrings(archive, linked("sharedStrings")),
    dateStyles: dateStyles(archive, linked("styles")),
    from1904: false,
    uncalculated: false,
  };
  const sheets: WorkbookSheet[] = [];
  const parts = new Map(links.filter(({ type }) => type === "worksheet").map(({ id, part }) => [id, part]));
  readWhole(archive, workbook, {
    open(tag, attributes) {
      if (tag === "workbookPr" && isTrue(attributes.date1904)) shared.from1904 = true;
      if (tag === "calcPr" && isTrue(attributes.fullCalcOnLoad)) shared.uncalculated = true;
      const id = tag === "sheet" && Object.keys(attributes).find((key) => key.endsWith(":id"));
      const part = id && parts.get(attributes[id]);
      if (!part) return;
      const { name = "", state = "visible" } = attributes;
      sheets.push({ name: unescaped(name), hidden: state !== "visible", rows: () => sheetRows(archive, part, shared) });
    },
  });
  return sheets.map((sheet) => ({ ...sheet, from1904: shared.from1904 }));
}
