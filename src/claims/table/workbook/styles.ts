import { type Archive, readWhole } from "./zipped-xml.js";

/** The built-in formats of dates, with those of East Asia and Thailand (ECMA-376, part 1, 18.8.30). */
const DATE_FORMATS = [
  [14, 17],
  [22, 22],
  [27, 31],
  [34, 36],
  [50, 58],
  [71, 74],
  [77, 77],
  [81, 81],
];

function showsDate(code: string): boolean {
  if (/\[\$-(?:F800|x-sysdate)\]/i.test(code)) return true;
  const [tokens] = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|am\/pm|s\.0+/gi, "").split(";");
  // Letters beside digits are a currency's, and "m" beside hours or seconds is minutes.
  return !/[0#?]/.test(tokens) && (/[dye]|mmm/i.test(tokens) || (/m/i.test(tokens) && !/[hs:]/i.test(tokens)));
}

/** Whether each cell style shows a date. */
export function dateStyles(archive: Archive, part: string | undefined): boolean[] {
  const codes = new Map<number, string>();
  const formats: number[] = [];
  // Conditional formats and named styles have elements of the same names.
  let list = "";
  readWhole(archive, part, {
    open(name, { numFmtId, formatCode = "" }) {
      if (name === "numFmts" || name === "cellXfs") list = name;
      if (name === "numFmt" && list === "numFmts") codes.set(Number(numFmtId), formatCode.slice(0, 255));
      if (name === "xf" && list === "cellXfs") formats.push(Number(numFmtId));
    },
    close(name) {
      if (name === list) list = "";
    },
  });
  return formats.map((id) => {
    const code = codes.get(id);
    return code === undefined ? DATE_FORMATS.some(([first, last]) => id >= first && id <= last) : showsDate(code);
  });
}
