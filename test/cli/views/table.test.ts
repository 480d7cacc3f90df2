import fc from "fast-check";
import { expect, test } from "vitest";
import { table } from "../../../cli/views/table.js";
import { finetti } from "../../command.js";

const HEADER = ["Metric", "barrier + excess-of-loss", "affine", "threshold"];
const ROWS = [["Dividends (million DKK)", "2,270.3", "1,880.6", "1,785.9"]];

test("a table that has room keeps a line for each row", () => {
  expect(table(HEADER, ROWS, 1, Infinity).split("\n")).toEqual([
    "Metric                   barrier + excess-of-loss   affine  threshold",
    "───────────────────────  ────────────────────────  ───────  ─────────",
    "Dividends (million DKK)                   2,270.3  1,880.6    1,785.9",
  ]);
});

test("in a narrow window cells wrap, and columns continue below under the rows' names", () => {
  expect(table(HEADER, ROWS, 1, 40).split("\n")).toEqual([
    "Metric                         barrier +",
    "                          excess-of-loss",
    "─────────────────────  ─────────────────",
    "Dividends (million               2,270.3",
    "DKK)",
    "",
    "Metric                 affine  threshold",
    "────────────────────  ───────  ─────────",
    "Dividends (million    1,880.6    1,785.9",
    "DKK)",
  ]);
});

test("no line is wider than the window, and no character is lost", () => {
  const cell = fc.stringMatching(/^[x ]{0,50}$/, { size: "max" });
  const row = fc.array(cell, { minLength: 5, maxLength: 5 });
  const count = (text) => text.replace(/[^x]/g, "").length;
  const fits = fc.property(
    row,
    fc.integer({ min: 0, max: 1 }),
    fc.integer({ min: 10, max: 150 }),
    (cells, left, width) => {
      const text = table(new Array(6).fill("h"), [["name", ...cells]], left, width);
      expect(Math.max(...text.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(width);
      expect(count(text)).toBe(count(cells.join("")));
    },
  );
  fc.assert(fits, { seed: 1 });
});

test("the command's tables keep to COLUMNS", () => {
  const { stdout } = finetti("list", { env: { ...process.env, COLUMNS: "50" } });
  const rules = stdout.split("\n").filter((line) => line.startsWith("─"));
  expect(Math.max(...rules.map(({ length }) => length))).toBe(50);
});
