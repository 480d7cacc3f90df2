import fc from "fast-check";
import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { html } from "../../reports/html.js";
import { plotCsv } from "../../reports/plots/data.js";
import { drawPlot } from "../../reports/plots/draw.js";
import { tickStyle } from "../../reports/plots/numbers.js";

const axis = (label, unit = "number", log = false) => ({ label, unit, log });
const frame = { id: "plot", title: "Title", caption: "Caption", x: axis("Across"), y: axis("Up") };
const lines = (points, more = {}) => ({ ...frame, kind: "lines", series: [{ label: "one", points }], ...more });
const draw = (plot, labels = {}) =>
  drawPlot(new DOMParser().parseFromString("<html></html>", "text/html"), plot, 464, labels);
const texts = (svg) => [...svg.querySelectorAll("text")].map((text) => text.textContent);

test("text that enters a template stays text, and nested templates stay markup", () => {
  expect(html`<p title="${'"><b>'}">${["a & b", html`<i>${"<u>"}</i>`, false, undefined, 0]}</p>`.markup).toBe(
    '<p title="&quot;&gt;&lt;b&gt;">a &amp; b<i>&lt;u&gt;</i>0</p>',
  );
});

test("axes name the money unit, show shares as percentages and count decades on a log scale", () => {
  const plot = lines(
    [
      [1, 0],
      [1e12, 0.5],
    ],
    { x: axis("Surplus", "money", true), y: axis("Ruin", "share") },
  );
  const shown = texts(draw(plot, { currency: "DKK", unit: "million" }).svg);
  expect(shown).toEqual(expect.arrayContaining(["Surplus (million DKK, log scale)", "20%", "10⁴", "10⁸", "10¹²"]));
});

test("any finite points, however close or far apart, are drawn inside the plot", () => {
  const value = fc.oneof(fc.double({ min: -1e30, max: 1e30, noNaN: true }), fc.constantFrom(0, 1, 1 + 1e-15));
  const property = fc.property(fc.array(fc.tuple(value, value), { minLength: 1 }), fc.boolean(), (points, log) => {
    const { svg, probes } = draw(lines(points, { x: axis("Across", "number", log) }));
    expect(svg.outerHTML).not.toMatch(/NaN|Infinity/);
    for (const { x, y } of probes)
      expect(x >= 0 && x <= 464 && y >= 0 && y <= Number(svg.getAttribute("height"))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the labels of coinciding marks are set apart", () => {
  const marks = ["first", "second", "third"].map((label) => ({ x: 1, y: 1, label }));
  const { svg } = draw(
    lines(
      [
        [0, 0],
        [2, 2],
      ],
      { marks },
    ),
  );
  const places = [...svg.querySelectorAll(".data text")].map((text) =>
    ["x", "y"].map((side) => Number(text.getAttribute(side))),
  );
  expect(places).toHaveLength(3);
  for (const [index, [x, y]] of places.entries()) {
    for (const [otherX, otherY] of places.slice(index + 1))
      expect(Math.abs(x - otherX) > 35 || Math.abs(y - otherY) >= 12).toBe(true);
  }
});

test("a contour lies where the surface crosses its level, also on an uneven grid", () => {
  const xs = [0, 1, 2, 10];
  const { svg, probes } = draw({
    ...frame,
    kind: "map",
    z: axis("Height"),
    xs,
    ys: [0, 1],
    values: [xs, xs],
    levels: [4],
  });
  const outline = svg.querySelectorAll(".data > path")[1].getAttribute("d");
  const leftmost = Math.min(...[...outline.matchAll(/[ML]([\d.]+),/g)].map((match) => Number(match[1])));
  expect(leftmost).toBeCloseTo(0.6 * probes[0].x + 0.4 * probes[3].x, 0);
});

test.each(["=1+1", " =1+1"])("a plot's data keep every digit, and the label %j stays text", (label) => {
  const plot = { ...lines([]), series: [{ label, points: [[-1 / 3, 2]] }] };
  expect(plotCsv(plot, {})).toBe(`Series,Across,Up,Note\n'${label},-0.3333333333333333,2,\n`);
});

test.each([
  [[0, 5e6, 1e7], axis("Money"), ["0", "5M", "10M"]],
  [[0, 5e8, 1e9, 1.5e9], axis("Money"), ["0", "0.5bn", "1.0bn", "1.5bn"]],
  [[100, 1e5, 1e8], axis("Years", "years", true), ["10²", "10⁵", "10⁸"]],
  [[1e-7, 1e-4, 0.1], axis("Ruin", "share", true), ["10⁻⁷", "10⁻⁴", "10⁻¹"]],
  [[1e-4, 0.01, 1], axis("Ruin", "share", true), ["0.01%", "1%", "100%"]],
])("the ticks %j keep to one style", (ticks, along, written) => {
  expect(ticks.map(tickStyle(ticks, along))).toEqual(written);
});
