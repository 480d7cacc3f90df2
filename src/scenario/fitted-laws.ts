import type { ClaimsFit, SizeFit } from "../claims/fit-claims.js";
import type { TableSummary } from "../claims/model-table.js";
import { type ReadOptions, readingKeys } from "../claims/table/options.js";
import { distribution } from "../distributions/index.js";
import type { LawDocument } from "../distributions/law-document.js";
import { InputError } from "../input-error.js";
import { listed, quoted } from "../wording.js";
import { buildLaw } from "./build-law.js";

export interface DraftOptions extends ReadOptions {
  /** The claims file as the scenario must name it. Without it, the scenario can only use a fitted law. */
  file?: string;
  /** A fitted law's name, or "empirical". By default, the one that the fit recommends. */
  distribution?: string;
}

/** A law as a scenario states it, with its mean. */
export interface UsableLaw {
  law: LawDocument;
  mean: number;
}

/** A tail without a finite mean needs a policy limit. Until the user gives one, it is this many times the largest claim. */
const PLACEHOLDER_LIMIT = 10;

/** A loading needs a finite mean, and a fit near the edge of its family may have parameters that no scenario takes. */
function fittedLaws(
  { distribution, parameters }: SizeFit,
  { threshold, cap: given, highestLimit }: ClaimsFit,
): UsableLaw[] {
  const cap = given ?? (highestLimit === Infinity ? undefined : highestLimit);
  const values = Object.entries(parameters).map(([name, value]) => [name, Number(value.toPrecision(10))]);
  const law = {
    distribution,
    ...Object.fromEntries(values),
    ...(threshold > 0 && { truncateBelow: threshold }),
    ...(cap && { capAt: cap }),
  };
  const sources = { notes: { faults: [], warnings: [] }, table: () => ({ values: new Float64Array() }) };
  const mean = buildLaw(law, [], sources)?.mean ?? Infinity;
  return mean < Infinity ? [{ law, mean }] : [];
}

/** The claims with their fitted tail, if they have one, and the claims alone. The scenario fits the tail again. */
function empiricalLaws(fit: ClaimsFit, options: DraftOptions): UsableLaw[] {
  const { column, sheet, threshold, leftOut, observed, paretoTail, cap, highestLimit = Infinity } = fit;
  const { file, inflation, limitColumn } = options;
  const dateColumn = inflation ? fit.dateColumn : options.dateColumn;
  const reading = {
    file,
    ...readingKeys(options),
    sheet,
    column: Array.isArray(options.column) && options.column.length > 1 ? options.column : column,
    dateColumn,
    limitColumn,
  };
  const cut = threshold > 0 ? { truncateBelow: threshold } : { dropZeros: leftOut.zero > 0 || undefined };
  const list = { distribution: "empirical", ...reading, ...cut };
  const alone = { law: { ...list, capAt: cap }, mean: observed.mean };
  if (!paretoTail) return [alone];
  const { above, count, shape, scale, meanExcess } = paretoTail;
  const capAt =
    cap ??
    (shape >= 1 && highestLimit === Infinity ? Number((PLACEHOLDER_LIMIT * observed.max).toPrecision(2)) : undefined);
  // Under their own limits, the claims cost about what they did.
  if (highestLimit < Infinity) return [{ law: { ...list, tail: { above }, capAt }, mean: observed.mean }, alone];
  const excess = distribution({ kind: "generalized-pareto", shape, scale, location: 0 }).limitedMean(
    (capAt ?? Infinity) - above,
  );
  const mean = observed.mean + (count / fit.count) * (excess - meanExcess);
  return [{ law: { ...list, tail: { above }, capAt }, mean }, alone];
}

/** A model's table as the law of its years, or of its events. */
export function tableLaw({ keys }: TableSummary, file: string): LawDocument {
  return { distribution: "empirical", file, ...keys };
}

/** The laws that a scenario can use as they are, the preferred one first. */
export function usableLaws(fit: ClaimsFit, options: DraftOptions): UsableLaw[] {
  const fitted = fit.fits.flatMap((law) => fittedLaws(law, fit));
  const empirical = options.file === undefined ? [] : empiricalLaws(fit, options);
  const laws = fitted[0]?.law.distribution === fit.recommended ? [...fitted, ...empirical] : [...empirical, ...fitted];
  if (laws.length === 0) {
    throw new InputError(
      "no fitted law can be used in a scenario, and the claims are not in a file that it could name. Lower the threshold, or save the claims as a file.",
    );
  }
  const { distribution: asked = laws[0].law.distribution } = options;
  const chosen = laws.find(({ law }) => law.distribution === asked);
  if (chosen) return [chosen, ...laws.filter((law) => law !== chosen)];
  const cause = fit.fits.some(({ distribution }) => distribution === asked)
    ? "Its mean is infinite or beyond what can be computed."
    : asked === "empirical"
      ? "The claims are not in a file that it could name."
      : (fit.unfitted.find(({ distribution }) => distribution === asked)?.reason ?? "No such law is fitted.");
  const names = listed([...new Set(laws.map(({ law }) => law.distribution))]);
  throw new InputError(`the scenario cannot use ${quoted(asked)}. ${cause} Choose from ${names}.`);
}
