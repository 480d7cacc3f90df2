import type { Labels } from "../../src/study/format.js";
import { percent } from "../../src/study/format.js";
import type { Outlook, Projection } from "../../src/study/outlook.js";
import type { Study } from "../../src/study/study.js";
import { METHODS } from "./methods.js";
import { amountOf, type Cell, type Sheet, type Table, titled } from "./table.js";

const DIGITS = 3;

function projectionTable(title: string, { years, error, method }: Projection, levels: number[], labels: Labels): Table {
  const inRatios = error.solvencyRatio !== undefined;
  const isFunded = years.some(({ injection }) => injection > 0);
  const cell = (value: number, unit: "money" | "share", doubt: number): Cell => ({
    value,
    unit,
    error: doubt,
    digits: DIGITS,
  });
  return {
    title,
    note: `By ${METHODS[method]}. ${inRatios ? "Solvency ratios are" : "Capital is"} after the dividend, with a ruined firm as 0, and a quantile is the level that so many futures are below. The chances in a year are for a firm that reaches it.`,
    columns: [
      "Year",
      ...levels.map((level) =>
        inRatios
          ? `Solvency (${percent(level)} quantile)`
          : titled(`Capital, ${percent(level)} quantile`, "money", labels),
      ),
      ...["Expected dividend", ...(isFunded ? ["Expected fresh capital"] : [])].map((name) =>
        titled(name, "money", labels),
      ),
      `Below the ${inRatios ? "requirement" : "minimum"}`,
      "No dividend",
      "Ruined by then",
    ],
    rows: years.map((year) => [
      amountOf(year.year, "number"),
      ...(year.solvencyRatio ?? year.capital).map((value) => amountOf(value, inRatios ? "share" : "money", DIGITS)),
      ...(isFunded ? (["dividend", "injection"] as const) : (["dividend"] as const)).map((key) =>
        cell(year[key], "money", error[key]),
      ),
      ...(["breach", "noDividend", "ruined"] as const).map((key) => cell(year[key], "share", error[key])),
    ]),
  };
}

/** The policies that have an outlook: today's, and the recommended one. */
export function outlooksOf({ board, comparison }: Study): { name: string; outlook: Outlook }[] {
  const policies = board ? [board.today, board.adopted] : comparison.results;
  return policies.flatMap((policy) =>
    policy?.outlook ? { name: policy.current ? "Today's policy" : "Recommended", outlook: policy.outlook } : [],
  );
}

/** One row for each policy and bad year. */
export function stressTable(study: Study): Table {
  const outlooks = outlooksOf(study);
  const inRatios = outlooks.every(({ outlook }) => outlook.today.solvencyRatio !== undefined);
  const time = (years: number): Cell => (years < Infinity ? amountOf(years, "years") : "seldom");
  return {
    title: "If next year is bad",
    note: "The firm has recovered once it is back at the capital that the policy keeps today.",
    columns: [
      "Year",
      "Policy",
      titled("Result before tax", "money", study),
      inRatios ? "Solvency ratio after it" : titled("Capital after it", "money", study),
      "Years to recover (half of the time)",
      "Years to recover (9 times in 10)",
    ],
    rows: (outlooks[0]?.outlook.stresses ?? []).flatMap(({ returnPeriod }, place) =>
      outlooks.map(({ name, outlook }) => {
        const { result, surplus, solvencyRatio, recovery } = outlook.stresses[place];
        return [
          `1 in ${returnPeriod}`,
          name,
          amountOf(result, "money", DIGITS),
          inRatios ? amountOf(solvencyRatio, "share", DIGITS) : amountOf(surplus, "money", DIGITS),
          ...(recovery ? [recovery.median, recovery.likely].map(time) : ["ruined", "ruined"]),
        ];
      }),
    ),
  };
}

export function outlookSheet(study: Study): Sheet {
  const projections = outlooksOf(study).flatMap(({ name, outlook: { projection, stresses, quantiles } }) => [
    projectionTable(`${name}: the next ten years`, projection, quantiles, study),
    ...stresses.flatMap(({ returnPeriod, projection: after }) =>
      after
        ? { ...projectionTable(`${name}: after a 1-in-${returnPeriod} year`, after, quantiles, study), note: undefined }
        : [],
    ),
  ]);
  return { name: "Outlook", tables: [stressTable(study), ...projections] };
}
