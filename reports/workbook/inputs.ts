import { claimsListsOf, meanOf } from "../../src/study/sensitivity/claims-lists.js";
import { leavesOf } from "../../src/study/sensitivity/inputs.js";
import type { Study } from "../../src/study/study.js";
import { amountOf, type Cell, type Sheet, titled } from "../tables/table.js";

/** Enough to show what anyone would type. */
const TYPED_DIGITS = 10;

/** The value of one key. A list of amounts is counted, as the report does. */
function stated(value: unknown): Cell {
  if (typeof value === "number") return amountOf(value, "number", TYPED_DIGITS);
  return typeof value === "object" ? `${(value as ArrayLike<number>).length} numbers` : String(value);
}

function rowsOf(record: object): Cell[][] {
  return leavesOf(record, []).flatMap(([path, value]) =>
    value === undefined || value === null ? [] : [[path.join("."), stated(value)]],
  );
}

export function inputsSheet(study: Study): Sheet {
  return {
    name: "Inputs",
    tables: [
      {
        title: "The scenario",
        note: "Each value under its key. The workbook holds no formula, so a change here moves no result.",
        columns: ["Key", "Value"],
        rows: rowsOf(study.document),
      },
      {
        title: "Lists of amounts",
        columns: ["Key", "Amounts", titled("Mean", "money", study)],
        rows: claimsListsOf(study).map((list) => [
          list.path.join("."),
          amountOf(list.amounts.length, "number"),
          amountOf(meanOf(list), "money"),
        ]),
      },
      {
        title: "Settings",
        note: "The same version, scenario and settings give the same numbers.",
        rows: rowsOf({ version: study.version, ...study.options, plugins: study.plugins }),
      },
    ],
  };
}
