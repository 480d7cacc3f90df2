import type { Axis } from "../../src/study/figures/figure.js";
import type { Labels } from "../../src/study/format.js";
import { type Cell, csvRows } from "../csv.js";
import { QUANTILE_NAMES } from "./fan.js";
import { axisTitle } from "./numbers.js";
import type { Plot } from "./plot.js";

function rowsOf(plot: Plot, labels: Labels): Cell[][] {
  const title = (axis: Axis) => axisTitle({ ...axis, log: false }, labels);
  switch (plot.kind) {
    case "lines":
      return [
        ["Series", title(plot.x), title(plot.y), "Note"],
        ...plot.series.flatMap(({ label, points, notes }) =>
          points.map((point, index) => [label, ...point, notes?.[index]]),
        ),
        ...(plot.marks ?? []).map(({ label, x, y, note }) => [`Mark: ${label}`, x, y, note]),
      ];
    case "map":
      return [
        [plot.x, plot.y, plot.z].map(title),
        ...plot.ys.flatMap((y, row) => plot.xs.map((x, column) => [x, y, plot.values[row][column]])),
      ];
    case "fan":
      return [
        ["Series", title(plot.x), title(plot.y)],
        ...QUANTILE_NAMES.flatMap((name, place) =>
          plot.times.map((time, step) => [name, time, plot.quantiles[step][place]]),
        ),
        ...plot.paths.flatMap((path, index) => path.map((point) => [`Path ${index + 1}`, ...point])),
      ];
    case "tornado":
      return [
        ["Input", ...[plot.sides[0], "as given", plot.sides[1]].map((side) => `${title(plot.x)}, ${side}`)],
        ...plot.bars.map(({ label, low, high }) => [
          label,
          ...[low, plot.base, high].map((value) => (Number.isNaN(value) ? undefined : value)),
        ]),
      ];
  }
}

/** The numbers behind a plot. */
export function plotCsv(plot: Plot, labels: Labels): string {
  return `${csvRows(rowsOf(plot, labels))}\n`;
}
