// One small catalogue in each format. Ten years have two events in year 2, of 10 and 30, and one in year 7, of 60.
import { describe, expect, test } from "vitest";
import { fit } from "../../../../index.js";
import { readAmounts } from "../../../../src/claims/read-claims.js";
import type { ReadOptions } from "../../../../src/claims/table/options.js";
import { tableChoices } from "../../../../src/claims/table/preview.js";
import { refusal } from "../../../refusal.js";
import { workbook } from "../workbook.js";
import { lines } from "./lines.js";

const EVENTS = [
  [2, 11, 10],
  [2, 12, 30],
  [7, 13, 60],
];

type Writer = (year: number, event: number, loss: number) => string[];
const table = (header: string, write: Writer): string =>
  [header, ...EVENTS.flatMap(([year, event, loss]) => write(year, event, loss))].join("\n");
const read = (text: string, options: ReadOptions) => readAmounts(Buffer.from(text), options);
const asYears = (text: string, options: ReadOptions) => read(text, { signed: true, periods: 10, ...options });
const losses = ({ amounts }: { amounts: Float64Array }): number[] => [...amounts].filter(Boolean);

const SPLT = table("Period,PeriodWeight,EventId,Year,Month,Day,SummaryId,SampleId,Loss,ImpactedExposure", (y, e, x) =>
  [1, 2].flatMap((part) =>
    [
      [-5, 500],
      [-1, x / 2],
      [1, x / 4],
      [2, (3 * x) / 4],
    ].map((row) => `${y},0.100000,${e},${y},1,1,${part},${row},500`),
  ),
);
const MPLT = table(
  "Period,PeriodWeight,EventId,SummaryId,SampleType,ChanceOfLoss,MeanLoss,SDLoss,MaxLoss,FootprintExposure",
  (y, e, x) => [`${y},0.1,${e},1,1,0,${x + 1},0,500,900`, `${y},0.1,${e},1,2,1,${x},4,500,900`],
);

describe("samples", () => {
  test.each([
    ["as written", SPLT],
    ["in capitals", SPLT.toUpperCase()],
    ["in snake case", SPLT.replace(/([a-z])([A-Z])/g, "$1_$2").toLowerCase()],
    ["with semicolons and decimal commas", SPLT.replaceAll(",", ";").replaceAll(".", ",")],
    ["as Oasis names them", SPLT.replace("Period,", "period_no,").replace("SampleId", "sidx")],
  ])("become further years, %s", (_, text) => {
    const found = read(text, { signed: true, groupBy: "1" });
    expect([found.amounts.length, losses(found), found.weights, found.warnings]).toEqual([
      20,
      [20, 60, 30, 90],
      undefined,
      [],
    ]);
    expect(new Set(found.yearKeys?.subarray(0, 4)).size).toBe(4);
    expect([found.rows?.amounts.length, new Set(found.rows?.events).size]).toEqual([12, 3]);
  });

  test("are read from a workbook alike", () => {
    const rows = SPLT.split("\n").map((line, at) => line.split(",").map((cell) => (at ? Number(cell) : cell)));
    expect(fit(workbook({ SPLT: rows })).table).toMatchObject({
      periods: 10,
      samples: 2,
      meanYearlyLoss: 10,
      oneIn200: 90,
      keys: { sheet: "SPLT" },
    });
  });

  test("can be chosen, or replaced by their mean, but not mixed with it", () => {
    const chosen = (SampleId: number | number[]) => asYears(SPLT, { groupBy: "Period", where: { SampleId } });
    expect([losses(chosen(-1)), chosen(-1).amounts.length]).toEqual([[40, 60], 10]);
    expect([losses(chosen(2)), chosen(2).amounts.length]).toEqual([[60, 90], 10]);
    expect(refusal(() => chosen([-1, 1]))).toContain("where: { SampleId: -1 }");
  });

  test("share their event's rate, or count as zeros where they have no row", () => {
    const text = "event_id,summary_id,sidx,rate,loss\n1,1,-1,0.2,5\n1,1,1,0.2,10\n2,1,1,0.1,7\n2,1,2,0.1,9";
    expect([...(read(text, { weightColumn: "rate" }).weights ?? [])]).toEqual([0.1, 0.05, 0.05]);
    expect([...read(text, {}).amounts]).toEqual([10, 7, 9, 0]);
  });
});

