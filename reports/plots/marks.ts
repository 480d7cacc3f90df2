import { least, sum } from "d3";
import { addRule, addText, type Box } from "./axes.js";
import type { Group } from "./plot.js";
import { INK, RULE, shorten, textWidth } from "./style.js";

export type Pixel = [x: number, y: number];

export interface Pin {
  at: Pixel;
  label: string;
  colour: string;
  chosen?: boolean;
  hollow?: boolean;
}

const HEIGHT = 14;
const DIRECTIONS = [
  [1, -1],
  [0, -1],
  [-1, -1],
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
];
const DISTANCES = [9, 24, 42, 62];

function overlap(a: Box, b: Box): number {
  const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
  return Math.max(0, across) * Math.max(0, down);
}

function around([x, y]: Pixel, radius: number): Box {
  return { left: x - radius, right: x + radius, top: y - radius, bottom: y + radius };
}

/** The place near a point where a label covers least: other labels count most, then curves, then distance. */
function placeLabel([x, y]: Pixel, width: number, area: Box, taken: Box[], curves: Box[]) {
  const places = DISTANCES.flatMap((distance) =>
    DIRECTIONS.map(([across, down]) => {
      const step = across && down ? 0.8 * distance : distance + 2;
      const left = Math.max(
        area.left + 2,
        Math.min(area.right - width, x + across * step + ((across - 1) * width) / 2),
      );
      const top = Math.max(area.top - 8, Math.min(area.bottom - HEIGHT, y + down * step + ((down - 1) * HEIGHT) / 2));
      return { left, top, right: left + width, bottom: top + HEIGHT, distance };
    }),
  );
  const cost = (place: (typeof places)[number]) =>
    50 * sum(taken, (box) => overlap(place, box)) + sum(curves, (box) => overlap(place, box)) + 2 * place.distance;
  return least(places, cost) ?? places[0];
}

/** Draws labelled points, and keeps the labels off each other and off the `curves`. */
export function drawMarks(root: Group, pins: Pin[], area: Box, curves: Pixel[] = []): void {
  const [leaders, dots, names] = [root.append("g"), root.append("g"), root.append("g")];
  names.attr("stroke", "#fff").attr("stroke-width", 3).attr("stroke-linejoin", "round").attr("paint-order", "stroke");
  const taken = pins.map(({ at }) => around(at, 6));
  const obstacles = curves.map((pixel) => around(pixel, 3));
  for (const { at, label, colour, chosen, hollow } of pins.toSorted((a, b) => Number(!a.chosen) - Number(!b.chosen))) {
    const [x, y] = at;
    const dot = (radius: number) =>
      dots.insert("circle", "circle").attr("cx", x.toFixed(1)).attr("cy", y.toFixed(1)).attr("r", radius);
    const [fill, stroke] = hollow ? ["#fff", INK] : [colour, "#fff"];
    dot(hollow ? 3.5 : 4.5)
      .attr("fill", fill)
      .attr("stroke", stroke)
      .attr("stroke-width", 1.5);
    if (chosen) dot(8).attr("class", "chosen").attr("fill", "none").attr("stroke", INK).attr("stroke-width", 1.5);
    if (label === "") continue;
    const text = shorten(label, 0.8 * (area.right - area.left));
    const place = placeLabel(at, textWidth(text) * (chosen ? 1.06 : 1), area, taken, obstacles);
    taken.push(place);
    if (place.distance > DISTANCES[0]) {
      const right = Math.max(place.left, Math.min(place.right, x));
      addRule(leaders, { left: x, top: y, right, bottom: Math.max(place.top, Math.min(place.bottom, y)) }, RULE);
    }
    const name = addText(names, text, (place.left + place.right) / 2, place.bottom - 3, "middle");
    if (chosen) name.attr("font-weight", 700);
  }
}
