import fc from "fast-check";
import { expect, test } from "vitest";
import { fit } from "../../../index.js";
import { readClaims } from "../../../src/claims/read-claims.js";
import { refusal } from "../../refusal.js";
import { workbook, workbookParts, zipped } from "./workbook.js";

const claims = fc.array(
  fc.record({
    cents: fc.oneof(fc.integer({ min: 1, max: 99_999 }), fc.integer({ min: 1, max: 2e9 })),
    date: fc.integer({ min: 0, max: 19_000 }).map((day) => new Date(86_400_000 * day)),
    note: fc.string({ unit: fc.constantFrom(...'xyzé ,;"\n') }).map((text) => `z${text}`),
  }),
  { minLength: 1, maxLength: 30 },
);

const styles = fc.record({
  separator: fc.constantFrom(",", ";", "\t", "|"),
  numbers: fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE"),
  currency: fc.constantFrom(undefined, "EUR", "GBP"),
  useGrouping: fc.boolean(),
  dates: fc.constantFrom("en-US", "en-GB", "de-DE", "sv-SE", "nl-NL"),
  month: fc.constantFrom("numeric", "2-digit", "short", "long"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\n\n"),
  title: fc.constantFrom([], ["Claims of the fire book"], ["Claims 2024", ""]),
  encoding: fc.constantFrom("utf8", "utf16le"),
  mark: fc.constantFrom("", "\ufeff"),
});

test("a table gives its amounts and years however it is saved", () => {
  const property = fc.property(claims, styles, (rows, { separator, currency, useGrouping, month, ...style }) => {
    const money = { minimumFractionDigits: 2, useGrouping, ...(currency && { style: "currency", currency }) };
    const amounts = new Intl.NumberFormat(style.numbers, money);
    const dates = new Intl.DateTimeFormat(style.dates, { year: "numeric", month, day: "numeric", timeZone: "UTC" });
    const cell = (text: string): string =>
      text.includes(separator) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    const cells = rows.map(({ cents, date, note }) => [dates.format(date), note, amounts.format(cents / 100)]);
    const lines = [["Date", "Note", "Amount"], ...cells].map((row) => row.map(cell).join(separator));
    const bytes = Buffer.from(style.mark + [...style.title, ...lines].join(style.lineEnd), style.encoding);
    const { dateColumn } = readClaims(bytes);
    // The period vouches for dates that would otherwise be outliers.
    const table = readClaims(bytes, { dateColumn, years: 53 });
    expect([...table.amounts]).toEqual(rows.map(({ cents }) => cents / 100));
    expect([...table.days].map((day) => Math.floor(day / 10_000))).toEqual(
      rows.map(({ date }) => date.getUTCFullYear()),
    );
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});

test("each row beneath the headers is a claim, or is counted under its reason", () => {
  const cells = fc.array(fc.constantFrom("12.5", "7", "0", "-3", "(4)", "", "n/a"), { maxLength: 30 });
  const property = fc.property(cells, (amounts) => {
    const lines = ["9.25", ...amounts].map((amount) => `2020-03-04,${amount}`);
    const { amounts: read, rows } = readClaims(["date,loss", ...lines].join("\n"));
    expect(read.length + rows.negative.count + rows.empty.count).toBe(lines.length);
    expect(rows.zero.count).toBe(amounts.filter((amount) => amount === "0").length);
  });
  fc.assert(property, { seed: 6 });
});

const PIECES = [
  ..."0123456789",
  ...'\n\n\n,,;\t".-/ €()\0[]',
  "\r\n",
  "1e999",
  "2020",
  "03/04/05",
  "date",
  "loss",
  "year",
  "Total",
  "n/a",
];
const options = fc.record(
  {
    column: fc.constantFrom("loss", "2", "0", ""),
    dateColumn: fc.constantFrom("date", "1"),
    headerRow: fc.integer({ min: -1, max: 4 }),
    delimiter: fc.constantFrom("comma", "space", "none"),
    decimal: fc.constantFrom("point", "comma"),
    totals: fc.constantFrom("skip", "keep"),
    dateOrder: fc.constantFrom("dmy", "ymd"),
  },
  { requiredKeys: [] },
);

function expectResultOrClearError(input: string | Uint8Array, given = {}): void {
  const message = refusal(() => expect(fit(input, given).count).toBeGreaterThan(1));
  if (message !== undefined) expect(message).toMatch(/^(?!.*(?:undefined|NaN|\[object)).{15,600}[.?]$/);
}

test("any text or bytes give a fit or a clear error", () => {
  const inputs = fc.oneof(fc.string({ unit: fc.constantFrom(...PIECES), size: "medium" }), fc.uint8Array());
  const property = fc.property(inputs, fc.oneof(fc.constant({}), options), expectResultOrClearError);
  fc.assert(property, { seed: 6, numRuns: 3000 });
});

test("a damaged workbook gives a fit or a clear error", () => {
  const sheets = { Claims: [["date", "loss"], ...[5, 7, 19].map((loss) => [new Date("2020-03-04"), loss])] };
  const [parts, whole] = [workbookParts(sheets), workbook(sheets)];
  const inBytes = fc.tuple(fc.nat(whole.length - 1), fc.nat(255)).map(([at, byte]) => whole.with(at, byte));
  const inXml = fc
    .tuple(fc.constantFrom(...Object.keys(parts)), fc.nat(600), fc.nat(9), fc.constantFrom("", "9e99", "-1", "ZZZZ"))
    .map(([name, at, cut, text]) =>
      zipped({ ...parts, [name]: parts[name].slice(0, at) + text + parts[name].slice(at + cut) }),
    );
  fc.assert(
    fc.property(fc.oneof(inBytes, inXml), (bytes) => expectResultOrClearError(bytes)),
    { seed: 6, numRuns: 600 },
  );
});
