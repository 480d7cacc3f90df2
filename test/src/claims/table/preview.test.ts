import { expect, test } from "vitest";
import { readClaims } from "../../../../src/claims/read-claims.js";
import { previewTable } from "../../../../src/claims/table/preview.js";
import { workbook } from "../workbook.js";

test("a preview gives the first rows, and the columns that each option could name", () => {
  const text =
    "Fire\nClaim ID;Reported;Loss date;Rate;Premium;Paid\nA;2021-01-05;2020-12-30;0,1;9;5,5\nB;2021-02-05;2021-01-30;0,2;9;7";
  expect(previewTable(text, {}, 1)).toMatchObject({
    sheets: [],
    delimiter: "semicolon",
    headerRow: 2,
    rows: [{ number: 3, cells: ["A", "2021-01-05", "2020-12-30", "0,1", "9", "5,5"] }],
    candidates: {
      column: ["Paid"],
      dateColumn: ["Loss date", "Reported"],
      groupBy: ["Claim ID"],
      weightColumn: ["Rate"],
    },
    taken: { column: "Paid", dateColumn: "Loss date" },
  });
});

test("a preview goes on past the doubts that would stop reading", () => {
  const rows = [
    ["gross loss", "net loss"],
    [5, 4],
    [9, 6],
  ];
  const { sheets, sheet, taken, doubts } = previewTable(workbook({ A: rows, B: rows }));
  expect([sheets.map(({ name }) => name), sheet, taken.column]).toEqual([["A", "B"], "A", undefined]);
  expect(doubts).toMatchObject([
    { option: "sheet", choices: ["A", "B"] },
    { option: "column", choices: ["gross loss", "net loss"], row: 1 },
  ]);
});

test.each([
  ["loss\n1,234\n2,500", "decimal"],
  ["date,loss\n03/04/05,5\n04/05/06,7", "dateOrder"],
  ["paid,reserve\n1.5,2\n3,4", "column"],
  ["5\n7\n9\n21", "totals"],
  ["2019,821\n2020,5", "delimiter"],
  ["opened,closed,loss\n2020-01-01,2021-01-01,5", "dateColumn"],
])("the error over %j offers choices for %s, and each settles it", (text, option) => {
  expect.hasAssertions();
  try {
    readClaims(text);
  } catch (error) {
    expect(error.doubt).toMatchObject({ option, message: error.message });
    expect(error.doubt.choices.length).toBeGreaterThan(1);
    for (const choice of error.doubt.choices)
      expect(readClaims(text, { [option]: choice }).amounts).not.toHaveLength(0);
  }
});
