// Reads what a model's table says of each row: its year, sample and event, and the part or alternative that it is.
import type { Column } from "./columns/column.js";
import { markOf } from "./columns/marks.js";
import { modelledRange } from "./dates/loss-dates.js";
import { type Entries, growingList } from "./entries.js";
import { labelNumber, paired } from "./labels.js";
import type { Layout } from "./layout.js";
import type { ReadOptions } from "./options.js";
import { type Cell, type Row, shown, tableError, textOf } from "./sheet.js";

/** A column that takes more than one value, and so may split an event over rows. */
export interface Split {
  column: Column;
  /** The first of its values, as they are written. */
  values: string[];
}

/** A column of more values than this is no choice among alternatives. */
const FEW_VALUES = 24;
/** With so many rows to a sample, one without any was left out of the file, and did not merely escape loss. */
const ROWS_IN_SAMPLE = 10;

function splitCandidates(layout: Layout): Column[] {
  const { columns, amounts, addends, group, weights, event, period, sample } = layout;
  const taken = [amounts, ...addends, group, weights, event, period, sample];
  const isLabel = ({ kind, role, numbers, cells }: Column): boolean =>
    new Set(cells).size <= FEW_VALUES &&
    (kind === "text" || (kind === "number" && role !== "money" && numbers.every(Number.isInteger)));
  return columns.filter((column) => {
    const mark = markOf(column);
    return !taken.includes(column) && (mark ? mark === "alternative" || mark === "part" : event && isLabel(column));
  });
}

/** A column that holds one value throughout takes no room, and an unknown one is given up once it holds many. */
function splitReader(column: Column) {
  const values = new Map<number, string>();
  let labels: ReturnType<typeof growingList> | undefined;
  let [count, label] = [0, 0];
  let last: Cell | undefined;
  const isOpen = (): boolean => values.size <= FEW_VALUES || column.heading !== undefined;

  function add(cells: Cell[]): void {
    const cell = cells[column.index] ?? "";
    if (!isOpen()) return;
    if (cell !== last) {
      const before = label;
      [last, label] = [cell, labelNumber(cell)];
      if (values.size <= FEW_VALUES && !values.has(label)) values.set(label, textOf(cell));
      if (!labels && values.size > 1) {
        labels = growingList();
        for (let at = 0; at < count; at++) labels.push(before);
      }
    }
    labels?.push(label);
    count++;
  }
  const finish = () => (labels && isOpen() ? [{ column, values: [...values.values()], labels: labels.finish() }] : []);
  return { add, finish };
}

export function labelReader(layout: Layout, options: ReadOptions) {
  const { columns, period, sample, event, conditions } = layout;
  const occasionColumns = event ? columns.filter((column) => markOf(column) === "occasion") : [];
  const [periods, samples, events] = [period === layout.group ? undefined : period, sample, event].map(
    (column) => column && growingList(),
  );
  const occasions = occasionColumns.length ? growingList() : undefined;
  const splits = splitCandidates(layout).map(splitReader);
  const [sampleNumbers, isChosen] = [new Set<number>(), conditions.some(({ column }) => column === sample)];
  let sampleRows = 0;

  /** A row that `where` leaves out still tells which samples the model drew. */
  function see({ cells }: Row, isKept: boolean): void {
    const number = sample && (isKept || !isChosen) ? labelNumber(cells[sample.index]) : -1;
    if (!(number >= 0 && number < 2 ** 31)) return;
    sampleNumbers.add(number);
    sampleRows++;
  }

  function add({ number, cells }: Row): void {
    if (period && periods) periods.push(labelNumber(cells[period.index]));
    if (sample) {
      const label = labelNumber(cells[sample.index]);
      if (!(Number.isInteger(label) && label < 2 ** 31)) {
        const cause = `${shown(cells[sample.index])} in column ${shown(sample.name)} is not the number of a sample`;
        throw tableError(options, number, `${cause}. Give each row a whole number there.`);
      }
      samples?.push(label);
    }
    if (event) {
      let label = labelNumber(cells[event.index]);
      events?.push(label);
      for (const { index } of occasionColumns) label = paired(label, labelNumber(cells[index]));
      occasions?.push(label);
    }
    for (const split of splits) split.add(cells);
  }

  function sampleCount(): number {
    const { size } = sampleNumbers;
    if (size === 0 || isChosen || sampleRows >= ROWS_IN_SAMPLE * size) return Math.max(1, size);
    const { first, last } = modelledRange([...sampleNumbers]);
    return last - first + 1;
  }

  function finish(): { lists: Partial<Entries>; splits: Split[]; sampleCount: number } {
    const found = splits.flatMap((split) => split.finish());
    const ofEvents = events?.finish();
    return {
      lists: {
        periods: periods?.finish(),
        samples: samples?.finish(),
        events: ofEvents,
        occasions: occasions?.finish() ?? ofEvents,
        splits: found.map(({ labels }) => labels),
      },
      splits: found.map(({ column, values }) => ({ column, values })),
      sampleCount: sampleCount(),
    };
  }
  return { see, add, finish };
}
