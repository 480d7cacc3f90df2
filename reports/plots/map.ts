import { contours, extent, interpolateBlues, interpolatePuOr, line, range, scaleLinear, ticks } from "d3";
import type { MapFigure } from "../../src/study/figures/figure.js";
import { addText, drawAxes, FOOT } from "./axes.js";
import { drawMarks, type Pixel } from "./marks.js";
import { axisTitle, reading, tickStyle } from "./numbers.js";
import type { Drawn, Sheet } from "./plot.js";
import { scaleFor } from "./scale.js";
import { INK, MUTED, shorten, textWidth } from "./style.js";

function levelsOf({ values, levels }: MapFigure): number[] {
  const [low = 0, high = 0] = extent(values.flat());
  return (levels ?? ticks(low, high, 8)).filter((level) => level > low && level < high).sort((a, b) => a - b);
}

/** A colour for the band below each level, and one for the band above the last. */
function bandColours({ diverging, values }: MapFigure, levels: number[]): string[] {
  const bands = range(levels.length + 1);
  if (!diverging) return bands.map((band) => interpolateBlues(0.06 + (0.74 * band) / Math.max(1, levels.length)));
  const losses = values.flat().some((value) => value < 0) ? 1 + levels.filter((level) => level < 0).length : 0;
  const widest = Math.max(losses, bands.length - losses);
  return bands.map((band) => interpolatePuOr(0.5 - (0.36 * (band - losses + (band < losses ? 0 : 1))) / widest));
}

function drawColourBar({ root, width, labels }: Sheet, { z }: MapFigure, levels: number[], colours: string[]): number {
  const group = root.append("g").attr("fill", MUTED);
  const step = (width - 10) / colours.length;
  addText(group, shorten(axisTitle({ ...z, log: false }, labels), width), 0, 12);
  for (const [band, colour] of colours.entries()) {
    group
      .append("path")
      .attr("d", `M${(band * step).toFixed(1)},19h${(step - 1).toFixed(1)}v9H${(band * step).toFixed(1)}z`)
      .attr("fill", colour);
  }
  let free = width;
  for (const [index, level] of [...levels.entries()].reverse()) {
    const [text, middle] = [tickStyle(levels, { ...z, log: true }, 5)(level), (index + 1) * step];
    const half = textWidth(text) / 2;
    if (middle + half > free || middle < half) continue;
    addText(group, text, middle, 42, "middle");
    free = middle - half - 6;
  }
  return 50;
}

export function drawMap(sheet: Sheet, plot: MapFigure): Drawn {
  const { xs, ys, values } = plot;
  const levels = levelsOf(plot);
  const colours = bandColours(plot, levels);
  const [x, y] = [scaleFor(plot.x, xs, 0), scaleFor(plot.y, ys, 0)];
  const area = drawAxes(sheet, plot, x, y, drawColourBar(sheet, plot, levels, colours));

  // d3 puts the value of cell i at i + 0.5.
  const fromGrid = (pixels: number[]) => scaleLinear(range(0.5, pixels.length), pixels).clamp(true);
  const [across, down] = [fromGrid(xs.map(x)), fromGrid(ys.map(y))];
  const outline = line<number[]>(
    ([column]) => across(column),
    ([, row]) => down(row),
  ).digits(1);
  const grid = contours().size([xs.length, ys.length]);
  const data = sheet.root.append("g").attr("class", "data");
  const fill = (path: string, colour: string) =>
    data.append("path").attr("d", path).attr("fill", colour).attr("fill-rule", "evenodd");
  const whole = `M${area.left},${area.top}H${area.right}V${area.bottom}H${area.left}z`;
  fill(whole, colours[0]);
  let breakEven: ReturnType<typeof fill> | undefined;
  for (const [index, level] of levels.entries()) {
    const rings = grid.contour(values.flat(), level).coordinates.flat();
    const band = fill(rings.map((ring) => `${outline(ring)}z`).join(""), colours[index + 1])
      .attr("stroke", "#fff")
      .attr("stroke-width", 0.6);
    if (plot.diverging && level === 0) breakEven = band;
  }
  // Gains and losses must part in grey print too. The frame hides where the line runs along the edge.
  breakEven?.clone().raise().attr("fill", "none").attr("stroke", INK).attr("stroke-width", 1.2);
  if (breakEven) fill(whole, "none").attr("stroke", "#fff").attr("stroke-width", 1.6);

  const within = (value: number, low: number, high: number) => value >= low - 0.5 && value <= high + 0.5;
  const pins = (plot.marks ?? [])
    .map((mark) => ({ at: [x(mark.x), y(mark.y)] as Pixel, label: mark.label, colour: INK }))
    .filter(({ at }) => within(at[0], area.left, area.right) && within(at[1], area.top, area.bottom));
  drawMarks(data, pins, area);

  const probes = ys.flatMap((up, row) =>
    xs.map((along, column) => ({
      x: x(along),
      y: y(up),
      lines: () => [
        reading(plot.z, values[row][column], sheet.labels),
        reading(plot.x, along, sheet.labels),
        reading(plot.y, up, sheet.labels),
      ],
    })),
  );
  return { height: area.bottom + FOOT, probes };
}
