import type { Cell } from "./sheet.js";

export interface PlacedCell {
  row: number;
  cell: Cell;
}

/** A column read under several conventions at once, each kept for as long as every cell makes sense under it. */
export interface Readings<Way> {
  /** The conventions that still hold, with the values under each. They share one list until they disagree. */
  live: { way: Way; values: number[] }[];
  /** The first cell on which they disagree. */
  doubt?: PlacedCell;
  /** The cell that last ruled one out. */
  proof?: PlacedCell;
}

export function startReadings<Way>(ways: readonly Way[]): Readings<Way> {
  const values: number[] = [];
  return { live: ways.map((way) => ({ way, values })) };
}

/** Nearly every cell of a long column means the same under all the conventions that are left. */
function addAgreed<Way>({ live }: Readings<Way>, read: (way: Way) => number): boolean {
  const { way, values } = live[0];
  const value = read(way);
  for (let index = 1; index < live.length; index++) {
    if (live[index].values !== values || read(live[index].way) !== value) return false;
  }
  return !Number.isNaN(value) && values.push(value) > 0;
}

/** Adds a value that is the same under every convention. */
export function addCertain<Way>({ live }: Readings<Way>, value: number): void {
  const length = live[0].values.length;
  for (const { values } of live) if (values.length === length) values.push(value);
}

/** Adds a cell's value under each convention. When it has none under any, nothing changes and the result is false. */
export function addReading<Way>(
  readings: Readings<Way>,
  placed: PlacedCell,
  read: (way: Way) => number,
  meaning = (value: number) => value,
): boolean {
  if (addAgreed(readings, read)) return true;
  const live = readings.live.filter(({ way }) => !Number.isNaN(read(way)));
  if (live.length === 0) return false;
  if (live.length < readings.live.length) Object.assign(readings, { live, proof: placed });
  if (addAgreed(readings, read)) return true;
  for (const reading of live.slice(1)) if (reading.values === live[0].values) reading.values = [...reading.values];
  for (const { way, values } of live) values.push(read(way));
  if (live.some(({ way }) => meaning(read(way)) !== meaning(read(live[0].way)))) readings.doubt ??= placed;
  return true;
}

/** Whether the conventions that are left give the column different meanings. */
export function isAmbiguous<Way>(
  { live: [first, ...others] }: Readings<Way>,
  meaning = (value: number) => value,
): boolean {
  return others.some(
    ({ values }) =>
      values !== first.values && values.some((value, index) => meaning(value) !== meaning(first.values[index])),
  );
}