describe("alternatives stop the run, and the hint's where gives the right years", () => {
  test.each([
    ["SampleType", "Period", MPLT],
    [
      "type",
      "period_no",
      table("type,summary_id,period_no,event_id,mean,standard_deviation,exposure_value,occ_year", (y, e, x) => [
        `1,1,${y},${e},${x + 1},0,900,${y}`,
        `2,1,${y},${e},${x},0,900,${y}`,
      ]),
    ],
    [
      "PERSPCODE",
      "PERIODID",
      table("PERIODID,EVENTID,PERSPCODE,LOSS", (y, e, x) => [`${y},${e},GU,${2 * x}`, `${y},${e},GR,${x}`]),
    ],
    [
      "CatalogTypeCode",
      "YearID",
      table("CatalogTypeCode,EventID,ModelCode,YearID,GrossLoss", (y, e, x) => [
        `HIST,${e + 9},27,1,77`,
        `STC,${e},27,${y},${x}`,
      ]),
    ],
    [
      "loss_type",
      "year",
      table("event_id,loss,loss_type,year", (y, e, x) => [
        `${e},${2 * x},structural,${y}`,
        `${e},${x},structural_ins,${y}`,
      ]),
    ],
    ["Basis", "year", table("year,Basis,loss", (y, _, x) => [`${y},Net,${x / 2}`, `${y},Gross,${x}`])],
    ["View", "year", table("year,event,View,loss", (y, e, x) => [`${y},${e},house,${x}`, `${y},${e},vendor,${3 * x}`])],
    [
      "Region",
      "year",
      table("year,event,Region,loss", (y, e, x) => [`${y},${e},N,${x - 1}`, `${y},${e},S,1`, `${y},${e},Total,${x}`]),
    ],
  ])("by %s", (column, groupBy, text) => {
    const [, named, value] = /where: \{ (\w+): (\w+) \}/.exec(refusal(() => asYears(text, { groupBy })) ?? "") ?? [];
    expect(named).toBe(column);
    expect(losses(asYears(text, { groupBy, where: { [named]: value } }))).toEqual([40, 60]);
  });

  test("two means are never added, and a slip in where is no empty table", () => {
    expect(refusal(() => asYears(MPLT, { groupBy: "Period", where: { SampleType: [1, 2] } }))).toContain("Keep one");
    expect(refusal(() => asYears(MPLT, { groupBy: "Period", where: { sampletype: 3 } }))).toContain(
      "which holds 1 and 2",
    );
  });

  test("the preview offers them as data, with the law under the likeliest", () => {
    expect(tableChoices(MPLT)).toMatchObject({
      kind: "years",
      where: [{ column: "SampleType", values: ["2", "1"] }],
      table: {
        meanYearlyLoss: 10,
        keys: { column: "MeanLoss", where: { SampleType: "2" }, groupBy: "Period", periods: 10 },
      },
    });
  });
});

