import { describe, expect, test } from "vitest";
import { readAmounts } from "../../../../src/claims/read-claims.js";
import { amountAt, isoDate, lines, readWithPeriod } from "./lines.js";

const dated = (count: number, date: (row: number) => string, header = "date"): string =>
  lines(`${header};loss`, count, (row) => `${date(row)};${amountAt(row)}`);
/** Five calendar years from 2017, evenly. */
const usual = (row: number): string => isoDate(2017, 5 + 30.3 * row);

describe("a date that stands for none", () => {
  test.each([
    ...["1900-01-01", "1899-12-30", "30.12.1899", "1/0/1900", "1970-01-01", "01/01/1970", "1904-01-01", "9999-12-31"],
    ...["12/31/9999", "31-Dec-9999", "0001-01-01T00:00:00", "0000-00-00", "1753-01-01", "2099-12-31", "0", "99991231"],
    ...["2002-03-14", "2091-05-06"],
  ])("%s leaves the period as it is, and its claim in the rate", (odd) => {
    const { years, amounts, said } = readWithPeriod(dated(61, (row) => (row === 0 ? odd : usual(row - 1))));
    expect([years, amounts.length]).toEqual([5, 61]);
    expect(said).toMatch(/1 date \(row 2\) is .*placeholder/);
  });

  test("may fill many rows, at both ends", () => {
    const odd = ["1970-01-01", "2099-12-31", "2000-01-01"];
    expect(readWithPeriod(dated(100, (row) => (row < 60 ? usual(row) : odd[row % 3]))).years).toBe(5);
  });

  test.each(["0", "1900", "9999", "1970"])("may be the year %s", (odd) => {
    expect(readWithPeriod(dated(21, (row) => (row ? String(2017 + (row % 5)) : odd), "year")).years).toBe(5);
  });

  test("is believed among its neighbours, in a sparse list, or within the years that are given", () => {
    expect(readWithPeriod(dated(30, (row) => isoDate(1970, 1 + 36 * row))).years).toBe(3);
    expect(readWithPeriod(dated(5, (row) => ["1926", "1965", "1992", "2005", "2017"][row])).years).toBe(92);
    const early = dated(61, (row) => (row === 0 ? "2002-03-14" : usual(row - 1)));
    expect(readWithPeriod(early, { years: 20, dateColumn: "date" }).days?.[0]).toBe(20020314);
  });
});

describe("whole numbers for years", () => {
  const range = (first: number, last: number, step = 1): number[] =>
    Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, at) => first + at * step);
  const read = (years: (number | string)[], header = "Year") =>
    readWithPeriod(dated(years.length, (row) => String(years[row]), header));

  test.each([
    [range(1, 36), 36],
    [range(1, 8), 8],
    [range(1001, 1080), 80],
    [range(0, 49), 50],
    [range(1, 99), 99],
    [range(1, 100), 100],
    [range(1, 36).map((year) => String(year).padStart(2, "0")), 36],
    [range(4, 1000, 6), 1000],
    [range(7, 10_000, 13), 9991],
    [range(100, 1_000_000, 3300), 1_000_000],
  ])("count a model's years in case %#", (list, years) => {
    expect(read(list)).toMatchObject({ years, said: expect.stringMatching(/those of a model.*--years/) });
  });

  test.each(["Sim year", "Trial", "Period", "YearID"])("do so under %s", (header) => {
    expect(read(range(1, 50), header).years).toBe(50);
  });

  test.each([
    [range(72, 92), 1972, 21],
    [[97, 98, 99, 0, 1, 2], 1997, 6],
    [["01", "02", "05"], 2001, 5],
    [range(15, 22), 2015, 8],
    [[98, 99, 2000, 2001], 1998, 4],
  ])("are years of the calendar in case %#", (list, first, years) => {
    expect(read(list)).toMatchObject({ years, yearlyCounts: { 0: { year: first } } });
  });
});

describe("years that do not start in January", () => {
  test.each([
    [121, "May"],
    [182, "July"],
    [196, "July"],
    [274, "October"],
  ])("from day %d are counted from %s", (day, month) => {
    const period = readWithPeriod(dated(36, (row) => isoDate(2019, day + 31.2 * row)));
    expect(period).toMatchObject({ years: 3, yearsBasis: expect.stringContaining(month) });
    expect(period.yearlyCounts?.map(({ year, count }) => [year, count])).toEqual([
      [2019, 12],
      [2020, 12],
      [2021, 12],
    ]);
    expect(period.doubts).toMatchObject([{ option: "years", choices: [3, 4], taken: 3 }]);
  });

  test("draw only a warning when the claims are too few to tell", () => {
    const period = readWithPeriod(dated(8, (row) => isoDate(2019, 130 + 150 * row)));
    expect(period).toMatchObject({ years: 4, said: expect.stringMatching(/span about 2\.8\d years/) });
  });

  test("draw only a warning when they are not whole", () => {
    const period = readWithPeriod(dated(100, (row) => isoDate(2019, 274 + 5.5 * row)));
    expect(period).toMatchObject({
      years: 3,
      partialYears: [2019, 2021],
      said: expect.stringMatching(/about 1\.49 years/),
    });
  });
});

describe("an empirical law", () => {
  const read = (text: string) => readAmounts(Buffer.from(text), {});

  test("gets the yearly counts of dates that leave no doubt", () => {
    expect(read("year,loss\n2019,5\n2021,7\n2021,9").yearlyCounts?.map(({ count }) => count)).toEqual([1, 0, 2]);
  });

  test.each([
    "date,loss\n2020-01-01,5\nspring,7",
    "date,loss\n03/04/05,5\n04/05/06,7",
    "date,loss\n2020-01-01,5\n1900-01-01,7",
    "opened,closed,loss\n2020-01-01,2021-01-01,5\n2020-01-01,2021-01-01,7",
    "report date,loss\n2020-01-01,5\n2021-01-01,7",
  ])("gets the amounts alone, and no word, from %j", (text) => {
    expect(read(text)).toMatchObject({ amounts: new Float64Array([5, 7]), yearlyCounts: undefined, warnings: [] });
  });
});
