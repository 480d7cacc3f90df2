import { readFileSync } from "node:fs";
import { Zip, ZipDeflate, ZipPassThrough, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readClaims } from "../../../../src/claims/read-claims.js";
import { crc32 } from "../../../../src/claims/table/workbook/zip.js";
import { refusal } from "../../../refusal.js";
import { workbook, workbookParts, zipped } from "../workbook.js";

const SHEETS = {
  Claims: [
    ["Date", "Loss"],
    [new Date("2015-03-19"), 476.86],
    [new Date("2016-08-16"), 20],
  ],
};
const SHEET = "xl/worksheets/sheet1.xml";
const PARTS = workbookParts(SHEETS);
const fixture = (name: string) => readFileSync(new URL(`../fixtures/${name}.xlsx`, import.meta.url));

function changed(change: (xml: string) => string, parts = PARTS, rename = (name: string) => name): Uint8Array {
  return zipped(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [rename(name), change(xml)])));
}
const withAmount = (cell: string): Uint8Array => changed((xml) => xml.replace('<c r="B3"><v>20</v></c>', cell));
const encoded = (encode: (xml: string) => Uint8Array): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(PARTS).map(([name, xml]) => [name, encode(xml)])));

/** Sizes follow each part, and a stored image holds bytes that look like the zip's own records. */
function streamed(): Uint8Array {
  const pieces: Uint8Array[] = [];
  const zip = new Zip((_, piece) => pieces.push(piece));
  const image = new ZipPassThrough("xl/media/image1.png");
  zip.add(image);
  image.push(Buffer.from("PK\x07\x08 PK\x03\x04 PK\x01\x02 PK\x05\x06".repeat(9)), true);
  for (const [name, xml] of Object.entries(PARTS)) {
    const part = new ZipDeflate(name);
    zip.add(part);
    part.push(Buffer.from(xml), true);
  }
  zip.end();
  return Buffer.concat(pieces);
}

function expectClaims(bytes: Uint8Array): void {
  const { amounts, days = [] } = readClaims(bytes);
  expect([[...amounts], [...days]]).toEqual([
    [476.86, 20],
    [20150319, 20160816],
  ]);
}

test("CRC-32 gives its published check value, also in pieces", () => {
  expect(crc32(Buffer.from("123456789"))).toBe(0xcbf43926);
  expect(crc32(Buffer.from("456789"), crc32(Buffer.from("123")))).toBe(0xcbf43926);
});

