// What a catastrophe or capital model's table is, and how a scenario states it. It is a law already, and needs no fit.
import type { DistributionSpec } from "../distributions/distribution.js";
import { distribution } from "../distributions/index.js";
import { counted, quoted, rounded } from "../wording.js";
import { bySample } from "./table/alternatives.js";
import type { Column } from "./table/columns/column.js";
import { type Remarks, warn } from "./table/doubt.js";
import type { Entries } from "./table/entries.js";
import type { Spread } from "./table/event-table.js";
import { combineGroups } from "./table/group.js";
import type { Layout } from "./table/layout.js";
import { type ReadOptions, readingKeys, spellOption } from "./table/options.js";
import { countYears, totalOf, type YearSpan } from "./table/years.js";

/** What `fit` says of a model's table. */
export interface TableSummary {
  /** A year loss table, of events or of totals, or an event loss table. */
  kind: "years" | "events";
  /** The standard or the maker whose headers it has. */
  format?: string;
  /** The same in a sentence, with its size. */
  description: string;
  /** Of a year loss table: the years of one sample, and whether their rows are claims that a layer can meet. */
  periods?: number;
  hasClaims?: boolean;
  samples: number;
  /** The expected number of rows or events a year. It and the figures are absent where nothing tells it. */
  eventRate?: number;
  meanYearlyLoss?: number;
  standardDeviation?: number;
  /** The yearly loss that is exceeded with a chance of at most 0.5%. */
  oneIn200?: number;
  /** How those figures come about, in words. */
  method?: string;
  /** The keys of the `empirical` law, but for its `file`: the year's `loss` itself, or the `claims` of a compound law. */
  keys: ReadOptions & { dropZeros?: boolean };
}

export interface ModelTable {
  summary: TableSummary;
  /** How often each amount occurs in a year, where they differ in that. */
  rates?: Float64Array;
}

/** One entry for each event, in each of its years and samples, with what else the reader found. */
interface Events {
  claims: Entries;
  spread?: Spread;
  span?: YearSpan;
  samples: number;
  /** Some of them had several rows. */
  hasParts: boolean;
}

const RARE_YEAR = 0.005;

const inFormat = ({ format }: Layout): string => (format ? ` in the format of ${format.name}` : "");

function namesOf(columns: Column[]): string | string[] {
  return columns.length === 1 ? columns[0].name : columns.map(({ name }) => name);
}

function figuresOf(spec: DistributionSpec) {
  const law = distribution(spec);
  const standardDeviation = Math.sqrt(Math.max(0, law.secondMoment - law.mean ** 2));
  return { meanYearlyLoss: law.mean, standardDeviation, oneIn200: law.quantile(1 - RARE_YEAR) };
}

function ofYears(
  { claims, samples, hasParts }: Events,
  labels: Float64Array,
  span: YearSpan,
  layout: Layout,
  remarks: Remarks,
  options: ReadOptions,
): ModelTable {
  const { values, rows } = claims;
  const groups = bySample(labels, claims.samples);
  const totals = combineGroups(
    { values, rows, weights: claims.weights, groups },
    { ...layout, group: span.column, valuation: undefined },
    remarks,
    { ...options, combine: "sum" },
  );
  const { periods, years, weights, isGuessed } = countYears(totals, span, samples, layout, remarks, options);
  if (isGuessed && span.listed < span.count) {
    const cause = `The years are read as those of a model, ${counted(periods, "year")} in all, up to the last with a row`;
    warn(remarks, `${cause}. If the model ran for longer, give ${spellOption(options, "years", "N")}.`, {
      option: "years",
      choices: [periods],
      taken: periods,
    });
  }
  const amounts = new Float64Array(years);
  amounts.set(totals.values);
  const rates = weights && claims.weights?.map((weight) => weight / samples);
  const hasClaims = layout.event !== undefined || values.length > totals.values.length;
  const figures = figuresOf({ kind: "empirical", values: amounts, weights });
  const error = weights
    ? ""
    : ` As a sample of the model's years, they leave the mean a standard error of ${rounded(figures.standardDeviation / Math.sqrt(periods), 2)}${samples > 1 ? " at most" : ""}.`;
  const rare =
    years * RARE_YEAR < 1 && !weights ? " They are too few for a 1-in-200 year, which is merely their worst." : "";
  const size = `${counted(years, weights ? "weighted year" : "year")}${samples > 1 ? ` (${periods} in each of ${counted(samples, "sample")})` : ""}`;
  // A format joins an event's rows by itself. Elsewhere an event that recurs in a year must stay two claims.
  const needsEvents = !layout.format && layout.event && (hasParts || values.length === totals.values.length);
  return {
    summary: {
      kind: "years",
      format: layout.format?.name,
      description: `A year loss table${inFormat(layout)}: ${hasClaims ? `${counted(values.length, "event")} in ` : "the totals of "}${size}, by column ${quoted(span.column.name)}.`,
      ...{ periods, samples, hasClaims, eventRate: rates ? totalOf(rates) : values.length / years, ...figures },
      method: `The figures are exact for these years.${error}${rare}`,
      keys: { groupBy: span.column.name, periods, eventColumn: needsEvents ? layout.event?.name : undefined },
    },
    rates,
  };
}