describe("the parts of one event", () => {
  const split = (header: string) =>
    table(`EventId,${header},Rate,Loss`, (_, e, x) => [`${e},a,0.1,${x - 1}`, `${e},b,0.1,1`]);

  test.each(["SummaryId", "Region", "LOB", "Sub-peril"])("add up under %s, with one rate", (header) => {
    const found = read(split(header), { weightColumn: "Rate" });
    expect([losses(found), [...(found.weights ?? [])]]).toEqual([
      [10, 30, 60],
      [0.1, 0.1, 0.1],
    ]);
    expect(found.warnings.join()).toContain("groupBy: EventId");
  });

  test("add up under another column by either of its hints", () => {
    expect(refusal(() => read(split("Book"), { weightColumn: "Rate" }))).toContain(
      "where: { Book: [a, b] }, or with groupBy: EventId",
    );
    for (const keys of [{ where: { Book: ["a", "b"] } }, { groupBy: "EventId" }])
      expect(losses(read(split("Book"), { weightColumn: "Rate", ...keys }))).toEqual([10, 30, 60]);
  });

  test.each([
    ["that recurs in a year", "Period,EventId,SummaryId,Loss\n1,5,1,1\n1,5,2,2\n1,5,1,10\n1,5,2,20"],
    ["on two days", "Period,EventId,Day,SummaryId,Loss\n1,5,1,1,1\n1,5,1,2,2\n1,5,9,1,30"],
    ["of two models", "YearID,EventID,ModelCode,Loss\n1,5,27,3\n1,5,11,30"],
  ])("an event %s is two claims", (_, text) => {
    expect(losses(read(text, {}))).toEqual([3, 30]);
    expect(new Set(asYears(text, { groupBy: "1" }).rows?.events).size).toBe(2);
  });

  test("claims that share a catastrophe stay apart", () => {
    const text = lines(
      "Claim No,Event,Status,Loss",
      8,
      (row) => `C${row},E${row >> 1},${row % 2 ? "open" : "closed"},${7 + row ** 3}`,
    );
    expect(read(text, {})).toMatchObject({ amounts: { length: 8 }, warnings: [] });
  });
});

describe("years", () => {
  const YELT = table("Year,EventId,Loss", (y, e, x) => [`${y},${e},${x}`]);

  test("keep their rows and labels, in the unit of multiplyBy", () => {
    const { yearKeys, rows } = asYears(YELT, { groupBy: "Year", eventColumn: "EventId", multiplyBy: 2 });
    expect([...(yearKeys ?? [])].slice(0, 3)).toEqual([2, 7, Number.NaN]);
    expect(Object.values(rows ?? {}).map((list) => [...(list ?? [])])).toEqual([
      [0, 0, 1],
      [20, 60, 120],
      [11, 12, 13],
    ]);
    expect(asYears("year,loss\n1,5\n2,7", { groupBy: "year" }).rows).toBeUndefined();
  });

  test("cannot be fewer than the highest, unless they start late", () => {
    expect(refusal(() => asYears(YELT, { groupBy: "Year", periods: 5 }))).toContain("such as periods: 7");
    expect(asYears(YELT.replace("Year", "Season"), { groupBy: "Season", periods: 5 }).warnings.join()).toContain(
      "periods: 7",
    );
    expect(asYears("year,loss\n2011,5\n2020,7", { groupBy: "year" }).amounts.length).toBe(10);
  });

  test("are added up without a word on valuations beside an exposure", () => {
    const text = table("Period,MeanLoss,FootprintExposure", (y, _, x) => [`${y},${x},2500`]);
    expect(asYears(text, { groupBy: "Period", column: "MeanLoss" }).warnings).toEqual([]);
  });

  test("are counted once where Period and Year are the same", () => {
    const text = table("Period,Year,Loss", (y, _, x) => [`${y},${y},${x}`]);
    expect(fit(text)).toMatchObject({ dateColumn: "Period", years: 7 });
    expect(read(text, { signed: true, groupBy: "Period" }).warnings.join()).toContain("periods: 7");
  });

  test("without a row share what the weights leave", () => {
    const text = table("Period,PeriodWeight,EventId,Loss", (y, e, x) => [`${y},${y / 20},${e},${x}`]);
    for (const weightColumn of [undefined, "PeriodWeight"]) {
      const { weights = [] } = asYears(text, { groupBy: "Period", weightColumn });
      expect([...weights].slice(0, 3)).toEqual([0.1, 0.35, expect.closeTo(0.55 / 8, 12)]);
    }
    expect(refusal(() => asYears(text.replace("0.35", "0.95"), { groupBy: "Period" }))).toContain("add up to 1.05");
  });

  test("are counted from weights that were rounded in print", () => {
    const { amounts, weights } = read(SPLT.replaceAll("0.100000", "0.000033"), { signed: true, groupBy: "Period" });
    expect([amounts.length, weights]).toEqual([60_000, undefined]);
  });

  test("of several for each simulation are pooled, with a word on their order", () => {
    const text = lines(
      "Simulation,Year,Result",
      12,
      (row) => `${1 + Math.floor(row / 3)},${2026 + (row % 3)},${row ** 2 - 20}`,
    );
    for (const groupBy of [undefined, "Year"]) {
      const { amounts, warnings } = read(text, { signed: true, column: "Result", groupBy });
      expect([amounts.length, warnings]).toEqual([
        12,
        [expect.stringMatching(/order is lost.*where: \{ Year: 2026 \}/)],
      ]);
    }
    expect(read(text, { signed: true, column: "Result", where: { Year: 2026 } })).toMatchObject({
      amounts: { length: 4 },
      warnings: [],
    });
    expect(read(text, { signed: true, column: "Result", groupBy: "Simulation" }).warnings.join()).toContain(
      "as if they were one year",
    );
  });
});