test.each([
  ["streamed, with an image", streamed()],
  ["zip64, as Info-ZIP writes it", fixture("zip64")],
  ["saved by LibreOffice", fixture("libreoffice")],
  ["UTF-16", encoded((xml) => Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${xml}`, "utf16le"))],
  ["big-endian UTF-16", encoded((xml) => Buffer.from(`\ufeff${xml}`, "utf16le").swap16())],
  ["namespace prefixes", changed((xml) => xml.replace(/<(\/?)(?=\w)/g, "<$1x:").replace("xmlns=", "xmlns:x="))],
  [
    "the strict format",
    changed((xml) =>
      xml
        .replaceAll("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument")
        .replace('s="1"><v>42082<', 't="d"><v>2015-03-19T00:00:00<'),
    ),
  ],
  ["backslashes and capitals in names", changed(String, PARTS, (name) => name.replaceAll("/", "\\").toUpperCase())],
  [
    "parts that only their links find",
    zipped({
      "_rels/.rels": PARTS["_rels/.rels"].replace("xl/workbook", "/book/main"),
      "book/main.xml": PARTS["xl/workbook.xml"],
      "book/_rels/main.xml.rels": PARTS["xl/_rels/workbook.xml.rels"]
        .replace("worksheets/sheet1", "../my%20data")
        .replace("</R", '<Relationship Id="s" Type="x/sharedStrings" Target="./words.xml"/></R'),
      "book/words.xml": PARTS["xl/sharedStrings.xml"],
      "old/sharedStrings.xml": "<sst/>",
      "my data.xml": PARTS[SHEET],
    }),
  ],
  ["an escape", withAmount('<c r="B3" t="inlineStr"><is><t>2_x0030__x000D_</t></is></c>')],
  ["runs", withAmount('<c r="B3" t="inlineStr"><is><r><t>2</t></r><r><t>0</t></r><rPh><t>7</t></rPh></is></c>')],
  ["a formula's saved value", withAmount('<c r="B3"><f>4*5</f><v>20</v></c>')],
])("a workbook is read: %s", (_, bytes) => expectClaims(bytes));

test.each([0, 14, 36, 57, 81, "d/m/yy", "yyyy", "e.m.d", "[$-F800]dddd", "0"])(
  "dates from 1904 under the format %s",
  (format) => {
    const style =
      typeof format === "number"
        ? `<cellXfs><xf/><xf numFmtId="${format}"/>`
        : `<numFmts><numFmt numFmtId="164" formatCode="${format}"/></numFmts><cellXfs><xf/><xf numFmtId="164"/>`;
    expectClaims(changed((xml) => xml.replace(/<cellXfs>.*(?=<\/cellXfs>)/, style), workbookParts(SHEETS, true)));
  },
);

test.each(["0.00 DKK", "#,##0.00\\ [$kr.-406];[Red]0", "0.0E+00", "General"])(
  "the format %s is no date's",
  (format) => {
    const style = `<numFmts><numFmt numFmtId="164" formatCode="${format}"/></numFmts><cellXfs><xf numFmtId="164"/>`;
    expectClaims(changed((xml) => xml.replace('<cellXfs><xf numFmtId="0"/>', style)));
  },
);

describe("a formula without a saved value", () => {
  const uncalculated = (xml: string): string =>
    xml.replace("<v>20</v>", "<f>4*5</f><v>0</v>").replace("</workbook>", '<calcPr fullCalcOnLoad="1"/></workbook>');

  test.each([
    withAmount('<c r="B3"><f>4*5</f></c>'),
    withAmount('<c r="B3"><f t="shared" si="0"/><v/></c>'),
    changed((xml) => xml.replace("<v>42598</v>", "<f>A2+1</f>")),
    changed(uncalculated),
    fixture("formulas-without-values"),
  ])("stops case %#", (bytes) =>
    expect(refusal(() => readClaims(bytes))).toContain("row 3: a formula has no saved value"),
  );

  test("is not one that gives empty text, or one in a column that is not read", () => {
    expect(readClaims(withAmount('<c r="B3" t="str"><f>""</f><v></v></c>')).rows.empty.count).toBe(1);
    expectClaims(withAmount('<c r="B3"><v>20</v></c><c r="C3"><f>B3</f></c>'));
  });
});

test("no changed bit gives other amounts", () => {
  const whole = zipped(PARTS, 0);
  for (let at = 0; at < whole.length; at += 3) refusal(() => expectClaims(whole.with(at, whole[at] ^ (1 << (at % 8)))));
  expect(refusal(() => readClaims(fixture("one-bit-changed")))).toContain("damaged");
});

test.each(["dates-from-1904", "escaped-characters"])("%s holds 200 claims from 2015", (name) => {
  const { amounts, days = [] } = readClaims(fixture(name));
  expect([amounts.length, Math.floor(Math.min(...days) / 10_000)]).toEqual([200, 2015]);
  expect(amounts.reduce((sum, amount) => sum + amount) / 200).toBeCloseTo(2095.2, 0);
});

test("unlabelled subtotals leave 36 claims", () => {
  expect(readClaims(fixture("unlabelled-subtotals"), { totals: "skip" }).amounts).toHaveLength(36);
});

test("a placeholder in a cell of dates is no date", () => {
  const rows = [...SHEETS.Claims, [new Date("1899-12-30"), 7], [new Date("9999-12-31"), 9]];
  expect([...(readClaims(workbook({ Claims: rows })).days ?? [])]).toEqual([20150319, 20160816, 0, 0]);
});
