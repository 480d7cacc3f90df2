import writeXlsxFile, { type Feature } from "write-excel-file/universal";
import type { Study } from "../../src/study/study.js";
import { assumptionsSheet, modelRiskSheet } from "../tables/assumptions.js";
import { methodsSheet } from "../tables/methods.js";
import { outlookSheet } from "../tables/outlook.js";
import { reinsuranceSheet } from "../tables/quotes.js";
import { sensitivitySheet } from "../tables/sensitivity.js";
import { adviceSheet } from "./advice.js";
import { comparisonSheet, frontierSheet } from "./comparison.js";
import { inputsSheet } from "./inputs.js";
import { laidOut } from "./layout.js";
import { yearsSheet } from "./years.js";

const SHEETS = [
  adviceSheet,
  comparisonSheet,
  reinsuranceSheet,
  outlookSheet,
  assumptionsSheet,
  modelRiskSheet,
  frontierSheet,
  sensitivitySheet,
  yearsSheet,
  inputsSheet,
  methodsSheet,
];

/** Prints each sheet one page wide, for which the library has no option. */
const fitToWidth: Feature<Blob> = {
  files: {
    transform: {
      "xl/worksheets/sheet{id}.xml": {
        transform: (xml) =>
          xml
            .replace(/<worksheet[^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>')
            .replace("<pageSetup ", '$&fitToHeight="0" '),
      },
    },
  },
};

/**
 * A study as the bytes of an Excel workbook. It holds values only, and no formula.
 *
 * @example writeFileSync("board.xlsx", await renderWorkbook(study(scenario)))
 */
export async function renderWorkbook(study: Study): Promise<Uint8Array> {
  const sheets = SHEETS.map((sheetOf) => sheetOf(study))
    .map(({ name, tables }) => ({ name, tables: tables.filter(({ rows }) => rows.length > 0) }))
    .filter(({ tables }) => tables.length > 0);
  const file = writeXlsxFile(sheets.map(laidOut), { fontFamily: "Arial", fontSize: 10, features: [fitToWidth] });
  return new Uint8Array(await (await file.toBlob()).arrayBuffer());
}
