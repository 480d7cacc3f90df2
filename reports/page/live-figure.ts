import { select } from "d3";
import type { Labels } from "../../src/study/format.js";
import { plotCsv } from "../plots/data.js";
import { drawPlot } from "../plots/draw.js";
import type { Plot, Probe } from "../plots/plot.js";
import { download } from "./download.js";
import { attachTooltip } from "./tooltip.js";

const SAVED_WIDTH = 640;

/** The plot on white, with a margin, for a slide or a paper. */
function svgFile(plot: Plot, labels: Labels): string {
  const { svg } = drawPlot(document, plot, SAVED_WIDTH, labels);
  const [width, height] = [SAVED_WIDTH + 24, svg.viewBox.baseVal.height + 24];
  const frame = select(svg).attr("viewBox", `-12 -12 ${width} ${height}`).attr("width", width).attr("height", height);
  frame.insert("path", "g").attr("d", `M-12,-12h${width}v${height}H-12z`).attr("fill", "#fff");
  return new XMLSerializer().serializeToString(svg);
}

/**
 * Keeps a figure drawn at its true width, so that its text has one size on every screen, and gives it a tooltip and
 * downloads. It returns the means to show another plot.
 */
export function enliven(figure: HTMLElement, first: Plot, labels: Labels): (plot: Plot) => void {
  const frame = figure.querySelector(".plot") as HTMLElement;
  let [plot, width] = [first, 0];
  let probes: Probe[] = [];

  function draw(across = frame.clientWidth): void {
    width = across;
    if (width === 0) return;
    const drawing = drawPlot(document, plot, width, labels);
    probes = drawing.probes;
    frame.querySelector("svg")?.remove();
    frame.prepend(drawing.svg);
    frame.setAttribute("aria-label", plot.title);
  }

  draw();
  const fit = () => frame.clientWidth !== width && draw();
  addEventListener("resize", fit);
  figure.closest("details")?.addEventListener("toggle", fit);
  // On paper it has the width at which the page was written, whatever the screen.
  addEventListener("beforeprint", () => draw(Number(figure.dataset.width ?? 0)));
  addEventListener("afterprint", fit);
  attachTooltip(frame, () => probes);
  figure.querySelector("[data-download=SVG]")?.addEventListener("click", () => {
    download(`${plot.id}.svg`, "image/svg+xml", svgFile(plot, labels));
  });
  figure.querySelector("[data-download=CSV]")?.addEventListener("click", () => {
    download(`${plot.id}.csv`, "text/csv", plotCsv(plot, labels));
  });
  return (next) => {
    plot = next;
    draw();
  };
}
