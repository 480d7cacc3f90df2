import { amountText } from "../claims/fit/check.js";
import { asksForFit, type ClaimsFit, type FitOptions } from "../claims/fit-claims.js";
import type { TableSummary } from "../claims/model-table.js";
import { spellOption } from "../claims/table/options.js";
import { isRecord } from "../fields/plain-data.js";
import { InputError } from "../input-error.js";
import { counted, rounded } from "../wording.js";
import { type DraftOptions, tableLaw, usableLaws } from "./fitted-laws.js";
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
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (isRecord(value)) {
    const pairs = Object.entries(value).flatMap(([key, item]) =>
      item === undefined ? [] : `${inline(key)}: ${inline(item)}`,
    );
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

/** What a scenario takes from a file. */
interface Basis {
  book: FittedBook;
  distribution: string;
  choices: (string | false | undefined)[];
  /** Such as "2,167 claims". */
  source: string;
}

/** Whether the scenario is to use a model's table as it is. Asking for a fit or a fitted law rules that out. */
export function usesTable({ table }: ClaimsFit, options: DraftOptions & FitOptions): boolean {
  return table !== undefined && !asksForFit(options) && (options.distribution ?? "empirical") === "empirical";
}

function ofTable(table: TableSummary, model: ModelReader, options: DraftOptions): Basis {
  const { kind, eventRate, meanYearlyLoss = 0, standardDeviation = 0, hasClaims = true, description } = table;
  if (options.file === undefined) {
    throw new InputError(
      "a scenario must name a model's table, and this one is not in a file. Save it, and give its name.",
    );
  }
  if (!eventRate) {
    throw new InputError(
      `a scenario needs the events' rates or years, and the table has neither. Use the model's table by period, or if each event occurs once in N years, give ${spellOption(options, "years", "N")}.`,
    );
  }
  if (kind === "years" && !model.dispersedCounts) {
    throw new InputError(
      `the model ${model.type} draws claims one by one, and cannot take a table of years. Leave out --model, or ask for a law of the events with --distribution.`,
    );
  }
  const law = inline(tableLaw(table, options.file));
  const basisOfRate =
    table.keys.weightColumn === undefined ? "the events over their years" : "the sum of the events' rates";
  return {
    book: {
      ...{
        claimRate: eventRate,
        basisOfRate,
        dispersion: 1,
        basisOfDispersion: "Poisson, as the events are independent",
      },
      ...{
        surplus: Number((2 * standardDeviation).toPrecision(2)),
        standardDeviation,
        expectedLoss: meanYearlyLoss,
        laws: [law],
      },
      years: kind === "years" ? { loss: law, hasClaims } : undefined,
    },
    distribution: "empirical",
    choices: ["The law is the table itself."],
    source: description.replace(/^A/, "a").replace(/:.*/s, ""),
  };
}

function ofClaims(fit: ClaimsFit, model: ModelReader, options: DraftOptions): Basis {
  const { count, years, observed } = fit;
  if (fit.table && fit.claimRate !== undefined && fit.claimRateStandardError === undefined) {
    throw new InputError(
      "a fitted law would count the table's rare and common events alike. Leave out the flags that ask for a fit, and the scenario uses the table itself.",
    );
  }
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
  const book = {
    ...frequency,
    surplus,
    standardDeviation,
    expectedLoss: claimRate * mean,
    laws: laws.map((usable) => inline(usable.law)),
  };
  const choices = [
    law.distribution === "empirical"
      ? `The law is the claims themselves${law.tail ? `, with a fitted tail above ${amountText(law.tail.above)}` : ""}.`
      : `The law is the fitted ${law.distribution}.`,
    law.capAt !== fit.cap &&
      law.capAt === fit.highestLimit &&
      `It is capped at the highest policy limit, ${law.capAt}, which overstates the claims under lower ones.`,
    law.capAt !== fit.cap &&
      law.capAt !== fit.highestLimit &&
      `REPLACE capAt by your policy limit: the tail has no finite mean without one, and ${law.capAt} is a placeholder.`,
    fit.trend?.significant && `The claim rate, ${claimRate}, is ${frequency.basisOfRate}.`,
    model.dispersedCounts && `The dispersion, ${dispersion}, is ${frequency.basisOfDispersion}.`,
    fit.priceYear !== undefined && `Amounts are in the prices of ${fit.priceYear}.`,
  ];
  return { book, distribution: law.distribution, choices, source: counted(count, "claim") };
}

/**
 * A commented scenario for fitted claims or a model's table, which runs as it is. The surplus, the loading and the
 * discount are not in the file, so they are marked for the user to replace.
 *
 * @example draftScenario(fit(bytes), model, { file: "claims.csv" }).text // "# Written by finetti fit from 2,167 claims …"
 */
export function draftScenario(fit: ClaimsFit, model: ModelReader, options: DraftOptions = {}): Draft {
  const { table, currency } = fit;
  const { book, distribution, ...basis } =
    table && usesTable(fit, options) ? ofTable(table, model, options) : ofClaims(fit, model, options);
  const choices = basis.choices.filter((choice) => typeof choice === "string");
  const source = options.file?.split(/[\\/]/).at(-1);
  const lines = [
    ...comment(`Written by "finetti fit" from ${basis.source}${source ? ` in ${source}` : ""}.`),
    ...comment("A claims list does not tell the values marked REPLACE. Put in your own before you rely on a result."),
    ...[choices.join(" "), ...fit.warnings].flatMap((warning) => ["#", ...comment(warning)]),
    "",
    `title: ${inline(source ? `Dividends on the claims in ${source}` : "Dividends on the fitted claims")}`,
    currency ? `currency: ${inline(currency)}` : "# currency: EUR",
    "# unit: thousand # if the amounts are in thousands",
    "",
    ...(model.draft?.(book) ?? []),
  ];
  return { text: `${lines.join("\n")}\n`, distribution, surplus: book.surplus, choices };
}
