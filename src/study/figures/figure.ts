import type { Unit } from "../../contracts/metric.js";

export interface Axis {
  /** Without the unit, which the report adds. */
  label: string;
  unit: Unit;
  log?: boolean;
}

/** A labelled point, such as an optimum. */
export interface Mark {
  x: number;
  y: number;
  label: string;
}

export interface Series {
  label: string;
  /** The position of its strategy in the scenario, which keeps its colour the same in every figure. */
  entry?: number;
  style?: "line" | "dashed" | "steps" | "dots";
  points: [x: number, y: number][];
}

interface Frame {
  /** Unique in a study; lower case with hyphens. */
  id: string;
  title: string;
  /** What to read from the figure, in a sentence or two. */
  caption: string;
  x: Axis;
  y: Axis;
}

export interface LineFigure extends Frame {
  kind: "lines";
  series: Series[];
  marks?: Mark[];
}

/** Filled contours of `values[row][column]`, which stands at (`xs[column]`, `ys[row]`). Both rise. */
export interface MapFigure extends Frame {
  kind: "map";
  z: Axis;
  xs: number[];
  ys: number[];
  values: number[][];
  /** The contour levels, when round numbers would hide the point. */
  levels?: number[];
  /** For gains and losses: colours part at zero. */
  diverging?: boolean;
  marks?: Mark[];
}

/** The 5, 25, 50, 75 and 95% quantiles over time, with a few single paths. */
export interface FanFigure extends Frame {
  kind: "fan";
  entry: number;
  times: number[];
  quantiles: [number, number, number, number, number][];
  paths: [x: number, y: number][][];
  /** Fans of one group are shown side by side, on one scale. */
  group: string;
}

/** A plot as plain data. Every number in it is finite. */
export type Figure = LineFigure | MapFigure | FanFigure;

export interface SurplusGrid {
  xs: number[];
  ys: number[];
  /** Where the two firms stand today. */
  today: number[];
}

/** A map over the starting surpluses of two firms, or none if a value is not finite. */
export function surplusMap(
  { xs, ys, today: [x, y] }: SurplusGrid,
  words: { id: string; title: string; caption: string; z: Axis; diverging?: boolean },
  values: number[][],
): MapFigure[] {
  if (!values.flat().every(Number.isFinite)) return [];
  const [first, second] = [1, 2].map((firm): Axis => ({ label: `Starting surplus, firm ${firm}`, unit: "money" }));
  return [
    { kind: "map", diverging: true, ...words, x: first, y: second, xs, ys, values, marks: [{ x, y, label: "today" }] },
  ];
}

export type Fan = Pick<FanFigure, "times" | "quantiles" | "paths">;

export const FAN_LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];
const DRAWN = 2;

/** The quantiles of `table[time][path]`, with the first paths up to their ruin. */
export function fanOf(times: number[], table: Float64Array[], { ruinTimes }: { ruinTimes: ArrayLike<number> }): Fan {
  const quantiles = table.map((values) => {
    const sorted = values.toSorted();
    return FAN_LEVELS.map((level) => sorted[Math.floor(level * sorted.length)]) as Fan["quantiles"][number];
  });
  const paths = Array.from({ length: DRAWN }, (_, path) =>
    times
      .map((time, step): [number, number] => [time, table[step][path]])
      .filter((_, step) => step === 0 || times[step - 1] <= ruinTimes[path]),
  );
  return { times, quantiles, paths };
}
