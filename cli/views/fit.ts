import type { ClaimsFit, SizeFit } from "../../src/claims/fit-claims.js";
import type { Draft } from "../../src/scenario/from-fit.js";
import { showNumber } from "../../src/study/format.js";
import { counted, quoted } from "../../src/wording.js";
import { csv } from "./csv.js";
import { table } from "./table.js";

const withError = (value: number, error: number): string => `${showNumber(value, 5)} ± ${showNumber(error, 2)}`;

function summary(fit: ClaimsFit): string {
  const { count, threshold, column = "", sheet, years, claimRate, claimRateStandardError = 0, observed } = fit;
  const from = threshold > 0 ? ` of ${showNumber(threshold, 12)} or more` : "";
  const place = `column ${/^\d+$/.test(column) ? column : quoted(column)}${sheet ? ` of sheet ${quoted(sheet)}` : ""}`;
  const dated = fit.dateColumn === undefined ? "" : `, dated by ${quoted(fit.dateColumn)}`;
  const sizes = Object.entries(observed).map(([name, value]) => `${name} ${showNumber(value)}`);
  const lines = [
    `Claims      ${counted(count, "claim")}${from} in ${place}${dated}`,
    `Amounts     ${sizes.join(", ")}${fit.currency ? ` (${fit.currency})` : ""}`,
  ];
  if (years && claimRate) {
    lines.push(`Years       ${showNumber(years)}, ${fit.yearsBasis}`);
    lines.push(`Claim rate  ${withError(claimRate, claimRateStandardError)} a year`);
  }
  return lines.join("\n");
}

function lawRow({ distribution, parameters, standardErrors, ...law }: SizeFit, best: SizeFit): string[] {
  const values = Object.entries(parameters).map(([name, value]) => `${name} ${withError(value, standardErrors[name])}`);
  return [
    distribution,
    values.join(", "),
    showNumber(law.mean),
    law.logLikelihood.toFixed(2),
    (law.aic - best.aic).toFixed(1),
    law.kolmogorovSmirnov.toFixed(3),
    law.rejected ? "rejected" : "passes",
  ];
}

function tailTable({ tail, fits }: ClaimsFit): string {
  const expected = (count: number): string => (count < 0.005 ? "<0.01" : showNumber(count, count < 10 ? 2 : 3));
  return table(
    ["Claims above", "Observed", ...fits.map(({ distribution }) => distribution)],
    tail.map(({ amount, observed }, level) => [
      showNumber(amount, 12),
      showNumber(observed, 12),
      ...fits.map((law) => expected(law.tail[level])),
    ]),
    0,
  );
}

export function fitText(fit: ClaimsFit): string {
  const headings = ["Law", "Parameters ± standard error", "Mean", "Log-likelihood", "ΔAIC", "KS", "At 5%"];
  const rows = fit.fits.map((law) => lawRow(law, fit.fits[fit.best]));
  const unfitted = fit.unfitted.map(({ distribution, reason }) => `No ${distribution} fit. ${reason}`);
  const key = "ΔAIC is the gap to the best law. KS is the largest gap to the observed distribution function.";
  return [summary(fit), [table(headings, rows, 2), key, ...unfitted].join("\n"), tailTable(fit)].join("\n\n");
}

export function fitCsv({ fits, count, years, claimRate, threshold }: ClaimsFit): string {
  return csv(
    fits.map(({ distribution, parameters, standardErrors, mean: meanClaim, tail: _, ...measures }) => ({
      ...{ distribution, count, years, claimRate, threshold, ...measures, meanClaim, ...parameters },
      ...Object.fromEntries(Object.entries(standardErrors).map(([name, error]) => [`${name}StandardError`, error])),
    })),
  );
}

export function draftText({ distribution, surplus }: Draft, out: string): string {
  const law = distribution === "empirical" ? "the claims themselves as the law" : `the ${distribution} law`;
  return `
Wrote ${out}, with ${law}.
Its surplus (${showNumber(surplus)}), loading, discount and cost of capital are placeholders: put in your own.
Next: finetti report ${/^[\w./\\:-]+$/.test(out) ? out : `"${out}"`}`;
}
