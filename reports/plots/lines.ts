import { curveLinear, curveStepAfter, line, pairs, range } from "d3";
import type { Series } from "../../src/study/figures/figure.js";
import { drawAxes, FOOT } from "./axes.js";
import { drawLegend } from "./legend.js";
import { drawMarks, type Pixel } from "./marks.js";
import { reading } from "./numbers.js";
import type { Drawn, Group, LinePlot, Probe, Sheet } from "./plot.js";
import { canShow, scaleFor } from "./scale.js";
import { colourOf, INK, MUTED } from "./style.js";

/** A strategy keeps its own colour, and a level or upright reference line is grey. Every other series takes the next that is free. */
function coloursOf(series: Series[]): string[] {
  const owned = new Set(series.map(({ entry }) => entry));
  const free = range(2 * series.length).filter((index) => !owned.has(index));
  return series.map(({ entry, style, points }) => {
    const level = style === "dashed" && [0, 1].some((side) => points.every((point) => point[side] === points[0][side]));
    return entry === undefined && level ? MUTED : colourOf(entry ?? free.shift() ?? 0);
  });
}

function drawSeries(group: Group, pixels: Pixel[], style: Series["style"], colour: string, weight: number): void {
  const path = group.append("path").attr("fill", "none").attr("stroke", colour).attr("stroke-linejoin", "round");
  if (style === "dots" || pixels.length === 1) {
    const dots = new Set(pixels.map(([x, y]) => `M${x.toFixed(1)},${y.toFixed(1)}h0`));
    path
      .attr("d", [...dots].join(""))
      .attr("stroke-width", 4.5)
      .attr("stroke-linecap", "round")
      .attr("opacity", 0.75);
    return;
  }
  const curve = style === "steps" ? curveStepAfter : curveLinear;
  path.attr("d", line().curve(curve).digits(1)(pixels)).attr("stroke-width", weight);
  if (style === "dashed") path.attr("stroke-dasharray", "5 4");
}

/** Points a few pixels apart along a polyline. */
function trace(pixels: Pixel[]): Pixel[] {
  return pairs(pixels).flatMap(([[x0, y0], [x1, y1]]) =>
    range(0, 1, 5 / Math.max(5, Math.hypot(x1 - x0, y1 - y0))).map(
      (t): Pixel => [x0 + t * (x1 - x0), y0 + t * (y1 - y0)],
    ),
  );
}

export function drawLines(sheet: Sheet, plot: LinePlot): Drawn {
  const { root, labels } = sheet;
  const visible = ([x, y]: Pixel) => canShow(plot.x, x) && canShow(plot.y, y);
  const series = plot.series.filter(({ points }) => points.some(visible));
  const marks = (plot.marks ?? []).filter((mark) => visible([mark.x === Infinity ? 1 : mark.x, mark.y]));
  const colours = coloursOf(series);
  // Earlier curves are broader, so that they still show where later ones coincide with them.
  const weight = (index: number) => 1.6 + (series.length > 1 ? 1 - index / (series.length - 1) : 0.5);
  const keys = series.map(({ label, style }, index) => {
    const sample = range(2, 19, 8).map((x): Pixel => [x, 0]);
    return { label, sample: (group: Group) => drawSeries(group, sample, style, colours[index], weight(index)) };
  });
  const all = [...series.flatMap(({ points }) => points.filter(visible)), ...marks.map(({ x, y }) => [x, y])];
  const [x, y] = [plot.x, plot.y].map((axis, side) =>
    scaleFor(
      axis,
      all.map((point) => point[side]),
      side === 0 ? 0.02 : 0.06,
    ),
  );
  const named = series.length === 1 && (series[0].entry === undefined || plot.title.includes(series[0].label));
  const area = drawAxes(sheet, plot, x, y, drawLegend(sheet, named ? [] : keys));

  const across = (value: number) => (value === Infinity ? area.right : x(value));
  const probe = (label: string, point: Pixel, note?: string): Probe => ({
    x: across(point[0]),
    y: y(point[1]),
    lines: () => [label, ...(note ? [note] : []), reading(plot.x, point[0], labels), reading(plot.y, point[1], labels)],
  });
  const data = root.append("g").attr("class", "data");
  const curves = series.flatMap(({ points, style }, index) => {
    const pixels = points.filter(visible).map((point): Pixel => [x(point[0]), y(point[1])]);
    drawSeries(data, pixels, style, colours[index], weight(index));
    return style === "dots" ? pixels : trace(pixels);
  });
  const pins = marks.map((mark) => ({
    ...mark,
    // The legend names the colour of a strategy's own mark.
    label:
      !named &&
      series.some(({ label, entry }) => label === mark.label && entry === mark.entry && entry !== undefined) &&
      !mark.chosen
        ? ""
        : mark.label,
    at: [across(mark.x), y(mark.y)] as Pixel,
    colour:
      mark.entry === undefined
        ? (colours[series.findIndex(({ label }) => label === mark.label)] ?? INK)
        : colourOf(mark.entry),
  }));
  for (const { at, colour } of pins.filter((pin) => pin.x === Infinity)) {
    const level: Pixel[] = [[area.left, at[1]], at];
    drawSeries(data, level, "dashed", colour, 1.4);
    curves.push(...trace(level));
  }
  drawMarks(data, pins, area, curves);
  return {
    height: area.bottom + FOOT,
    probes: [
      ...marks.map((mark) => probe(mark.label, [mark.x, mark.y], mark.note)),
      ...series.flatMap(({ label, points, notes }) =>
        points.flatMap((point, index) => (visible(point) ? [probe(label, point, notes?.[index])] : [])),
      ),
    ],
  };
}
