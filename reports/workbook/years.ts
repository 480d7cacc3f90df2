import type { FanFigure, LineFigure } from "../../src/study/figures/figure.js";
import type { Labels } from "../../src/study/format.js";
import type { Study } from "../../src/study/study.js";
import { QUANTILE_NAMES } from "../plots/fan.js";
import { amountOf, type Sheet, type Table, titled } from "../tables/table.js";

/** Figures are computed more roughly than the comparison. */
const DIGITS = 3;

function fanTable({ title, x, y, times, quantiles, caption }: FanFigure, labels: Labels): Table {
  return {
    title: titled(title, y.unit, labels),
    // The rest of the caption is about the drawing.
    note: caption.split(/(?<=\.) /)[0],
    columns: [titled(x.label, x.unit, labels), ...QUANTILE_NAMES],
    rows: times.map((time, step) => [
      amountOf(time, x.unit),
      ...quantiles[step].map((value) => amountOf(value, y.unit, DIGITS)),
    ]),
  };
}

function curveTable({ title, caption, x, y, series }: LineFigure, labels: Labels): Table {
  const times = [...new Set(series.flatMap(({ points }) => points.map(([time]) => time)))].sort((a, b) => a - b);
  const curves = series.map(({ points }) => new Map(points));
  return {
    title: titled(title, y.unit, labels),
    note: `${caption} These are computed more roughly than the comparison.`,
    columns: [titled(x.label, x.unit, labels), ...series.map(({ label }) => label)],
    rows: times.map((time) => [
      amountOf(time, x.unit, DIGITS),
      ...curves.map((curve) => amountOf(curve.get(time), y.unit, DIGITS)),
    ]),
  };
}

/** Each strategy's course over time: its chance of ruin, and the quantiles of its surplus and dividends. */
export function yearsSheet(study: Study): Sheet {
  const figures = study.figures.filter(({ topic }) => topic === "model");
  const overTime = ({ x, series }: LineFigure) =>
    (x.unit === "years" || x.label === "Year") && series.some(({ entry }) => entry !== undefined);
  const curves = figures.flatMap((figure) =>
    figure.kind === "lines" && overTime(figure) ? [curveTable(figure, study)] : [],
  );
  const fans = figures.flatMap((figure) => (figure.kind === "fan" ? [fanTable(figure, study)] : []));
  return { name: "Yearly figures", tables: [...curves, ...fans] };
}
