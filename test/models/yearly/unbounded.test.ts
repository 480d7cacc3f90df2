import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { parseScenario, renderReport, renderWorkbook, study } from "../../../dist/index.js";

const RULES = [
  { type: "payout-ratio", ratio: 0.6, floor: 240, level: Infinity, current: true },
  { type: "payout-ratio", ratio: 0.6, floor: Infinity, level: Infinity },
  { type: "barrier", level: Infinity },
  { type: "threshold", level: Infinity, rate: Infinity },
  { type: "threshold", level: 240, rate: Infinity },
  { type: "affine", q: 0, beta: Infinity },
  { type: "band", levels: [200, Infinity, Infinity] },
  { type: "barrier", level: 240, recapitalization: { cost: 0.1, trigger: 160, target: 200, limit: Infinity } },
];

test("rules with infinite parameters go through the cross-check, the report and the workbook, under interest", async () => {
  const result = { distribution: "normal", mean: 16, sd: 20 };
  const model = { type: "yearly", surplus: 300, minimumCapital: 160, interest: 0.03, result };
  const found = study(parseScenario({ model, discount: 0.08, strategies: RULES }), {
    verify: true,
    paths: 400,
    points: 3,
  });
  const faults: string[] = [];
  JSON.stringify(found, (key, value) => {
    if (Number.isNaN(value) || (typeof value === "string" && /\bNaN\b|undefined/.test(value))) faults.push(key);
    return value;
  });
  expect(faults).toEqual([]);
  expect((await renderReport(found)).replace(/<script.*?<\/script>/gs, "")).not.toMatch(/\bNaN\b/);
  const sheets = Object.values(unzipSync(await renderWorkbook(found))).map((bytes) => strFromU8(bytes));
  expect(sheets.join()).not.toMatch(/\bNaN\b|<v>-?Infinity/);
});
