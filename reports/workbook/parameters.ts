import { capitalized } from "../../src/study/format.js";
import { parameterName } from "../../src/study/names.js";
import type { Parameters } from "../../src/study/results.js";
import { leavesOf } from "../../src/study/sensitivity/inputs.js";
import type { Cell } from "./sheet.js";

/** One column for each parameter or term that any of the points has, and each point's cells under them. */
export function parameterColumns(points: { parameters: Parameters }[]): { names: string[]; cells: Cell[][] } {
  const leaves = points.map(
    ({ parameters }) => new Map(leavesOf(parameters, []).map(([path, value]) => [path.join("."), value])),
  );
  const paths = [...new Set(leaves.flatMap((values) => [...values.keys()]))];
  const nameOf = (path: string) => {
    const [owner, ...rest] = path.split(".");
    const words = parameterName(path).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    return capitalized(rest.some((key) => !/^\d+$/.test(key)) ? `${owner}: ${words}` : words);
  };
  const cellOf = (value: unknown): Cell =>
    typeof value === "number" ? { value, unit: "number" } : value === undefined ? undefined : String(value);
  return { names: paths.map(nameOf), cells: leaves.map((values) => paths.map((path) => cellOf(values.get(path)))) };
}
