import { select } from "d3";
import type { Labels } from "../../src/study/format.js";
import { drawFan } from "./fan.js";
import { drawLines } from "./lines.js";
import { drawMap } from "./map.js";
import type { Drawn, Plot, Probe, Sheet } from "./plot.js";
import { FONT, FONT_SIZE, INK } from "./style.js";
import { drawTornado } from "./tornado.js";

const SVG = "http://www.w3.org/2000/svg";

function drawKind(sheet: Sheet, plot: Plot): Drawn {
  switch (plot.kind) {
    case "lines":
      return drawLines(sheet, plot);
    case "map":
      return drawMap(sheet, plot);
    case "fan":
      return drawFan(sheet, plot);
    case "tornado":
      return drawTornado(sheet, plot);
  }
}

/** A plot as an SVG element that needs no style sheet. It is drawn alike before the page is written and in it. */
export function drawPlot(
  document: Document,
  plot: Plot,
  width: number,
  labels: Labels,
): { svg: SVGSVGElement; probes: Probe[] } {
  const svg = document.createElementNS(SVG, "svg");
  const frame = select(svg).attr("font-family", FONT).attr("font-size", FONT_SIZE).attr("fill", INK);
  frame.append("desc").text(`${plot.title}. ${plot.caption}`);
  const { height, probes } = drawKind({ root: frame.append("g"), width, labels }, plot);
  frame.attr("viewBox", `0 0 ${width} ${height}`).attr("width", width).attr("height", height);
  return { svg, probes };
}
