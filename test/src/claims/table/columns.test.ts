import { describe, expect, test } from "vitest";
import { readClaims } from "../../../../src/claims/read-claims.js";
import { refusal } from "../../../refusal.js";
import { amountAt, lines, readWithPeriod } from "./lines.js";

/** Every column holds what could be money, so that only the headers tell them apart. */
const headed = (header: string): string =>
  lines(header, 6, (row) =>
    header
      .split(";")
      .map((_, column) => amountAt(7 * row + column + 3).toFixed(2))
      .join(";"),
  );

describe("the amounts", () => {
  test.each([
    ["IDpol;ClaimAmount", "ClaimAmount"],
    ["PolicyID;claimamount", "claimamount"],
    ["id;vehicle_value;deductible;claim_amount", "claim_amount"],
    ["veh_value;exposure;numclaims;claimcst0;veh_age;agecat", "claimcst0"],
    ["CASENUM;ATTORNEY;CLMSEX;CLMAGE;LOSS", "LOSS"],
    ["AGE;CLASS;PAID", "PAID"],
    ["agarald;zon;duration;antskad;skadkost", "skadkost"],
    ["AccMth;OpTime;InjNb;AggClaim", "AggClaim"],
    ["Kilometres;Zone;Bonus;Make;Insured;Claims;Payment", "Payment"],
    ["claim_no;claim_size;notidel;setldel;no_payment", "claim_size"],
    [
      "policy_annual_premium;umbrella_limit;capital-loss;total_claim_amount;injury_claim;vehicle_claim",
      "total_claim_amount",
    ],
    ["INCOME;HOME_VAL;BLUEBOOK;OLDCLAIM;CLM_FREQ;CLM_AMT", "CLM_AMT"],
    ["age;bmi;children;charges", "charges"],
    ["Building;Contents;Profits;Total", "Total"],
    ["Paid;Reserve;Incurred", "Incurred"],
    ["Paid;Outstanding;Total", "Total"],
    ["IndemnityPaid;ExpensePaid;IndemnityRes;Incurred loss;TotalIncurred", "TotalIncurred"],
    ["Sum insured;Premium paid;Loss net of deductible", "Loss net of deductible"],
    ["Insured amount;Amount of loss (EUR)", "Amount of loss (EUR)"],
    ["Loss ratio;Claim count;Severity", "Severity"],
    ["loss;alae;limit;censored", "loss"],
    ["Deductible amount;Amount", "Amount"],
    ["Versicherungssumme;Selbstbehalt;Fläche;Schadenhöhe", "Schadenhöhe"],
    ["Prämie;PLZ;Schadenaufwand", "Schadenaufwand"],
    ["Prime;Franchise;Surface;Montant du sinistre", "Montant du sinistre"],
    ["Prima;Edad;Importe del siniestro", "Importe del siniestro"],
    ["Premio;Massimale;Importo sinistro", "Importo sinistro"],
    ["Prêmio;Idade;Valor do sinistro", "Valor do sinistro"],
    ["Premie;Leeftijd;Schadebedrag", "Schadebedrag"],
    ["Selvrisiko;Alder;Skadebeløb", "Skadebeløb"],
    ["Składka;Kwota szkody", "Kwota szkody"],
  ])("of %s are in %s", (header, column) => expect(readClaims(headed(header)).column).toBe(column));

  test("are named when a header chose them, with the other choices as data", () => {
    const { warnings, doubts } = readClaims(headed("deductible;area;loss"));
    expect(warnings).toEqual([expect.stringMatching(/from column "loss", and not from "deductible" and "area"/)]);
    expect(doubts).toEqual([{ option: "column", choices: ["loss", "area"], taken: "loss", message: warnings[0] }]);
  });

  test.each([
    ["Premium;Gross loss;Net loss", '--column "Gross loss"'],
    ["deductible;building_claim;contents_claim", "--column building_claim"],
    ["Exposure;Reserve;Paid", "--column Paid"],
    ["premium;x;y", "--column x"],
    ["IDpol;ClaimNb;Exposure", "no column of amounts"],
  ])("of %s are in doubt, and the hint is %s", (header, hint) => {
    expect(refusal(() => readClaims(headed(header), { flags: true }))).toContain(hint);
  });

  test("may begin below the first rows, among policies without a claim", () => {
    const text = lines("area,claim amount", 200, (row) => `${(row * row) % 17},${row < 150 ? "" : row}`);
    expect(readClaims(text).amounts).toHaveLength(50);
  });
});

