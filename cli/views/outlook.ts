import type { Scenario } from "../../src/scenario/scenario.js";
import { chanceInWords } from "../../src/study/advice/early-ruin.js";
import { percent, showNumber } from "../../src/study/format.js";
import type { Outlook, Stress } from "../../src/study/outlook.js";
import type { Result } from "../../src/study/results.js";
import { counted } from "../../src/wording.js";
import { metricHeading } from "./points.js";
import { table } from "./table.js";

const YEARS_SHOWN = [1, 5, 10];
const QUANTILES_SHOWN = [0.05, 0.5, 0.95];
const DIGITS = 3;

function afterStress({ surplus, solvencyRatio, recovery }: Stress): string {
  const left = solvencyRatio === undefined ? showNumber(surplus, DIGITS) : percent(solvencyRatio, DIGITS);
  if (!recovery) return `${left}, ruined`;
  const { median } = recovery;
  return `${left}, ${median === 0 ? "back at once" : median < Infinity ? `back in ${counted(median, "year")}` : "seldom back"}`;
}

/** The next years of the results that have them, one column each. The JSON has every year. */
export function outlookTables(results: Result[], scenario: Scenario): string[] {
  const shown = results.flatMap(({ label, outlook }) => (outlook ? { label, outlook } : []));
  if (shown.length === 0) return [];
  const row = (heading: string, cell: (outlook: Outlook) => string): string[] => [
    heading,
    ...shown.map(({ outlook }) => cell(outlook)),
  ];
  const inRatios = shown.every(({ outlook }) => outlook.today.solvencyRatio !== undefined);
  const inMoney = (label: string): string => metricHeading({ label, unit: "money" }, scenario);
  const spread =
    (year: number) =>
    ({ projection, quantiles }: Outlook): string => {
      const { capital, solvencyRatio = [] } = projection.years[year - 1];
      const places = QUANTILES_SHOWN.map((level) => quantiles.indexOf(level));
      return places
        .map((place) => (inRatios ? percent(solvencyRatio[place], DIGITS) : showNumber(capital[place], DIGITS)))
        .join(" / ");
    };
  const rows = [
    ...YEARS_SHOWN.map((year) =>
      row(inRatios ? `Solvency ratio, year ${year}` : inMoney(`Capital, year ${year}`), spread(year)),
    ),
    row(inMoney("Mean dividend, year 1"), ({ projection }) => showNumber(projection.years[0].dividend, DIGITS)),
    row("Years without a dividend", ({ yearsWithoutDividend: share }) => (share ? chanceInWords(share) : "–")),
    ...shown[0].outlook.stresses.map(({ returnPeriod }, place) =>
      row(`After a 1-in-${returnPeriod} year`, ({ stresses }) => afterStress(stresses[place])),
    ),
    row("Method", ({ projection }) => projection.method),
  ];
  const key =
    "A year shows the 5%, 50% and 95% quantiles after its dividend. Back is the median time to today's capital.";
  return [`${table(["Outlook", ...shown.map(({ label }) => label)], rows)}\n${key}`];
}
