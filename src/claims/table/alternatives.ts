// Rows that are the same loss over again: in other terms, in another sample, or in parts.
import { counted, quoted } from "../../wording.js";
import { markOf } from "./columns/marks.js";
import { type Choice, type Remarks, warn } from "./doubt.js";
import { type Entries, filterEntries } from "./entries.js";
import { WHOLE_OF_PARTS } from "./formats.js";
import type { Split } from "./label-reader.js";
import { joined, numbered, paired, repeatsIn } from "./labels.js";
import type { Layout } from "./layout.js";
import { type ReadOptions, spellColumn, spellWhere } from "./options.js";
import { tableError } from "./sheet.js";
import { valuesText } from "./where.js";

/** The mean of an event's samples, among the statistics that share their column. */
const MEAN_SAMPLE = -1;
/** Events that recur in one year by chance are rarer than this among the rows. */
const REPEATED_SHARE = 0.05;
/** Columns explain the repeats if they leave no more than this share of them. */
const UNEXPLAINED_SHARE = 0.1;

const holding = ({ column, values }: Split): string => `${quoted(column.name)}, which holds ${valuesText(values)}`;

const isListed = ({ column }: Split, { conditions }: Layout): boolean => conditions.some((it) => it.column === column);

function choiceOf({ column, values }: Split, suggested = column.heading?.suggested): Choice {
  const first = values.find((value) => suggested?.test(value)) ?? values[0];
  return { option: "where", column: column.name, choices: [first, ...values.filter((value) => value !== first)] };
}

const keepOne = ({ column = "", choices }: Choice, options: ReadOptions): string =>
  `Keep one, as in ${spellWhere(options, column, [String(choices[0])])}`;

/** Stops where the headers or the values say that rows are alternatives, and `where` has not chosen among them. */
export function checkAlternatives(splits: Split[], layout: Layout, remarks: Remarks, options: ReadOptions): void {
  for (const split of splits) {
    const { mark, note, neverAdded } = split.column.heading ?? {};
    const hasWhole = mark === "part" && split.values.some((value) => WHOLE_OF_PARTS.test(value));
    if (!(mark === "alternative" || hasWhole) || (isListed(split, layout) && !neverAdded)) continue;
    const choice = choiceOf(split, hasWhole ? WHOLE_OF_PARTS : undefined);
    const cause = `the rows are ${hasWhole ? "parts beside their total" : "alternatives"} by column ${holding(split)}, and together would count a loss more than once`;
    throw tableError(options, undefined, `${cause}. ${note ? `${note}. ` : ""}${keepOne(choice, options)}.`, choice);
  }
  const quantile = layout.columns.find((column) => column.heading?.caution);
  if (quantile) warn(remarks, `Column ${quoted(quantile.name)}: ${quantile.heading?.caution}`);
}

/** The rows of the samples, in place of those that also hold their statistics. A table of statistics alone gives its means. */
export function withoutStatistics(entries: Entries, layout: Layout, options: ReadOptions): Entries {
  const { samples } = entries;
  if (!samples || !layout.sample) return entries;
  const { name } = layout.sample;
  const chosen = layout.conditions.find(({ column }) => column === layout.sample)?.values ?? [];
  if (chosen.length > 1 && chosen.some((value) => Number(value) < 0)) {
    const cause = `a negative number in column ${quoted(name)} marks a statistic of the samples, which cannot stand among them`;
    throw tableError(
      options,
      undefined,
      `${cause}. Choose samples alone, or their mean with ${spellWhere(options, name, [String(MEAN_SAMPLE)])}.`,
    );
  }
  if (chosen.length) return entries;
  const hasSamples = samples.some((sample) => sample >= 0);
  return filterEntries(entries, (at) => (hasSamples ? samples[at] >= 0 : samples[at] === MEAN_SAMPLE), true);
}

/** Labels that also tell the samples apart. Those of the first sample stay as they are. */
export function bySample(labels: Float64Array, samples: Float64Array | undefined): Float64Array {
  return samples ? labels.map((label, at) => (samples[at] === 1 ? label : paired(label, samples[at]))) : labels;
}

/** For each row, how many before it have its label. */
function earlierAlike(labels: Float64Array): Int32Array {
  const { numbers, firsts } = numbered(labels);
  const counts = new Int32Array(firsts.length);
  for (let at = 0; at < numbers.length; at++) numbers[at] = counts[numbers[at]]++;
  return numbers;
}

function withRecurrences(labels: Float64Array, recurs: Int32Array): Float64Array {
  return recurs.some(Boolean) ? labels.map((label, at) => (recurs[at] ? paired(label, recurs[at]) : label)) : labels;
}