describe("the dates", () => {
  const YEARS = [2019, 2019, 2020, 2020, 2021, 2021];
  const beside = (header: string, cell: (row: number) => string, year = "Year") =>
    lines(`${header};${year};Amount`, 6, (row) => `${cell(row)};${YEARS[row]};${amountAt(row)}`);
  const later = (row: number): string => `2023-0${row + 1}-15`;

  test.each([
    ...[
      "As of",
      "Valuation date",
      "EvalDate",
      "Stichtag",
      "Date d'arrêté",
      "Report date",
      "Reported",
      "Paid on",
      "Date closed",
    ],
    ...["Date of birth", "DOB", "Geburtsdatum", "Policy start date", "Last updated", "Meldedatum", "Hearing", "Date"],
  ])("in Year beat those in %s", (header) => {
    const cell = header === "Date" ? () => "2023-06-30" : later;
    expect(readWithPeriod(beside(header, cell))).toMatchObject({ dateColumn: "Year", years: 3 });
  });

  test.each(["Policy year", "UW Year", "AY", "Schadenjahr", "Année", "Exercice"])(
    "in %s beat a report date",
    (year) => {
      expect(readClaims(beside("Report date", later, year)).dateColumn).toBe(year);
    },
  );

  test.each([
    ["Claim No", (row: number) => `2020-0${row + 1}`],
    ["Claim", (row: number) => `2020/0${row + 1}`],
    ["Loss ref", (row: number) => `20-0${row + 1}-11`],
    ["Schadennummer", (row: number) => `2020010${row + 1}`],
    ["Event", (row: number) => `Storm (May ${2001 + row})`],
    ["Loss event", (row: number) => `Marine ${2001 + row}`],
    ["Event name", (row: number) => `March ${2001 + row}`],
    ["Vehicle year", (row: number) => `${2001 + row}`],
    ["Accident month", (row: number) => `${1 + row}`],
    ["Development year", (row: number) => `${1 + row}`],
  ])("in Year beat what looks like dates in %s", (header, cell) => {
    expect(readWithPeriod(beside(header, cell))).toMatchObject({ dateColumn: "Year", years: 3 });
  });

  test.each(["Date", "Loss date", "DOL", "AccDate", "Auto accident date", "Schadentag", "Date de survenance"])(
    "in %s beat Year",
    (header) => {
      expect(readClaims(beside(header, (row) => `${YEARS[row]}-0${2 * (row % 4) + 1}-15`)).dateColumn).toBe(header);
    },
  );

  test.each(["Event;Start date", "Storm;Start"])("under %s are the days, and not the names", (header) => {
    const text = lines(
      `${header};Cost`,
      6,
      (row) => `May ${2001 + row};${YEARS[row]}0${2 * (row % 4) + 1}10;${amountAt(row)}`,
    );
    expect(readWithPeriod(text)).toMatchObject({ dateColumn: header.split(";")[1], years: 3 });
  });

  test("are in doubt when Date and Year disagree", () => {
    expect(refusal(() => readClaims(beside("Date", (row) => `${1960 + row}-03-01`)))).toContain("could each date");
  });

  test("are not taken from a valuation, and from a report only with a warning", () => {
    const only = (header: string) =>
      readWithPeriod(lines(`${header},loss`, 3, (row) => `${later(3 * row)},${row + 5}`));
    expect(only("Valuation date").years).toBeUndefined();
    expect(only("Valuation date").said).toContain('--date-column "Valuation date"');
    expect(only("Report date")).toMatchObject({ years: 1, said: expect.stringContaining('dated by "Report date"') });
  });
});

describe("repeated IDs", () => {
  const keyed = (header: string) => readWithPeriod(`${header},Paid\n11,5\n11,7\n12,8\n15,30`);

  test.each([
    "Claim ID",
    "claim_no",
    "ClaimNumber",
    "Claim #",
    "Claim Ref No",
    "Schaden-Nr.",
    "N° sinistre",
    "Numéro de sinistre",
    "Ref",
  ])("under %s draw a warning, and stay apart", (header) => {
    const { amounts, doubts, said } = keyed(header);
    expect([...amounts]).toEqual([5, 7, 8, 30]);
    expect(said).toMatch(/"11" in rows 2 and 3.*--group-by/);
    expect(doubts[0]).toMatchObject({ option: "groupBy", choices: [header] });
  });

  test.each(["IDpol", "Policy No", "Event ID"])("under %s are no fault", (header) => {
    expect(keyed(header).said).not.toContain("--group-by");
  });
});