test.each([
  [SPLT, { signed: true }, "Give groupBy: Period and periods: 10"],
  [
    "EventId,Rate,Loss\n1,0.01,5\n2,0.02,9",
    { signed: true, weightColumn: "Rate" },
    "add up to 0.03, but as a year's law",
  ],
  ["EventId,SummaryId,MeanLoss\n1,1,5\n2,1,9", { signed: true }, "distribution: compound"],
  ["SummaryId,EPCalc,EPType,ReturnPeriod,Loss\n1,1,1,200,9\n1,1,1,100,5", {}, "exceedance curves"],
  ["summary_id,type,return_period,loss\n1,1,200,9\n1,1,100,5", {}, "exceedance curves"],
  ["summary_id,type,mean,standard_deviation\n1,1,9,3\n1,2,8,4", {}, "average yearly losses"],
  ["EventId,SummaryId,Quantile,Loss\n1,1,0.25,3\n1,1,0.5,4", {}, "No quantile gives the mean"],
  [
    MPLT,
    { signed: true, groupBy: "Period", sdColumn: "SDLoss", exposureColumn: "MaxLoss" },
    "a list of years cannot take",
  ],
  ["event,loss,sd\n1,5,2", { sdColumn: "sd" }, "needs exposureColumn"],
  [
    "event,loss,sd,tiv\n1,5,2,9\n2,5,2,4",
    { sdColumn: "sd", exposureColumn: "tiv" },
    "row 3: the mean loss, 5, is above",
  ],
  ["paid,reserve\n5,2", { column: ["paid", "Paid"] }, "is given twice"],
  ["loss\n5\n7", { multiplyBy: 0 }, "not a number above 0"],
] as [string, ReadOptions, string][])(
  "%#: a table that would give a wrong number is refused",
  (text, options, words) => {
    expect(refusal(() => read(text, options))).toContain(words);
  },
);

describe("a claims list", () => {
  test.each([
    ["Paid,Reserve", "Paid", "column: [Paid, Reserve]"],
    ["Paid to date,Outstanding", "Paid to date", 'column: ["Paid to date", Outstanding]'],
    ["Paid,Total Incurred", "Paid", 'column: "Total Incurred"'],
  ])("of %s is told its whole claims", (header, column, hint) => {
    expect(read(`${header}\n5,0\n7,9`, { column }).warnings.join()).toContain(hint);
  });

  test("adds columns up, with an empty cell as nothing", () => {
    expect(read("paid;reserve\n1.000,5;\n;2.000\n3;4", { column: ["paid", "reserve"] })).toMatchObject({
      amounts: Float64Array.of(1000.5, 2000, 7),
      warnings: [],
    });
  });

  test.each(["ClaimCurrency", "orig_ccy", "Currency of loss", "Unit"])("warns of two currencies under %s", (header) => {
    expect(read(`${header},loss\nEUR,5\nJPY,900`, {}).warnings.join()).toContain('"JPY" (row 3)');
  });
});
