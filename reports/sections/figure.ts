import { DOMParser } from "linkedom";
import type { Labels } from "../../src/study/format.js";
import { type Html, html, trusted } from "../html.js";
import { drawPlot } from "../plots/draw.js";
import type { Plot } from "../plots/plot.js";

/** The widths at which a plot is printed: across the page, and in a column when two or three stand side by side. */
export const FULL = 780;
export const HALF = 372;
export const THIRD = 306;

export function downloads(title: string): Html {
  const button = (kind: string) =>
    html`<button type="button" data-download="${kind}" aria-label="Download ${kind}: ${title}">${kind}</button>`;
  return html`<span class="downloads needs-script">${button("SVG")}${button("CSV")}</span>`;
}

export function figure(plot: Plot, labels: Labels, width = HALF, caption = plot.caption): Html {
  const document = new DOMParser().parseFromString("<html></html>", "text/html") as unknown as Document;
  const { svg } = drawPlot(document, plot, width, labels);
  return html`<figure class="${plot.kind}" data-plot="${plot.id}" data-width="${width}">
<div class="title"><h3>${plot.title}</h3>${downloads(plot.title)}</div>
<div class="plot" role="img" aria-label="${plot.title}">${trusted(svg.outerHTML)}</div>
${caption && html`<figcaption>${caption}</figcaption>`}
</figure>`;
}
