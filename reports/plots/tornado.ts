import { addRule, addText, drawHorizontalAxis, FOOT } from "./axes.js";
import { drawLegend, patchKey } from "./legend.js";
import { reading } from "./numbers.js";
import type { Drawn, Probe, Sheet, TornadoPlot } from "./plot.js";
import { scaleFor } from "./scale.js";
import { GRID, INK, textWidth, wrap } from "./style.js";

const ROW = 28;
const BAR = 9;
const LINE = 12;
/** Light and dark, so that they differ in grey too. */
const SIDES = ["#e69f00", "#0b5a8c"];

export function drawTornado(sheet: Sheet, plot: TornadoPlot): Drawn {
  const { root, width, labels } = sheet;
  const { bars, base } = plot;
  const top =
    6 +
    drawLegend(
      sheet,
      plot.sides.map((label, side) => patchKey(label, SIDES[side])),
    );
  const names = bars.map(({ label }) => wrap(label, 0.46 * width));
  const left = Math.ceil(Math.max(...names.flat().map(textWidth))) + 10;
  const box = { left, right: width - 10, top, bottom: top + ROW * bars.length };
  const x = scaleFor(
    plot.x,
    [base, ...bars.flatMap(({ low, high }) => [low, high].filter(Number.isFinite) as number[])],
    0.06,
  );
  drawHorizontalAxis(sheet, plot.x, x, box);

  const data = root.append("g").attr("class", "data");
  const probes: Probe[] = [];
  for (const [row, bar] of bars.entries()) {
    const middle = top + ROW * (row + 0.5);
    addRule(data, { left: 0, right: box.right, top: top + ROW * row, bottom: top + ROW * row }, GRID);
    for (const [line, text] of names[row].entries())
      addText(data, text, 0, middle + 4 + LINE * (line - (names[row].length - 1) / 2));
    for (const [side, value] of [bar.low, bar.high].entries()) {
      if (value === undefined) continue;
      const y = middle + (side - 1) * BAR;
      if (Number.isNaN(value)) {
        const isLeft = x(base) > (box.left + box.right) / 2;
        addText(
          data,
          `${plot.sides[side]}: no policy`,
          x(base) + (isLeft ? -5 : 5),
          y + BAR - 1 + 2 * side,
          isLeft ? "end" : "start",
        ).attr("font-size", 10);
        continue;
      }
      const [from, to] = [x(base).toFixed(1), x(value).toFixed(1)];
      data.append("path").attr("d", `M${from},${y}H${to}v${BAR}H${from}z`).attr("fill", SIDES[side]);
      const lines = () => [`${bar.label}, ${plot.sides[side]}`, reading(plot.x, value, labels)];
      probes.push({ x: x(value), y: y + BAR / 2, lines });
    }
  }
  addRule(data, { ...box, left: x(base), right: x(base) }, INK);
  return { height: box.bottom + FOOT, probes };
}
