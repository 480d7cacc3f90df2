import type { Selection } from "d3";
import type { Axis, FanFigure, LineFigure, MapFigure, Mark, Series } from "../../src/study/figures/figure.js";
import type { Labels } from "../../src/study/format.js";

/** A mark whose `x` is infinite stands at the right edge, at the end of a dashed line. */
export interface PlotMark extends Mark {
  /** Ringed, as the recommendation. */
  chosen?: boolean;
  /** A point for comparison, and no strategy's choice. */
  hollow?: boolean;
  /** The strategy whose colour it takes. */
  entry?: number;
  note?: string;
}

export interface LinePlot extends LineFigure {
  /** `notes` has a line of text for each point. */
  series: (Series & { notes?: string[] })[];
  marks?: PlotMark[];
}

export interface FanPlot extends FanFigure {
  /** The range of the vertical axis, which a group of fans shares. */
  range: [number, number];
  /** Dashed lines for comparison, with a value at each time. */
  levels?: { label: string; values: number[] }[];
}

/** For each input, what an outcome becomes when the input falls and when it rises. */
export interface TornadoPlot {
  kind: "tornado";
  id: string;
  title: string;
  caption: string;
  x: Axis;
  base: number;
  sides: [low: string, high: string];
  /** A side is NaN where no policy keeps the limits, and missing where the move is impossible. */
  bars: { label: string; low?: number; high?: number }[];
}

export type Plot = LinePlot | MapFigure | FanPlot | TornadoPlot;

/** A place in a drawing, in pixels, and what its tooltip says. */
export interface Probe {
  x: number;
  y: number;
  lines(): string[];
}

export type Group = Selection<SVGGElement, unknown, null, undefined>;

/** What a plot draws on. */
export interface Sheet {
  root: Group;
  width: number;
  labels: Labels;
}

export interface Drawn {
  height: number;
  probes: Probe[];
}
