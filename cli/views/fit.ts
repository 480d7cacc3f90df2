import { csv } from "../../reports/csv.js";
import type { ParetoTail } from "../../src/claims/fit/pareto-tail.js";
import type { ClaimsFit, SizeFit } from "../../src/claims/fit-claims.js";
import type { TableSummary } from "../../src/claims/model-table.js";
import type { Draft } from "../../src/scenario/from-fit.js";
import { showNumber } from "../../src/study/format.js";
import { counted, quoted } from "../../src/wording.js";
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
  const { cap, censored = 0, priceYear, dispersion, trend } = fit;
  if (priceYear) lines.splice(2, 0, `Prices      of ${priceYear}`);
  if (cap) lines.splice(2, 0, `Cap         ${showNumber(cap, 12)}, which censors ${counted(censored, "claim")}`);
  else if (fit.highestLimit)
    lines.splice(
      2,
      0,
      `Limits      up to ${showNumber(fit.highestLimit, 12)}, which censor ${counted(censored, "claim")}`,
    );
  if (dispersion !== undefined)
    lines.push(`Dispersion  ${showNumber(dispersion, 3)}, the variance of the yearly counts over their mean`);
  if (trend) {
    const growth = `${trend.growth < 0 ? "" : "+"}${(100 * trend.growth).toFixed(1)}% a year${trend.significant ? "" : ", which may be chance"}`;
    lines.push(
      `Trend       ${growth}: a rate of ${showNumber(trend.claimRate)} in ${trend.year}, with dispersion ${showNumber(trend.dispersion, 3)}`,
    );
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

function paretoTailText({ above, basis, byThreshold }: ParetoTail): string {
  const rows = byThreshold.map((fit) => [
    showNumber(fit.above, 12),
    showNumber(fit.count, 12),
    `${fit.shape.toFixed(3)} ± ${fit.standardErrors.shape.toFixed(3)}`,
    withError(fit.scale, fit.standardErrors.scale),
    fit.andersonDarling?.toFixed(2) ?? "",
    fit.andersonDarling === undefined ? "" : fit.rejected ? "rejected" : "passes",
    fit.above === above ? "used" : "",
  ]);
  const key = `Generalized Pareto tails; AD is the Anderson–Darling statistic. The tail begins at ${showNumber(above, 12)}, ${basis}.`;
  return `${table(["Tail above", "Claims", "Shape", "Scale", "AD", "At 5%", ""], rows, 0)}\n${key}`;
}

function tableText(
  { description, eventRate, meanYearlyLoss, oneIn200 = 0, hasClaims, method }: TableSummary,
  { column = "", currency }: ClaimsFit,
): string {
  const lines = [
    `Table       ${description}`,
    `Amounts     in column ${quoted(column)}${currency ? ` (${currency})` : ""}`,
  ];
  if (meanYearlyLoss === undefined) return lines.join("\n");
  if (eventRate && hasClaims !== false) lines.push(`Events      ${showNumber(eventRate)} a year`);
  lines.push(
    `Mean loss   ${showNumber(meanYearlyLoss)} a year`,
    `1 in 200    ${showNumber(oneIn200)} in a year`,
    "",
    String(method),
  );
  return lines.join("\n");
}

/** A model's table that `isOwnLaw` is shown without the fits, on which nothing rests. */
export function fitText(fit: ClaimsFit, isOwnLaw = false): string {
  const ofModel = fit.table ? [tableText(fit.table, fit)] : [];
  if (isOwnLaw) return [...ofModel, fit.advice].join("\n\n");
  const headings = ["Law", "Parameters ± standard error", "Mean", "Log-likelihood", "ΔAIC", "KS", "At 5%"];
  const rows = fit.fits.map((law) => lawRow(law, fit.fits[fit.best]));
  const unfitted = fit.unfitted.map(({ distribution, reason }) => `No ${distribution} fit. ${reason}`);
  const key = "ΔAIC is the gap to the best law. KS is the largest gap to the observed distribution function.";
  const verdict = fit.checks.flatMap(({ topic, text }) =>
    topic === "sizes" && !fit.warnings.includes(text) ? text : [],
  );
  const laws = [table(headings, rows, 2), key, ...unfitted, ...verdict].join("\n");
  const tail = fit.paretoTail ? [paretoTailText(fit.paretoTail)] : [];
  return [...ofModel, summary(fit), laws, tailTable(fit), ...tail, fit.advice].join("\n\n");
}

export function fitCsv({ fits, count, years, claimRate, threshold, table }: ClaimsFit): string {
  return csv(
    fits.map(({ distribution, parameters, standardErrors, mean: meanClaim, tail: _, ...measures }) => ({
      ...{ distribution, count, years, claimRate, threshold, ...measures, meanClaim, ...parameters },
      ...Object.fromEntries(Object.entries(standardErrors).map(([name, error]) => [`${name}StandardError`, error])),
      ...(table && { meanYearlyLoss: table.meanYearlyLoss, oneIn200: table.oneIn200 }),
    })),
  );
}

export function draftText({ choices }: Draft, out: string): string {
  return `
Wrote ${out}. ${choices.join("\n")}
The surplus and the other values marked REPLACE are placeholders: put in your own.
Next: finetti report ${/^[\w./\\:-]+$/.test(out) ? out : `"${out}"`}`;
}
