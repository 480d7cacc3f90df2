import { describe, expect, test } from "vitest";
import { readAmounts, readClaims } from "../../../../src/claims/read-claims.js";
import type { ReadOptions } from "../../../../src/claims/table/options.js";
import { refusal } from "../../../refusal.js";
import { lines } from "./lines.js";

const amountsOf = (text: string, options: ReadOptions): number[] => [...readClaims(text, options).amounts];
const forLaw = (text: string, options: ReadOptions) => readAmounts(Buffer.from(text), options);

describe("the rows of one claim", () => {
  test("are added up, net of recoveries, and dated by the earliest", () => {
    const text =
      "id,date,paid\nA,2021-02-01,600\nB,2021-03-01,0.1\nA,2020-12-30,400\nA,,-250\nB,,0.2\nB,,-0.3\nC,2021-05-05,-4";
    const { amounts, days, rows } = readClaims(text, { groupBy: "id" });
    expect([[...amounts], [...(days ?? [])]]).toEqual([
      [750, 0],
      [20201230, 20210301],
    ]);
    expect(rows).toMatchObject({ zero: { rows: [3] }, negative: { rows: [8] } });
  });

  test.each([
    ["As of", "2022-12-31", "2021-12-31"],
    ["Valuation date", "31.12.2022", "30.06.2022"],
    ["Transaction date", "02/01/2022", "01/01/2022"],
    ["Development year", "10", "9"],
    ["Date", "2022-12-31", "2021-12-31"],
  ])("give the latest by %s, in any order", (header, late, early) => {
    const text = `id,loss date,${header},incurred\nA,2019-05-05,${late},90\nA,2019-05-05,${early},50\nB,2020-06-06,${early},7\nB,2020-06-06,${late},8`;
    const { amounts, days } = readClaims(text, { groupBy: "id", combine: "last" });
    expect([[...amounts], [...(days ?? [])]]).toEqual([
      [90, 8],
      [20190505, 20200606],
    ]);
  });

  test("give the last row where nothing dates them", () => {
    expect(amountsOf("id,loss\nA,90\nB,7\nA,50", { groupBy: "id", combine: "last" })).toEqual([50, 7]);
  });

  test("stop when the order of day and month decides the latest", () => {
    const text = "id,as of,loss\nA,01/02/2022,90\nA,02/01/2022,50";
    expect(refusal(() => readClaims(text, { groupBy: "id", combine: "last" }))).toContain("dateOrder: dmy");
    expect(amountsOf(text, { groupBy: "id", combine: "last", dateOrder: "dmy" })).toEqual([90]);
  });

  test("draw a warning when valuations are added up unasked", () => {
    const { doubts } = readClaims("id,as of,loss\nA,2021-12-31,5\nA,2022-12-31,9", { groupBy: "id", years: 1 });
    expect(doubts).toMatchObject([{ option: "combine", taken: "sum" }]);
  });

  test("follow a ditto mark, but not an empty ID", () => {
    const { amounts, warnings } = readClaims('id\tpaid\nA\t5\n"\t7\n\t30\n\t2', { groupBy: "id" });
    expect([...amounts]).toEqual([12, 30, 2]);
    expect(warnings.join()).toContain("2 amounts (rows 4 and 5) are without a value");
  });
});

test("inflation indexes each amount to the last year, whatever period is given", () => {
  const table = readClaims("year,loss\n2019,100\n2021,30\n2020,200\n,7", { inflation: 0.5, years: 3 });
  expect([[...table.amounts], [...(table.nominal ?? [])], table.priceYear]).toEqual([
    [225, 30, 300, 7],
    [100, 30, 200, 7],
    2021,
  ]);
  expect(table.warnings).toEqual(["No inflation is applied to 1 amount without a date."]);
});

describe("a table from another model", () => {
  const YEAR_LOSSES = "year,event id,loss\n1,701,5\n1,702,7\n4,701,30";
  const GAINS = lines("result", 20, (row) => String(row * row - 100));

  test("gives each event its rate", () => {
    const { amounts, weights, warnings } = forLaw("event id,rate,loss\n7,0.02,5\n8,0.5,-1\n9,25%,9", {
      weightColumn: "rate",
    });
    expect([[...amounts], [...(weights ?? [])], warnings.length]).toEqual([[5, 9], [0.02, 0.25], 1]);
  });

  test.each(["rate", "Annual Rate", "Frequency", "probability", "Weight", "Prob (%)"])(
    "warns of an unused %s",
    (header) => {
      const { doubts } = forLaw(`${header},loss\n0.02,5\n0.5,9`, {});
      expect(doubts).toContainEqual(expect.objectContaining({ option: "weightColumn", choices: [header] }));
    },
  );

  test("gives each year its total, and zeros for the years without a row", () => {
    const { amounts, warnings } = forLaw(YEAR_LOSSES, { groupBy: "year", periods: 5, signed: true });
    expect([[...amounts], warnings]).toEqual([[12, 30, 0, 0, 0], []]);
  });

  test("warns of years that are not added up, or not all counted", () => {
    expect(forLaw(YEAR_LOSSES, { signed: true }).warnings.join()).toContain("groupBy: year and periods: 4");
    expect(forLaw(YEAR_LOSSES, {}).warnings.join()).toContain("year loss table");
    expect(forLaw(YEAR_LOSSES, { signed: true, groupBy: "year" }).doubts).toMatchObject([{ option: "periods" }]);
  });

  test("keeps its gains as years, and warns when they are dropped as claims", () => {
    expect(forLaw(GAINS, { signed: true })).toMatchObject({ amounts: { length: 20, 0: -100 }, warnings: [] });
    expect(forLaw(GAINS, {}).warnings.join()).toContain("50% of the amounts are negative");
  });
});

test.each([
  ["id,loss\nA,5", { combine: "last" }, "Add groupBy: COLUMN"],
  ["id,loss\nA,5\nB,7", { groupBy: "id", periods: 1 }, "2 groups, which is more than periods: 1"],
  ["id,loss\nA,5", { groupBy: "loss", column: "loss" }, "names the column of the amounts"],
  ["year,loss\n2020,5", { inflation: 3 }, "Write 3% or 0.03"],
  ["loss\n5\n7", { inflation: 0.03 }, "needs each amount's date"],
  ["year,loss\n1,5\n2,7", { inflation: 0.03 }, "needs each amount's date"],
  ["w,loss\n1,5\n,7", { weightColumn: "w" }, "row 3: the amount has no weight"],
  ["w,loss\n1,5\n-2,7", { weightColumn: "w" }, 'row 3: "-2" is not a weight'],
  ["w,loss\n0,5\n0,7", { weightColumn: "w" }, "every weight"],
  ["id,w,loss\nA,1,5\nA,2,7", { weightColumn: "w", groupBy: "id" }, "row 3: this row has another weight than row 2"],
] as const)("%j with %j is refused", (text, options, words) => {
  expect(refusal(() => readClaims(text, options))).toContain(words);
});
