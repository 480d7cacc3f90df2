import { addText } from "./axes.js";
import type { Group, Sheet } from "./plot.js";
import { shorten, textWidth } from "./style.js";

export interface Key {
  label: string;
  /** Draws a sample 20 pixels wide, about the line y = 0. */
  sample(group: Group): void;
}

const SAMPLE = 26;
const ROW = 19;

export function patchKey(label: string, colour: string, opacity = 1): Key {
  return {
    label,
    sample: (group) => group.append("path").attr("d", "M0,-5h20v10h-20z").attr("fill", colour).attr("opacity", opacity),
  };
}

/** Lays the keys out in rows from the top, and returns the height that they take. */
export function drawLegend({ root, width }: Sheet, keys: Key[]): number {
  let [x, y] = [0, 9];
  for (const key of keys) {
    const label = shorten(key.label, width - SAMPLE);
    const room = SAMPLE + textWidth(label);
    if (x > 0 && x + room > width) [x, y] = [0, y + ROW];
    const group = root.append("g").attr("transform", `translate(${Math.round(x)},${y})`);
    key.sample(group);
    addText(group, label, SAMPLE, 4);
    x += room + 12;
  }
  return keys.length > 0 ? y + 13 : 0;
}
