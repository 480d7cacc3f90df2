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
