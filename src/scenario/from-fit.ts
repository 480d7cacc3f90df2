import { amountText } from "../claims/fit/check.js";
import type { ClaimsFit } from "../claims/fit-claims.js";
import { spellOption } from "../claims/table/options.js";
import { isRecord } from "../fields/plain-data.js";
import { InputError } from "../input-error.js";
import { counted, rounded } from "../wording.js";
import { type DraftOptions, usableLaws } from "./fitted-laws.js";
import type { FittedBook, ModelReader } from "./model-reader.js";

export type { DraftOptions };

/** A scenario's text, with the choices that were made for the user. */
export interface Draft {
  text: string;
  distribution: string;
  surplus: number;
  /** What the scenario takes from the fit, in whole sentences. */
  choices: string[];
}

const WIDTH = 116;

function comment(text: string, indent = ""): string[] {
  const lines = text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .match(new RegExp(`\\S.{0,${WIDTH - indent.length}}(?= |$)|\\S+`, "g"));
  return (lines ?? []).map((line) => `${indent}# ${line}`);
}

function inline(value: unknown): string {
  if (isRecord(value)) {
    const pairs = Object.entries(value).flatMap(([key, item]) => (item === undefined ? [] : `${key}: ${inline(item)}`));
    return `{ ${pairs.join(", ")} }`;
  }
  const bare = typeof value !== "string" || (/^[a-z][\w./-]*$/i.test(value) && !/^(?:true|false|null)$/i.test(value));
  return bare ? String(value) : JSON.stringify(value);
}

type Frequency = Pick<FittedBook, "claimRate" | "basisOfRate" | "dispersion" | "basisOfDispersion">;

/** Under a trend, the last year is a better guide to the next than the average is. */
export function frequencyOf(fit: ClaimsFit, years: number): Frequency {
  const { count, trend, dispersion, yearlyCounts = [] } = fit;
  const period = `${counted(count, "claim")} in ${counted(Number(rounded(years)), "year")}`;
  const index = (ratio: number, basis: string) => ({
    dispersion: Number(rounded(Math.max(1, ratio), 3)),
    basisOfDispersion: ratio < 1 ? `Poisson, since ${basis} is only ${rounded(ratio, 2)}` : basis,
  });
  const ratio = "the variance of the yearly counts over their mean";
  if (!trend?.significant) {
    const unknown = { dispersion: 1, basisOfDispersion: "Poisson, for want of yearly counts" };
    return {
      claimRate: count / years,
      basisOfRate: period,
      ...(dispersion === undefined ? unknown : index(dispersion, ratio)),
    };
  }
  const dated = yearlyCounts.reduce((sum, year) => sum + year.count, 0);
  return {
    claimRate: Number(rounded(trend.claimRate * (count / dated), 5)),
    basisOfRate: `the rate in ${trend.year} on the trend of ${period}, whose average is ${rounded(count / years, 4)}`,
    ...index(trend.dispersion, `${ratio}, about their trend`),
  };
}

/**
 * A commented scenario for fitted claims, which runs as it is. The surplus, the loading and the discount are not in a
 * claims list, so they are marked for the user to replace.
 *
 * @example draftScenario(fit(bytes), model, { file: "claims.csv" }).text // "# Written by finetti fit from 2,167 claims …"
 */
export function draftScenario(fit: ClaimsFit, model: ModelReader, options: DraftOptions = {}): Draft {
  const { count, years, observed, currency } = fit;
  if (years === undefined) {
    const [period, dates] = [spellOption(options, "years", "N"), spellOption(options, "dateColumn", "NAME")];
    throw new InputError(
      `a scenario needs a claim rate, and the claims have no dates. Give the period with ${period}, or the dates with ${dates}.`,
    );
  }
  const laws = usableLaws(fit, options);
  const [{ law, mean }] = laws;
  const frequency = frequencyOf(fit, years);
  const { claimRate, dispersion } = frequency;
  const surplus = Number((2 * Math.sqrt(claimRate) * Math.hypot(observed.mean, observed.sd)).toPrecision(2));
  const standardDeviation = Math.sqrt(claimRate * (observed.sd ** 2 + dispersion * observed.mean ** 2));
  const book = { ...frequency, surplus, standardDeviation, expectedLoss: claimRate * mean };
  const choices = [
    law.distribution === "empirical"
      ? `The law is the claims themselves${law.tail ? `, with a fitted tail above ${amountText(law.tail.above)}` : ""}.`
      : `The law is the fitted ${law.distribution}.`,
    law.capAt !== fit.cap &&
      `REPLACE capAt by your policy limit: the tail has no finite mean without one, and ${law.capAt} is a placeholder.`,
    fit.trend?.significant && `The claim rate, ${claimRate}, is ${frequency.basisOfRate}.`,
    model.dispersedCounts && `The dispersion, ${dispersion}, is ${frequency.basisOfDispersion}.`,
    fit.priceYear !== undefined && `Amounts are in the prices of ${fit.priceYear}.`,
  ].filter((choice) => typeof choice === "string");
  const source = options.file?.split(/[\\/]/).at(-1);
  const lines = [
    ...comment(`Written by "finetti fit" from ${counted(count, "claim")}${source ? ` in ${source}` : ""}.`),
    ...comment("A claims list does not tell the values marked REPLACE. Put in your own before you rely on a result."),
    ...[choices.join(" "), ...fit.warnings].flatMap((warning) => ["#", ...comment(warning)]),
    "",
    `title: ${inline(source ? `Dividends on the claims in ${source}` : "Dividends on the fitted claims")}`,
    currency ? `currency: ${inline(currency)}` : "# currency: EUR",
    "# unit: thousand # if the amounts are in thousands",
    "",
    ...(model.draft?.({ ...book, laws: laws.map((usable) => inline(usable.law)) }) ?? []),
  ];
  return { text: `${lines.join("\n")}\n`, distribution: law.distribution, surplus, choices };
}
