import { strToU8, zipSync } from "fflate";

export type Value = string | number | Date | undefined;

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";

/** The parts of an xlsx file as Excel lays them out, with shared strings and a date style. */
export function workbookParts(sheets: Record<string, Value[][]>, from1904 = false): Record<string, string> {
  const strings: string[] = [];
  function cell(value: Value, reference: string): string {
    if (value === undefined) return "";
    if (typeof value === "string") return `<c r="${reference}" t="s"><v>${strings.push(value) - 1}</v></c>`;
    if (typeof value === "number") return `<c r="${reference}"><v>${value}</v></c>`;
    const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    return `<c r="${reference}" s="1"><v>${(value.getTime() - epoch) / 86_400_000}</v></c>`;
  }
  const row = (values: Value[], index: number): string =>
    `<row r="${index + 1}">${values.map((value, at) => cell(value, `${"ABCDEFGHIJKLMNOPQRSTUVWXYZ"[at]}${index + 1}`)).join("")}</row>`;
  const names = Object.keys(sheets);
  const each = (part: (name: string, id: number) => string) => names.map((name, at) => part(name, at + 1)).join("");
  const grids = names.map((name, at) => [
    `xl/worksheets/sheet${at + 1}.xml`,
    `<worksheet ${MAIN}><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`,
  ]);
  const link = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${OFFICE}/${type}" Target="${target}"/>`;
  const links = (all: string): string => `<Relationships xmlns="${PACKAGE}/relationships">${all}</Relationships>`;
  const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return {
    "_rels/.rels": links(link("rId1", "officeDocument", "xl/workbook.xml")),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${OFFICE}"><workbookPr date1904="${Number(from1904)}"/><sheets>${each((name, id) => `<sheet name="${name}" sheetId="${id}" r:id="rId${id}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links(each((_, id) => link(`rId${id}`, "worksheet", `worksheets/sheet${id}.xml`))),
    "xl/styles.xml": `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst ${MAIN}>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`,
    ...Object.fromEntries(grids),
  };
}

export function zipped(parts: Record<string, string>, level: 0 | 1 = 1): Uint8Array {
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])), { level });
}

export function workbook(sheets: Record<string, Value[][]>, from1904 = false): Uint8Array {
  return zipped(workbookParts(sheets, from1904));
}
