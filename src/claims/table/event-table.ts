// An event loss table gives each event a yearly rate, a mean loss and often the spread of that loss.
import { quoted, rounded } from "../../wording.js";
import type { Column } from "./columns/column.js";
import { wordsOf } from "./columns/header-names.js";
import { weightCandidates } from "./columns/key-columns.js";
import { markOf, spreadColumns } from "./columns/marks.js";
import { type Remarks, warn } from "./doubt.js";
import type { Entries } from "./entries.js";
import type { Layout } from "./layout.js";
import { type ReadOptions, spellColumn, spellColumns } from "./options.js";
import { noRows, tallied, tally } from "./row-tally.js";
import { tableError } from "./sheet.js";

/** Each event's loss is a beta law from 0 to its exposure, with its amount as the mean. */
export interface Spread {
  sds: Float64Array;
  exposures: Float64Array;
}

/** Weights that miss 1, or 100, by less than this share are chances that were rounded. */
const ROUNDED_WEIGHTS = 0.0101;
/** Models compute in 32-bit floats, so a total loss may pass its exposure by this share. */
const ROUNDED_LOSS = 1e-5;

/** Where a table of events belongs in a scenario. */
function asCompound(weights: Column | undefined): string {
  const [rate, key] = weights
    ? ["", `, ${spellColumn({}, "weightColumn", weights.name)}`]
    : ["claimRate: EVENTS_A_YEAR, ", ""];
  return `loss: { distribution: compound, ${rate}claims: { distribution: empirical, file: …${key} } }`;
}

/** An event loss table read as a list of claims gives rare events the weight of common ones. */
export function warnOfUnusedWeights(
  { columns, amounts, weights, event, period, group }: Layout,
  remarks: Remarks,
  options: ReadOptions,
): void {
  const others = columns.filter((column) => column !== amounts);
  // A year loss table may still carry the rates from which its events were drawn.
  const candidates = weights
    ? []
    : weightCandidates(others).filter((it) => !(period && event && markOf(it) === "rate"));
  if (candidates.length) {
    const [first] = candidates;
    const key = spellColumn({}, "weightColumn", first.name);
    const ofYears = options.flags ? `name the file in a scenario, as an empirical law with ${key}` : `give ${key}`;
    const ofEvents = `For an event loss table, ${options.signed || options.flags ? `a scenario needs ${asCompound(first)}` : `give ${key}`}.`;
    const isRate = markOf(first) === "rate";
    const remedies = [
      (isRate || !(group || period)) && ofEvents,
      !isRate && `For weighted years or scenarios, ${ofYears}.`,
    ];
    const cause = `Column ${quoted(first.name)} looks like rates or weights, but is not used: every row counts alike`;
    warn(remarks, `${cause}. ${remedies.filter(Boolean).join(" ")}`, {
      option: "weightColumn",
      choices: candidates.map(({ name }) => name),
    });
  }
  const curve = others.find(({ header }) => /return ?period|exceed[ae]nce|^[ao]?ep$/.test(wordsOf(header)));
  if (!curve || weights) return;
  const cause = `Column ${quoted(curve.name)} suggests the points of an exceedance curve, but every row is taken as equally likely`;
  warn(remarks, `${cause}. Give the events or years themselves.`);
}

/** A year's law takes exactly one of its amounts, so rates among its weights would be scaled to one event a year. */
export function checkNotEvents({ weights }: Entries, layout: Layout, remarks: Remarks, options: ReadOptions): void {
  const { format, event, period, group, rate } = layout;
  const remedy = `Give it as the claims of a compound law: ${asCompound(layout.weights ?? rate)}`;
  const areEvents = event && !period && (!group || group === event);
  if (areEvents && format) {
    throw tableError(
      options,
      undefined,
      `it is an event loss table in the format of ${format.name}, and its rows are no years. ${remedy}.`,
    );
  }
  if (!weights || !layout.weights) return;
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const areChances = [1, 100].some((whole) => Math.abs(total / whole - 1) <= ROUNDED_WEIGHTS);
  const areRates = markOf(layout.weights) === "rate";
  if (weights.every(Number.isInteger) || (areChances && !(areRates && areEvents))) return;
  const sum = `${areRates ? "rates" : "weights"} in column ${quoted(layout.weights.name)} add up to ${rounded(total)}`;
  if (areRates && !areChances) {
    throw tableError(
      options,
      undefined,
      `the ${sum}, but as a year's law it would have exactly one event in every year. ${remedy}.`,
    );
  }
  if (areEvents || total < 1) {
    warn(
      remarks,
      `The ${sum}, and are scaled so that exactly one row happens in every year. Is it an event loss table? ${remedy}.`,
    );
  }
}

/** The warning for standard deviations that are not used, with the keys that would use them. */
export function unusedSpreadText({ columns, amounts, period, event }: Layout, options: ReadOptions): string {
  const { sds, exposure } = spreadColumns(columns, amounts);
  const names = sds.map(({ name }) => quoted(name)).join(" and ");
  const cause = `The standard deviations in ${names} are not used: each loss is taken as exactly its mean, which understates a bad year`;
  if (options.signed || (period && event))
    return `${cause}. For years with their spread, use the model's table of sampled losses.`;
  const bound = exposure
    ? spellColumn({}, "exposureColumn", exposure.name)
    : "an exposureColumn with the most that each can cost";
  return `${cause}. ${options.flags ? "In a scenario, give" : "Give"} ${spellColumns(
    {},
    "sdColumn",
    sds.map(({ name }) => name),
  )} and ${bound}.`;
}

/** Each entry's standard deviation and exposure, checked against its mean. */
export function spreadOf(entries: Entries, layout: Layout, remarks: Remarks, options: ReadOptions): Spread | undefined {
  const { values, rows, independentSds, exposures } = entries;
  if (!exposures) return undefined;
  const tooWide = noRows();
  const sds = values.map((mean, at) => {
    const sd = (entries.sds?.[at] ?? 0) + (independentSds?.[at] ?? 0);
    if (sd > 0 && !(exposures[at] >= mean * (1 - ROUNDED_LOSS))) {
      const cause = `the mean loss, ${rounded(mean, 9)}, is above the exposure in column ${quoted(layout.exposures[0].name)}, ${rounded(exposures[at], 9)}`;
      throw tableError(
        options,
        rows[at],
        `${cause}. Correct it, or name the column of the most that each event can cost as exposureColumn.`,
      );
    }
    const widest = Math.sqrt(mean * Math.max(0, exposures[at] - mean));
    if (sd > widest + ROUNDED_LOSS * mean) tally(tooWide, rows[at]);
    return Math.min(sd, widest);
  });
  if (tooWide.count) {
    const cause = `${tallied(tooWide, "standard deviation")} too large for any loss between 0 and the exposure with that mean`;
    warn(
      remarks,
      `${cause}. Such an event is given the largest that is possible: it costs nothing or its whole exposure.`,
    );
  }
  return { sds, exposures };
}
