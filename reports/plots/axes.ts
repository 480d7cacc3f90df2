import { max, pairs } from "d3";
import type { Axis } from "../../src/study/figures/figure.js";
import { axisTitle, tickStyle } from "./numbers.js";
import type { Group, Sheet } from "./plot.js";
import { type Scale, ticksOf } from "./scale.js";
import { GRID, MUTED, RULE, shorten, textWidth } from "./style.js";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The room that the horizontal axis takes below the plotting area. */
export const FOOT = 42;

export function addText(group: Group, text: string, x: number, y: number, anchor = "start") {
  const place = (value: number) => value.toFixed(1);
  return group.append("text").attr("x", place(x)).attr("y", place(y)).attr("text-anchor", anchor).text(text);
}

export function addRule(group: Group, { left, top, right, bottom }: Box, colour: string) {
  const path = `M${left.toFixed(1)},${top.toFixed(1)}L${right.toFixed(1)},${bottom.toFixed(1)}`;
  return group.append("path").attr("d", path).attr("stroke", colour);
}

function spacedTicks(axis: Axis, scale: Scale, room: number): number[] {
  for (let count = Math.min(10, Math.round(room / 62)); ; count--) {
    const ticks = ticksOf(axis, scale, count);
    const half = (tick: number) => textWidth(tickStyle(ticks, axis)(tick)) / 2;
    if (count <= 1 || pairs(ticks).every(([a, b]) => scale(b) - scale(a) > half(a) + half(b) + 14)) return ticks;
  }
}

/** Stretches the scale across the box, and draws its axis below. */
export function drawHorizontalAxis({ root, width, labels }: Sheet, axis: Axis, scale: Scale, box: Box): void {
  scale.range([box.left, box.right]);
  const group = root.append("g").attr("fill", MUTED);
  addRule(group, { ...box, top: box.bottom }, RULE);
  const ticks = spacedTicks(axis, scale, box.right - box.left);
  for (const tick of ticks) {
    const [x, text] = [scale(tick), tickStyle(ticks, axis)(tick)];
    const half = textWidth(text) / 2;
    addRule(group, { left: x, right: x, top: box.bottom, bottom: box.bottom + 4 }, RULE);
    addText(group, text, Math.max(half, Math.min(width - half, x)), box.bottom + 17, "middle");
  }
  const title = shorten(axisTitle(axis, labels), width);
  const middle = Math.min((box.left + box.right) / 2, width - textWidth(title) / 2);
  addText(group, title, middle, box.bottom + 36, "middle");
}

/** Draws both axes from `top` down, sets the ranges of their scales, and returns the plotting area. */
export function drawAxes(sheet: Sheet, axes: { x: Axis; y: Axis }, x: Scale, y: Scale, top: number): Box {
  const { root, width, labels } = sheet;
  const height = Math.round(Math.max(180, Math.min(300, 0.52 * width)));
  const ticks = ticksOf(axes.y, y, Math.round(height / 48));
  const written = tickStyle(ticks, axes.y);
  const left = Math.ceil(max(ticks, (tick) => textWidth(written(tick))) ?? 0) + 8;
  const box = { left, right: width - 10, top: top + 28, bottom: top + 28 + height };
  y.range([box.bottom, box.top]);
  const group = root.append("g").attr("fill", MUTED);
  addText(group, shorten(axisTitle(axes.y, labels), width), 0, top + 14);
  for (const tick of ticks) {
    addRule(group, { ...box, top: y(tick), bottom: y(tick) }, GRID);
    addText(group, written(tick), left - 7, y(tick) + 4, "end");
  }
  drawHorizontalAxis(sheet, axes.x, x, box);
  return box;
}
