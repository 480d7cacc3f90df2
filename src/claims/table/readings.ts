import type { Cell } from "./sheet.js";

export interface Witness {
  row: number;
  cell: Cell;
}

/** A column read under several conventions at once, each kept for as long as every cell makes sense under it. */
export interface Readings<Way> {
  /** The conventions that still hold, with the values under each. */
  live: { way: Way; values: number[] }[];
  /** The first cell on which they disagree. */
  doubt?: Witness;
  /** The cell that last ruled one out. */
  proof?: Witness;
}

export function startReadings<Way>(ways: readonly Way[]): Readings<Way> {
  return { live: ways.map((way) => ({ way, values: [] })) };
}

/** Adds a cell's value under each convention. When it has none under any, nothing changes and the result is false. */
export function addReading<Way>(
  readings: Readings<Way>,
  witness: Witness,
  read: (way: Way) => number,
  meaning = (value: number) => value,
): boolean {
  const values = readings.live.map(({ way }) => read(way));
  if (values.every(Number.isNaN)) return false;
  for (const [index, value] of values.entries()) readings.live[index].values.push(value);
  if (values.some(Number.isNaN)) {
    readings.live = readings.live.filter((_, index) => !Number.isNaN(values[index]));
    readings.proof = witness;
  } else if (!readings.doubt && values.some((value) => meaning(value) !== meaning(values[0]))) {
    readings.doubt = witness;
  }
  return true;
}

/** Whether the conventions that are left give the column different meanings. */
export function isAmbiguous<Way>(
  { live: [first, ...others] }: Readings<Way>,
  meaning = (value: number) => value,
): boolean {
  return others.some(({ values }) => values.some((value, index) => meaning(value) !== meaning(first.values[index])));
}