function ofEvents(
  { claims: { values, weights }, spread, samples }: Events,
  layout: Layout,
  remarks: Remarks,
  options: ReadOptions,
): ModelTable {
  const { years } = options;
  const rates = weights?.map((weight) => weight / samples);
  const positive = values.reduce((count, value) => count + Number(value > 0), 0);
  const eventRate = rates ? totalOf(rates) : years && positive / (years * samples);
  const flag = spellOption(options, "years", years === undefined ? "N" : String(years));
  if (rates && years !== undefined)
    warn(
      remarks,
      `The rates in column ${quoted(layout.weights?.name ?? "")} say how often the events occur, so ${flag} is not used.`,
    );
  if (!eventRate) {
    const cause = "The table says neither how often nor in which years its events occur, so it gives no yearly loss";
    warn(remarks, `${cause}. Use the model's table by period, or if each event occurs once in N years, give ${flag}.`, {
      option: "years",
      choices: [],
    });
  }
  const list = { values, weights: rates ?? values.map((value) => Number(value > 0)) };
  const claims: DistributionSpec = spread ? { kind: "betas", ...list, ...spread } : { kind: "empirical", ...list };
  const size =
    samples > 1
      ? `${counted(values.length, "amount")} in ${counted(samples, "sample")} of its events`
      : counted(values.length, "event");
  return {
    summary: {
      kind: "events",
      format: layout.format?.name,
      description: `An event loss table${inFormat(layout)}: ${size}${rates ? `, with the rates in column ${quoted(layout.weights?.name ?? "")}` : ""}.`,
      samples,
      ...(eventRate && {
        eventRate,
        ...figuresOf({ kind: "compound", claimRate: eventRate, claims }),
        method: `Events occur independently at their rates${spread ? ", and each loss is a beta law with its standard deviation" : ""}. The mean is exact, and the 1-in-200 year is read from a fine grid.`,
      }),
      keys: {
        weightColumn: layout.weights?.name,
        ...(spread && { sdColumn: namesOf(layout.sds), exposureColumn: namesOf(layout.exposures) }),
        dropZeros: (!rates && (samples > 1 || positive < values.length)) || undefined,
      },
    },
    rates,
  };
}

/** Undefined for a table that is neither. */
export function modelTableOf(
  events: Events,
  layout: Layout,
  remarks: Remarks,
  options: ReadOptions,
): ModelTable | undefined {
  const { span, claims } = events;
  const table =
    span && claims.periods
      ? ofYears(events, claims.periods, span, layout, remarks, options)
      : layout.dated === undefined && (layout.event || layout.rate)
        ? ofEvents(events, layout, remarks, options)
        : undefined;
  if (!table) return undefined;
  const reading = { ...readingKeys(options), column: namesOf([layout.amounts, ...layout.addends]) };
  return { ...table, summary: { ...table.summary, keys: { ...reading, ...table.summary.keys } } };
}
