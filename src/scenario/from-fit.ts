import type { ClaimsFit, SizeFit } from "../claims/fit-claims.js";
import { type ReadOptions, spellOption } from "../claims/table/options.js";
import { InputError } from "../input-error.js";
import { counted, listed, quoted, rounded } from "../wording.js";
import { buildLaw } from "./build-law.js";
import type { LawDocument } from "./law-schema.js";
import type { ModelReader } from "./model-reader.js";

export interface DraftOptions extends ReadOptions {
  /** The claims file as the scenario must name it. Without it, the scenario can only use a fitted law. */
  file?: string;
  /** A fitted law's name, or "empirical". By default, the one that the fit recommends. */
  distribution?: string;
}

/** A scenario's text, with the choices that were made for the user. */
export interface Draft {
  text: string;
  distribution: string;
  surplus: number;
}

type Keys = Record<string, string | number | boolean | undefined>;

const WIDTH = 116;

function comment(text: string, indent = ""): string[] {
  const lines = text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .match(new RegExp(`\\S.{0,${WIDTH - indent.length}}(?= |$)|\\S+`, "g"));
  return (lines ?? []).map((line) => `${indent}# ${line}`);
}

function scalar(value: string | number | boolean): string {
  const bare = typeof value !== "string" || (/^[a-z][\w./-]*$/i.test(value) && !/^(?:true|false|null)$/i.test(value));
  return bare ? String(value) : JSON.stringify(value);
}

function inline(keys: Keys): string {
  const pairs = Object.entries(keys).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${scalar(value)}`));
  return `{ ${pairs.join(", ")} }`;
}

function fittedKeys({ distribution, parameters }: SizeFit, threshold: number): Keys {
  const values = Object.entries(parameters).map(([name, value]) => [name, Number(value.toPrecision(10))]);
  return { distribution, ...Object.fromEntries(values), ...(threshold > 0 && { truncateBelow: threshold }) };
}

function empiricalKeys({ column, sheet, threshold, leftOut }: ClaimsFit, options: DraftOptions): Keys {
  const { file, headerRow, delimiter, decimal, totals } = options;
  const cut = threshold > 0 ? { truncateBelow: threshold } : { dropZeros: leftOut.zero > 0 || undefined };
  return { distribution: "empirical", file, sheet, column, headerRow, delimiter, decimal, totals, ...cut };
}

/** A loading needs a finite mean, and a fit near the edge of its family may have parameters that no scenario takes. */
function canPrice(keys: Keys): boolean {
  const sources = { notes: { faults: [], warnings: [] }, table: () => ({ values: new Float64Array() }) };
  return (buildLaw(keys as LawDocument, [], sources)?.mean ?? Infinity) < Infinity;
}

/** The laws that a scenario can use as they are, the preferred one first. */
function usableLaws(fit: ClaimsFit, options: DraftOptions): Keys[] {
  const fitted = fit.fits.map((law) => fittedKeys(law, fit.threshold)).filter(canPrice);
  const empirical = options.file === undefined ? [] : [empiricalKeys(fit, options)];
  const laws = fitted[0]?.distribution === fit.recommended ? [...fitted, ...empirical] : [...empirical, ...fitted];
  if (laws.length === 0) {
    throw new InputError(
      "no fitted law can be used in a scenario, and the claims are not in a file that it could name. Lower the threshold, or save the claims as a file.",
    );
  }
  const { distribution: asked = String(laws[0].distribution) } = options;
  const chosen = laws.find(({ distribution }) => distribution === asked);
  if (chosen) return [chosen, ...laws.filter((law) => law !== chosen)];
  const cause = fit.fits.some(({ distribution }) => distribution === asked)
    ? "Its mean is infinite or beyond what can be computed."
    : asked === "empirical"
      ? "The claims are not in a file that it could name."
      : (fit.unfitted.find(({ distribution }) => distribution === asked)?.reason ?? "No such law is fitted.");
  const names = listed(laws.map(({ distribution }) => String(distribution)));
  throw new InputError(`the scenario cannot use ${quoted(asked)}. ${cause} Choose from ${names}.`);
}

/**
 * A commented scenario for fitted claims, which runs as it is. The surplus, the loading and the discount are not in a
 * claims list, so they are marked for the user to replace.
 *
 * @example draftScenario(fit(bytes), model, { file: "claims.csv" }).text // "# Written by finetti fit from 2,167 claims …"
 */
export function draftScenario(fit: ClaimsFit, model: ModelReader, options: DraftOptions = {}): Draft {
  const { count, years, claimRate, observed, currency } = fit;
  if (years === undefined || claimRate === undefined) {
    const [period, dates] = [spellOption(options, "years", "N"), spellOption(options, "dateColumn", "NAME")];
    throw new InputError(
      `a scenario needs a claim rate, and the claims have no dates. Give the period with ${period}, or the dates with ${dates}.`,
    );
  }
  const laws = usableLaws(fit, options);
  const basisOfRate = `${counted(count, "claim")} in ${counted(Number(rounded(years)), "year")}`;
  const surplus = Number((2 * Math.sqrt(claimRate) * Math.hypot(observed.mean, observed.sd)).toPrecision(2));
  const source = options.file?.split(/[\\/]/).at(-1);
  const lines = [
    ...comment(`Written by "finetti fit" from ${counted(count, "claim")}${source ? ` in ${source}` : ""}.`),
    ...comment("A claims list does not tell the values marked REPLACE. Put in your own before you rely on a result."),
    ...fit.warnings.flatMap((warning) => ["#", ...comment(warning)]),
    "",
    `title: ${scalar(source ? `Dividends on the claims in ${source}` : "Dividends on the fitted claims")}`,
    currency ? `currency: ${scalar(currency)}` : "# currency: EUR",
    "# unit: thousand # if the amounts are in thousands",
    "",
    ...(model.draft?.({ surplus, claimRate, basisOfRate, laws: laws.map(inline) }) ?? []),
  ];
  return { text: `${lines.join("\n")}\n`, distribution: String(laws[0].distribution), surplus };
}
