// Office Open XML spreadsheets (ECMA-376, part 1, section 18): the sheets' values, and no more.

import { InputError } from "../../../input-error.js";
import type { Sheet } from "../sheet.js";
import { type Shared, sharedStrings, sheetRows, unescaped } from "./cells.js";
import { dateStyles } from "./styles.js";
import { type Archive, openArchive, partName, readWhole } from "./zipped-xml.js";

// Open Packaging Conventions (ECMA-376, part 2): a part is found by the link to it, whatever it is called.

interface Relationship {
  id: string;
  /** The last word of its type, which the strict and the transitional format share: "worksheet", "styles". */
  type: string;
  part: string;
}

const folderOf = (part: string): string => part.slice(0, part.lastIndexOf("/") + 1);

function resolve(source: string, target: string): string {
  const path: string[] = [];
  for (const step of (/^[/\\]/.test(target) ? partName(target) : folderOf(source) + partName(target)).split("/")) {
    if (step === "..") path.pop();
    else if (step !== ".") path.push(step);
  }
  return path.join("/");
}

/** The links from a part, or from the package itself when `source` is empty. */
function relationships(archive: Archive, source: string): Relationship[] {
  const folder = folderOf(source);
  const list = `${folder}_rels/${source.slice(folder.length)}.rels`;
  const links: Relationship[] = [];
  readWhole(archive, archive.names.includes(list) ? list : undefined, {
    open(name, { Id: id, Type = "", Target = "", TargetMode }) {
      if (name !== "Relationship" || TargetMode === "External") return;
      // Some writers give a path from the root, and leave off its slash.
      const [relative, rooted] = [resolve(source, Target), partName(Target)];
      const part = !archive.names.includes(relative) && archive.names.includes(rooted) ? rooted : relative;
      links.push({ id, type: Type.slice(Type.lastIndexOf("/") + 1), part });
    },
  });
  return links;
}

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
