import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { DOMParser } from "linkedom";
import { beforeAll, expect, test } from "vitest";
import { parseScenario, renderWorkbook, type Study, study } from "../../index.js";
import { emptyFolder, finetti, run } from "../command.js";

const FORMULA = '=HYPERLINK("x","<b>&")';
const BOOK = {
  title: FORMULA,
  model: {
    type: "compound-poisson",
    surplus: 10,
    premium: 3.5,
    claimRate: 1,
    claims: { distribution: "exponential", mean: 3 },
  },
  discount: 0.05,
  strategies: [
    { type: "barrier", label: "+1" },
    { type: "none", label: "@keep" },
  ],
};

/** Each sheet's rows by its name, with numbers as numbers. */
function sheetsOf(bytes) {
  const parts = unzipSync(bytes);
  const all = (part, tag) => [
    ...new DOMParser().parseFromString(strFromU8(parts[part]), "text/xml").querySelectorAll(tag),
  ];
  const strings = all("xl/sharedStrings.xml", "si").map(({ textContent }) => textContent);
  const read = (cell) =>
    cell.getAttribute("t") === "s" ? strings[cell.textContent] : cell.textContent ? Number(cell.textContent) : null;
  return Object.fromEntries(
    all("xl/workbook.xml", "sheet").map((sheet, index) => [
      sheet.getAttribute("name"),
      all(`xl/worksheets/sheet${index + 1}.xml`, "row").map((row) => [...row.children].map(read)),
    ]),
  );
}

let data: Study;
let bytes: Uint8Array;
beforeAll(async () => {
  data = study(parseScenario(BOOK), { paths: 500 });
  bytes = await renderWorkbook(data);
});

test("numbers are numbers with all their digits, their method and their error, and infinity is text", () => {
  const sheets = sheetsOf(bytes);
  const rowOf = (sheet, ...start) => sheets[sheet].find((row) => start.every((cell, at) => row[at] === cell));
  const header = rowOf("Comparison", "Strategy");
  // Cani (2018), Table 4.4.
  expect(rowOf("Comparison", "+1")[header.indexOf("Dividends")]).toBeCloseTo(13.4726, 4);
  expect(rowOf("Comparison", "@keep")[header.indexOf("Lifetime (years)")]).toBe("∞");
  const { value, error } = data.comparison.results[0].metrics.dividends;
  expect(rowOf("Methods", "+1", "Dividends").slice(2, 5)).toEqual([value, error, "closed form"]);
  expect(rowOf("Sensitivity", "Surplus up").slice(1, 5)).toEqual([10, 11, "+1", expect.closeTo(14.4726, 4)]);
  expect(rowOf("Inputs", "model.premium")[1]).toBe(3.5);
  expect(sheets.Frontier.flat()).toContain(data.frontier.curves[0].points[1].metrics.lifetime.value);
  expect(sheets["Yearly figures"].flat()).toEqual(expect.arrayContaining(["Median", "Ruin probability over time"]));
});

test("no label of the advice, and no heading of a table, means two things", () => {
  const sheets = sheetsOf(bytes);
  const labels = sheets.Advice.filter((row) => row[1]).map(([label]) => label);
  expect(labels).toEqual(expect.arrayContaining(["Recommendation", "Doubt 1", "Worst change"]));
  const headings = ["Sensitivity", "Frontier", "Methods"].map((name) => sheets[name].find((row) => row[1]));
  for (const names of [labels, ...headings]) expect(names).toEqual([...new Set(names)]);
});

test("users' text stays text, and no cell holds a formula", () => {
  expect(sheetsOf(bytes).Advice[0][0]).toBe(FORMULA);
  for (const part of Object.values(unzipSync(bytes))) expect(strFromU8(part)).not.toMatch(/<f[ >]|NaN|undefined/);
});

test("the command writes a workbook when the name asks for one", () => {
  const cwd = emptyFolder();
  writeFileSync(join(cwd, "book.json"), JSON.stringify({ ...BOOK, strategies: ["barrier"] }));
  expect(finetti("report", "book.json", "--out", "board.XLSX", "--paths", "500", { cwd }).status).toBe(0);
  expect(sheetsOf(readFileSync(join(cwd, "board.XLSX"))).Advice.flat()).toContainEqual(
    expect.stringContaining("above 3.527"),
  );
});

test("the built library writes a large sheet in Node, which has no web workers", () => {
  const fans = data.figures.filter(({ kind }) => kind === "fan");
  const large = { ...data, figures: Array(30).fill(fans).flat() };
  const input = `import { renderWorkbook } from "./dist/index.js";
    const study = JSON.parse(${JSON.stringify(JSON.stringify(large, (_, value) => (value === Infinity ? 1e300 : value)))});
    process.stdout.write(Buffer.from(await renderWorkbook(study)).toString("base64"));`;
  const { stdout, stderr } = run(process.execPath, ["--input-type=module"], { input });
  expect(stderr).toBe("");
  const sizes = Object.values(unzipSync(Buffer.from(stdout, "base64"))).map(({ length }) => length);
  expect(Math.max(...sizes)).toBeGreaterThan(160_000);
});
