import { describe, expect, test } from "vitest";
import { readClaims } from "../../../src/claims/read-claims.js";
import { refusal } from "../../refusal.js";
import { workbook, workbookParts, zipped } from "./workbook.js";

const AMOUNTS = [1683.75, 20, 1234567.5];
const DAYS = [19800103, 19851225, 20010630];
const CLEAN = "date,loss\n1980-01-03,1683.75\n1985-12-25,20\n2001-06-30,1234567.5\n";

const table = (header: string, separator: string, dates: string[], amounts: string[]): string =>
  [header, ...dates.map((date, at) => date + separator + amounts[at])].join("\n");
const ISO = ["1980-01-03", "1985-12-25", "2001-06-30"];
const withAmounts = (separator: string, ...amounts: string[]) => table(`date${separator}loss`, separator, ISO, amounts);
const withDates = (...dates: string[]) => table("date\tloss", "\t", dates, AMOUNTS.map(String));
const ROWS = [["Date", "Loss"], ...ISO.map((date, at) => [new Date(date), AMOUNTS[at]])];

test.each([
  ["a clean file", CLEAN],
  ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["big-endian UTF-16 without a mark", Buffer.from(CLEAN, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(withAmounts(";", "1683,75 \x80", "20 \x80", "1234567,5 \x80"), "latin1")],
  [
    "UTF-8 with a stray byte",
    Buffer.concat([Buffer.from([0xff, 10]), Buffer.from(withAmounts(";", "€1683.75", "€20", "€1234567.5"))]),
  ],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["tabs", CLEAN.replaceAll(",", "\t")],
  ["semicolons and decimal commas", withAmounts(";", "1.683,75", "20,00", "1.234.567,50")],
  ["thousands commas", withAmounts(",", '"1,683.75"', "20", '"1,234,567.50"')],
  ["thousands spaces", withAmounts(";", "1 683,75", "20", "1\u202f234\u00a0567,5")],
  ["Swiss apostrophes", withAmounts(";", "CHF 1'683.75", "CHF 20.-", "CHF 1'234'567.50")],
  ["lakhs", withAmounts("\t", "₹1,683.75", "₹20", "₹12,34,567.50")],
  ["currency signs", withAmounts("\t", "$1,683.75", " $ 20.00 ", "$1,234,567.50")],
  ["a title", `Fire claims 1980-2001\nExported,2024-01-05\n\n${CLEAN}`],
  ["Excel's sep line", `sep=;\n${CLEAN.replaceAll(",", ";")}`],
  ["empty rows", CLEAN.replaceAll("\n", "\n,\n  \n")],
  ["headers in another case, with spaces", CLEAN.replace("date,loss", " Loss Date , CLAIM AMOUNT ")],
  ["a row of units", CLEAN.replace("\n", "\n,$\n")],
  ["a row of units in thousands", CLEAN.replace("\n", "\n,EUR 000\n")],
  ["no headers", CLEAN.slice(10)],
  ["padding with NUL", CLEAN.replace(",20\n", ",20\0\0\0\n")],
  ["a code fence", `\`\`\`csv\n${CLEAN}\`\`\``],
  [
    "other columns",
    table(
      "id,note,date,paid",
      ",",
      ISO.map((date, at) => `${700 + 9 * at},"a,\nb",${date}`),
      AMOUNTS.map(String),
    ),
  ],
  ["the day first", withDates("3.1.1980", "25.12.1985", "30.06.2001")],
  ["the month first", withDates("1/3/80", "12/25/85", "6/30/01")],
  ["month names", withDates("3 Jan 1980", "December 25th, 1985", "30-juin-01")],
  ["times of day", withDates("1980-01-03T08:00:00Z", "1985/12/25 11:59 PM", "20010630")],
  ["spreadsheet date numbers", withDates("29223", "31406.5", "37072")],
  ["xlsx", workbook({ Claims: ROWS })],
  ["xlsx with dates from 1904", workbook({ Claims: ROWS }, true)],
  ["xlsx with a cover sheet and a title", workbook({ About: [["Our claims"]], Claims: [["Fire"], [], ...ROWS] })],
  ["xlsx with numbers as text", workbook({ Claims: CLEAN.split("\n").map((line) => line.split(",")) })],
])("%s gives the same claims", (_, input) => {
  const { amounts, days } = readClaims(input);
  expect([[...amounts], [...days]]).toEqual([AMOUNTS, DAYS]);
});

test.each([
  "120\n450.5\n800",
  "120 450.5 800",
  "120, 450.5, 800",
  "120;450,5;800",
  "120\n450,5\n800",
  "[120, 450.5, 800]",
])("the bare list %j is read", (text) => expect([...readClaims(text).amounts]).toEqual([120, 450.5, 800]));

test.each([
  "year,size\n1998,5\n2001,7",
  "size,year\n5,98\n7,01",
  " year , size \n1998,5\n2001,7",
  "AY;Paid\n1998/99;5\n2001/02;7",
])("the years in %j are read", (text) => expect([...readClaims(text).days]).toEqual([19980000, 20010000]));

describe("what is ambiguous", () => {
  const two = workbook({ A: [[1], [2]], B: [[3], [5]] });
  test.each([
    ["loss\n1,234\n2,500", /row 2: "1,234" may be 1234 or 1.234.*--decimal point/, { decimal: "point" }, [1234, 2500]],
    ["id;loss\n7;1.234\n9;2.500", /row 2: "1.234".*--decimal comma/, { decimal: "comma" }, [1234, 2500]],
    ["date,loss\n03/04/05,5\n04/05/06,7", /row 2: .*"03\/04\/05".*--date-order dmy/, { dateOrder: "dmy" }, [5, 7]],
    ["paid,reserve\n1.5,2\n3,4", /row 1: "paid" and "reserve".*--column paid/, { column: "RESERVE" }, [2, 4]],
    [
      "date,loss\n2020-01-01,5\n2020-02-01,7\nTotal,12",
      /row 4: it is marked "Total".*--totals skip/,
      { totals: "skip" },
      [5, 7],
    ],
    ["5\n7\n9\n21", /row 4: "21" is the sum.*--totals keep/, { totals: "keep" }, [5, 7, 9, 21]],
    ["date,loss\n2020-01-01,5\n2020-02-01,7\n,12", /row 4: "12" is the sum/, { totals: "skip" }, [5, 7]],
    ["2019,821\n2020,5", /two columns or one number.*--delimiter comma/, { delimiter: "comma" }, [821, 5]],
    ["opened,closed,loss\n2020-01-01,2021-01-01,5", /row 1: .*--date-column opened/, { dateColumn: "closed" }, [5]],
    [two, /"A" and "B".*--sheet "A"/, { sheet: "b" }, [3, 5]],
  ])("case %# names its row, cause and flag, and the flag settles it", (input, message, options, amounts) => {
    expect(refusal(() => readClaims(input, { flags: true }))).toMatch(message);
    expect([...readClaims(input, options).amounts]).toEqual(amounts);
  });

  test.each([
    ["1.234\n2.500", "It is read as 1.234"],
    ["currency,loss\nEUR,5\nUSD,7", 'both "EUR" and "USD" (row 3)'],
    ["amount,count\n100,1\n200,3", '"3" in row 3, but each row is taken as one claim'],
    ["12O\n5\n7", '"12O", is taken as a header'],
  ])("%j draws a warning", (text, words) => {
    expect(readClaims(text).warnings.join()).toContain(words);
  });
});

test("every row that is not a claim is counted and reported", () => {
  const { amounts, rows, warnings } = readClaims("id,loss\na,5\nb,0\nc,-3\nd,(4)\ne,\nf,n/a\ng,7\nSource: our books");
  expect([...amounts]).toEqual([5, 0, 7]);
  expect(rows).toMatchObject({ zero: { rows: [3] }, negative: { rows: [4, 5] }, empty: { rows: [6, 7] } });
  expect(warnings).toEqual([
    "2 negative amounts (rows 4 and 5) are left out.",
    "2 empty amounts (rows 6 and 7) are left out.",
    "1 text line (row 9) is left out.",
  ]);
});

test.each([
  ["", "it is empty"],
  ["date,loss\n", "row 1: no claims follow"],
  ["loss\n5\nabout 7\n9", 'row 3: "about 7" is not an amount'],
  ["loss\n1.2k\n3m", 'row 2: "1.2k" is not an amount'],
  ["loss\n€5\n$7", 'row 3: "$7" is in another currency'],
  ["id;loss\na;1234,5\nb;12.5", 'row 3: "12.5" has another decimal mark than "1234,5" in row 2'],
  ["date,loss\n2020-01-01,1,234.50\n2020-02-01,20", "row 2: this row has 3 cells"],
  ["date,loss\n2020-01-01,5\n2020-02-30,7", 'row 3: "2020-02-30" is not a date'],
  ["date,loss\n25/12/2020,5\n12/25/2020,7", "in another order"],
  ['note,loss\nx,5\n"open,7\ny,9', "row 3: a quotation mark opens a cell"],
  ["loss\n-5\n-7", "write claims without a minus"],
  ["<html><table>", "is not a table"],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), "an old .xls workbook"],
  [workbook({ Claims: ROWS }).subarray(0, 900), "damaged or cut short"],
  [zipped({ "claims.csv": CLEAN }), "not an xlsx workbook"],
])("bad input %# is refused with its cause", (input, words) => {
  expect(refusal(() => readClaims(input))).toContain(words);
});