/** The unknown column under which events repeat, if a few columns explain why they do. */
function unknownSplit(known: Float64Array, unknown: (Split & { labels: Float64Array })[]): Split | undefined {
  const left = repeatsIn(known);
  if (left < Math.max(1, REPEATED_SHARE * known.length)) return undefined;
  if (
    repeatsIn(
      joined(
        known,
        unknown.map(({ labels }) => labels),
      ),
    ) >
    UNEXPLAINED_SHARE * left
  )
    return undefined;
  const remaining = unknown.map(({ labels }) => repeatsIn(joined(known, [labels])));
  const ranks = unknown.map(({ values }, at) => remaining[at] + values.length / 100);
  return unknown[ranks.indexOf(Math.min(...ranks))];
}

/** The rows of a table of events that are parts of one event. */
export interface EventParts {
  /** One label for the rows of one event, which holds within a year and in any file. */
  withinYear: Float64Array;
  /** The same among all the rows, and the number of events, if any has several rows. */
  labels?: Float64Array;
  count?: number;
  /** The column that splits them, if one is known to. */
  split?: Split;
}

/**
 * Finds why events repeat. Under a column of parts they are one event, and in a year's rows that nothing tells apart
 * the event has recurred. Any other column may hold parts or alternatives, so a model's table stops there.
 */
export function eventParts(
  entries: Entries,
  splits: Split[],
  layout: Layout,
  isModel: boolean,
  remarks: Remarks,
  options: ReadOptions,
): EventParts | undefined {
  const { occasions, periods, samples, groups, weights } = entries;
  const { event, group, period, rate, format } = layout;
  if (!occasions || !event) return undefined;
  const context = [periods, samples, group === event || group === period ? undefined : groups, weights];
  const whole = joined(occasions, context);
  const { numbers, firsts } = numbered(whole);
  if (firsts.length === whole.length) return { withinYear: occasions };
  const all = splits.map((split, at) => ({ ...split, labels: entries.splits?.[at] ?? occasions }));
  const parts = all.filter((split) => markOf(split.column) === "part" || isListed(split, layout));
  const others = all.filter((split) => !parts.includes(split));
  const varies = ({ labels }: (typeof all)[number]): boolean =>
    numbers.some((number, at) => !Object.is(labels[at], labels[firsts[number]]));
  const labelsOf = (some: typeof all) => some.map(({ labels }) => labels);
  const mayExplain = whole.length - firsts.length >= REPEATED_SHARE * whole.length && others.length > 0;
  const unknown = mayExplain ? unknownSplit(joined(whole, labelsOf(parts)), others) : undefined;
  if (unknown) {
    const choice = choiceOf(unknown, WHOLE_OF_PARTS);
    const cause = `same events repeat under column ${holding(unknown)}`;
    const [adding, one] = [spellWhere(options, unknown.column.name, unknown.values), keepOne(choice, options)];
    const grouping = period || group ? "" : `, or with ${spellColumn(options, "groupBy", event.name)}`;
    const remedy = `Are these alternatives, such as gross and net? ${one}. If they are parts of one loss, add them up with ${adding}${grouping}.`;
    const isAdded = group === event || options.eventColumn !== undefined;
    if ((isModel || options.signed) && !isAdded)
      throw tableError(options, undefined, `the ${cause}. ${remedy}`, choice);
    warn(remarks, `The ${cause}, and all their rows are counted. ${remedy}`, choice);
    if (!isAdded) return { withinYear: occasions };
  }
  const splitting = (unknown ? all : parts).filter(varies);
  const mayRecur = period || !(rate || format);
  if (mayRecur && splitting.length === 0) return { withinYear: withRecurrences(occasions, earlierAlike(whole)) };
  const recurs = mayRecur ? earlierAlike(joined(whole, labelsOf(splitting))) : new Int32Array();
  const labels = withRecurrences(whole, recurs);
  const count = labels === whole ? firsts.length : numbered(labels).firsts.length;
  return { withinYear: withRecurrences(occasions, recurs), labels, count, split: splitting.at(0) };
}

/** Says what became of the events that have several rows. They `areAdded` into one amount each, or stay apart. */
export function remarkOnParts(
  { labels, count = 0, split }: EventParts,
  areAdded: boolean,
  layout: Layout,
  remarks: Remarks,
  options: ReadOptions,
): void {
  if (!labels || !layout.event) return;
  const { name } = layout.event;
  const cause = `${counted(labels.length, "row")} make ${counted(count, "event")} by ${quoted(name)}${split ? `, split by column ${holding(split)}` : ""}`;
  const one = split ? ` For one part alone, give ${spellWhere(options, split.column.name, [split.values[0]])}.` : "";
  const grouping = spellColumn(options, "groupBy", name);
  if (areAdded) warn(remarks, `${cause}. Each event's rows are added up, as by ${grouping}.${one}`);
  else if (layout.group) {
    const remedy = `To make them one, give ${spellColumn({}, "eventColumn", name)}`;
    warn(
      remarks,
      `${cause}. They are added up in their year, but a layer meets each row as a claim of its own. ${remedy}.${one}`,
    );
  } else {
    warn(
      remarks,
      `${cause}, but each row is taken as an event of its own. To add up an event's rows, give ${grouping}.${one}`,
      { option: "groupBy", choices: [name] },
    );
  }
}
