import type { Axis, MapFigure } from "./figure.js";

export interface SurplusGrid {
  xs: number[];
  ys: number[];
  /** Where the two firms stand today. */
  today: number[];
}

/** A map over the starting surpluses of two firms, or none if a value is not finite. */
export function surplusMap(
  { xs, ys, today: [x, y] }: SurplusGrid,
  words: { id: string; title: string; caption: string; z: Axis; diverging?: boolean },
  values: number[][],
): MapFigure[] {
  if (!values.flat().every(Number.isFinite)) return [];
  const [first, second] = [1, 2].map((firm): Axis => ({ label: `Starting surplus, firm ${firm}`, unit: "money" }));
  return [
    { kind: "map", diverging: true, ...words, x: first, y: second, xs, ys, values, marks: [{ x, y, label: "today" }] },
  ];
}