test("a mistyped column gets a suggestion", () => {
  expect(refusal(() => readClaims(CLEAN, { column: "los" }))).toContain('Did you mean "loss"?');
});

describe("past a limit, a file is refused:", () => {
  test("its rows", () => {
    expect(refusal(() => readClaims("1\n".repeat(10_000_001)))).toContain("more than 10,000,000 rows");
  });

  test("the length of a row", () => {
    expect(refusal(() => readClaims(`loss\n5\n${"x".repeat(3 << 20)}\n7`))).toContain("row 3: this row is longer");
  });

  test("its bytes", () => {
    expect(refusal(() => readClaims(new Uint8Array(401 << 20)))).toContain("limit of 400 MB");
  });

  test.each([
    [600 << 20, "once unzipped, is larger than the limit of 500 MB"],
    [10, "larger than it states"],
  ])("a sheet that states %d bytes", (size, words) => {
    const bytes = Buffer.from(zipped(workbookParts({ Claims: ROWS }), 0));
    // In the zip's directory, the unzipped size stands 22 bytes before the name.
    bytes.writeUInt32LE(size, bytes.lastIndexOf("xl/worksheets/sheet1.xml") - 22);
    expect(refusal(() => readClaims(bytes))).toContain(words);
  });
});

test("two million claims are within the limits", () => {
  expect(readClaims("12.5\n7\n".repeat(1_000_000)).amounts).toHaveLength(2_000_000);
});
