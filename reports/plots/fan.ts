import { area, line } from "d3";
import { drawAxes, FOOT } from "./axes.js";
import { drawLegend, patchKey } from "./legend.js";
import { reading } from "./numbers.js";
import type { Drawn, FanPlot, Group, Sheet } from "./plot.js";
import { scaleFor } from "./scale.js";
import { colourOf, INK } from "./style.js";

export const QUANTILE_NAMES = ["5%", "25%", "Median", "75%", "95%"];
const LEVELS = [INK, "#b3261e"];

export function drawFan(sheet: Sheet, plot: FanPlot): Drawn {
  const { times, quantiles, paths, levels = [] } = plot;
  const colour = colourOf(plot.entry);
  const median = (group: Group, path: string | null) =>
    group.append("path").attr("d", path).attr("fill", "none").attr("stroke", colour).attr("stroke-width", 2.2);
  const single = (group: Group, path: string | null) =>
    median(group, path).attr("stroke", INK).attr("stroke-width", 0.7).attr("opacity", 0.55);
  const level = (group: Group, path: string | null, place: number) =>
    median(group, path)
      .attr("stroke", LEVELS[place])
      .attr("stroke-width", 1.4)
      .attr("stroke-dasharray", place ? "2 3" : "6 4");
  const top = drawLegend(sheet, [
    patchKey("9 in 10 futures", colour, 0.16),
    patchKey("half", colour, 0.4),
    { label: "median", sample: (group) => median(group, "M0,0h20") },
    ...(paths.length > 0 ? [{ label: "paths", sample: (group: Group) => single(group, "M0,3l6,-6l7,6l7,-6") }] : []),
    ...levels.map(({ label }, place) => ({ label, sample: (group: Group) => level(group, "M0,0h20", place) })),
  ]);
  const x = scaleFor(plot.x, [...times, ...paths.flat().map(([time]) => time)], 0);
  const y = scaleFor(plot.y, plot.range, 0.04);
  const box = drawAxes(sheet, plot, x, y, top);

  const data = sheet.root.append("g").attr("class", "data").attr("stroke-linejoin", "round");
  const at = (_: unknown, step: number) => x(times[step]);
  for (const [low, opacity] of [
    [0, 0.16],
    [1, 0.28],
  ]) {
    const band = area<number[]>(
      at,
      (row) => y(row[low]),
      (row) => y(row[4 - low]),
    ).digits(1);
    data.append("path").attr("d", band(quantiles)).attr("fill", colour).attr("opacity", opacity);
  }
  for (const path of paths)
    single(
      data,
      line(
        ([time]) => x(time),
        ([, value]) => y(value),
      ).digits(1)(path),
    );
  median(data, line<number[]>(at, (row) => y(row[2])).digits(1)(quantiles));
  for (const [place, { values }] of levels.entries()) level(data, line<number>(at, y).digits(1)(values), place);

  const probes = quantiles.map((row, step) => ({
    x: x(times[step]),
    y: y(row[2]),
    lines: () => [
      reading(plot.x, times[step], sheet.labels),
      ...row.map((value, place) => reading({ ...plot.y, label: QUANTILE_NAMES[place] }, value, sheet.labels)).reverse(),
    ],
  }));
  return { height: box.bottom + FOOT, probes };
}
