import { describe, expect, test } from "vitest";
import { readClaims } from "../../../../src/claims/read-claims.js";
import { refusal } from "../../../refusal.js";
import { amountAt, lines } from "./lines.js";

describe("quotation marks", () => {
  test.each([
    ["dittos", 'date\tcause\tloss\n2020-01-05\tfire\t5\n2020-02-05\t"\t7\n2021-03-05\t"\t30'],
    ["one ditto", 'date,cause,loss\n2020-01-05,fire,5\n2020-02-05,",7\n2021-03-05,hail,30'],
    ["dittos in the last column", 'date,loss,cause\r\n2020-01-05,5,fire\r\n2020-02-05,7,"\r\n2021-03-05,30,"\r\n'],
    ["dittos side by side", 'date;cause;town;loss\n2020-01-05;fire;Ely;5\n2020-02-05;";";7\n2021-03-05; " ;Rye;30'],
    ["a ditto for a date", 'date,loss\n2020-01-05,5\n",7\n2021-03-05,30'],
    ["a ditto as a spreadsheet saves it", 'year,loss\n2020,5\n"""",7\n2021,30'],
    ["a ditto before a quoted cell", 'date,cause,loss\n2020-01-05,fire,5\n2020-02-05,","7"\n2021-03-05,"a, b",30'],
    ["inches", 'date,cause,loss\n2020-01-05,2" pipe,5\n2020-02-05,pipe 3",7\n2021-03-05,"Big" storm,30'],
    ["spaces around them", 'date,loss\n2020-01-05, "5"\n"2020-02-05" ,"7"\t\n2021-03-05,"30" '],
    ["a cell of several lines", 'date,loss,note\n2020-01-05,5,"\nsee, also,\n2 files"\n2020-02-05,7,\n2021-03-05,30,'],
  ])("lose no row: %s", (_, text) => {
    const { amounts, days = [] } = readClaims(text);
    expect([[...amounts], [...days].map((day) => Math.floor(day / 10_000))]).toEqual([
      [5, 7, 30],
      [2020, 2020, 2021],
    ]);
  });

  test.each([
    'date,cause,loss\n2020-01-05,fire,5\n2020-02-05,"storm,7\n2021-03-05,fire,8\n2021-04-05,pipe 2",30',
    'date,cause,loss\n2020-01-05,fire,5\n2020-02-05,"storm, roof,7\n2021-04-05,pipe 2",30',
    'date,loss,cause\n2020-01-05,5,fire\n2020-02-05,7,"storm\n2021-04-05,30,pipe 2"',
    'cause;loss\nfire;5\n"storm;7\nhail";30',
    'date,cause,loss\n2020-01-05,fire,5\n2020-02-05,"storm,7\n2021-04-05,"hail",30',
  ])("that would swallow rows stop case %#", (text) => {
    expect(refusal(() => readClaims(text))).toContain("row 3: a quotation mark opens a cell");
  });
});

describe("subtotals without a label", () => {
  const BLOCKS = [[0, 1, 2], [3, 4, 5, 6], [7], [8, 9]].map((block) => block.map(amountAt));
  const sum = (amounts: number[]): string => amounts.reduce((total, amount) => total + amount).toFixed(2);
  type Write = (year: number, amount: number | string) => string;
  function table(header: string, claim: Write, total: Write, above = false): string {
    const blocks = BLOCKS.map((block, at) => [
      block.map((amount) => claim(2018 + at, amount)),
      total(2018 + at, sum(block)),
    ]);
    return [header, ...blocks.flatMap((block) => (above ? block.toReversed() : block).flat())].join("\n");
  }
  const dated: Write = (year, amount) => `${year}-06-15,${amount}`;
  const yearly: Write = (year, amount) => `${year},${amount}`;
  const blank: Write = (_, amount) => `,${amount}`;

  test.each([
    ["below their rows", table("date,loss", dated, blank), 4],
    ["above their rows", table("date,loss", dated, blank, true), 4],
    ["with a grand total", `${table("date,loss", dated, blank)}\n,${sum(BLOCKS.flat())}`, 5],
    ["rounded to whole units", table("date,loss", dated, (_, total) => `,${Math.round(Number(total))}`), 4],
    ["with the year for a date", table("date,loss", dated, yearly), 4],
    ["that look like their rows", table("year,loss", yearly, yearly), 4],
    ["without an ID", table("name,loss", (_, amount) => `x,${amount}`, blank), 4],
    ["beside a name", table("date,loss", dated, (year, total) => `All of ${year},${total}`), 4],
  ])("stop the run, and can be left out: %s", (_, text, count) => {
    expect(refusal(() => readClaims(text, { flags: true }))).toMatch(/row \d+: .* is the sum .*--totals skip/);
    const { amounts, rows } = readClaims(text, { totals: "skip" });
    expect([[...amounts], rows.totals.count]).toEqual([BLOCKS.flat(), count]);
  });

  test("are found in a bare list", () => {
    expect([...readClaims("5\n7\n12\n20\n30\n1\n51", { totals: "skip" }).amounts]).toEqual([5, 7, 20, 30, 1]);
  });

  test("are not seen in gains and losses that keep cancelling", () => {
    const text = lines("result", 300, (row) => String(((row * row * 7 + row * 3) % 11) - 5));
    expect(readClaims(text, { signed: true }).amounts).toHaveLength(300);
  });

  test("are not seen in round amounts that add up by chance", () => {
    const text = lines(
      "year,loss",
      40,
      (row) => `${2001 + (row >> 2)},${[100, 100, 200, 500, 250, 750, 1000][row % 7]}`,
    );
    expect(readClaims(text).amounts).toHaveLength(40);
  });
});
