import { dotted, isRecord } from "../fields/plain-data.js";
import { InputError, type Path } from "../input-error.js";
import { checkLimit, LIMITS } from "../limits.js";
import { counted, fold, quoted } from "../wording.js";

/** Folded. Values that replace a file leave its columns of weights, spreads and limits behind to be refused, or those would vanish unseen. */
const FILE_KEYS =
  "column multiplyby where eventcolumn groupby combine periods inflation datecolumn dateorder sheet headerrow delimiter decimal totals";

/** Keys that say the same thing in another way, so that setting one removes the others. */
const RIVALS = new Map([
  ["premium", ["loading"]],
  ["loading", ["premium"]],
  ["maximize", ["minimize"]],
  ["minimize", ["maximize"]],
  ["values", ["file", ...FILE_KEYS.split(" ")]],
  ["file", ["values", "weights"]],
  ["weights", ["weightcolumn"]],
  ["mean", ["rate", "scale"]],
  ["rate", ["mean", "scale"]],
  ["scale", ["mean", "rate"]],
]);

/** The path that "strategies.0.level" or "strategies[0].level" spells. */
export function pathOf(text: string): Path {
  const keys = text.replace(/\[\s*(\d+)\s*\]/g, ".$1").split(".", LIMITS.scenarioDepth + 1);
  checkLimit(keys.length, LIMITS.scenarioDepth, "levels of nesting", "Shorten the path.");
  if (keys.some((key) => key.trim() === "" || key.trim() === "__proto__")) {
    throw new InputError(`${quoted(text)} is not a path. Write one such as model.surplus or strategies.0.level.`);
  }
  return keys.map((key) => (/^\d+$/.test(key) ? Number(key) : key.trim()));
}

export function startsWith(path: Path, start: Path): boolean {
  return start.length <= path.length && start.every((key, index) => fold(String(key)) === fold(String(path[index])));
}

function changedList(list: unknown[], path: Path, depth: number, value: unknown): unknown[] {
  const index = path[depth];
  if (typeof index !== "number" || index > list.length) {
    const name = dotted(path.slice(0, depth));
    throw new InputError(
      `${name} is a list of ${counted(list.length, "item")}, and has no ${quoted(String(index))}. Count from 0, as in ${name}.0.`,
    );
  }
  const item = changed(list[index], path, value, depth + 1);
  return item === undefined ? list.toSpliced(index, 1) : list.toSpliced(index, 1, item);
}

/** A copy of a document with the value at a path replaced, or removed when it is undefined. Keys match in any case. */
export function changed(node: unknown, path: Path, value: unknown, depth = 0): unknown {
  if (depth === path.length) return value;
  if (Array.isArray(node)) return changedList(node, path, depth, value);
  if (!isRecord(node) && value === undefined) return node;
  if (!isRecord(node) && typeof path[depth] === "number") {
    return changedList(node === undefined ? [] : [node], path, depth, value);
  }
  const bareName = typeof node === "string" && typeof path[depth - 1] === "number";
  const record = isRecord(node) ? node : bareName ? { type: node } : {};
  const name = fold(String(path[depth]));
  const key = Object.keys(record).find((typed) => fold(typed) === name) ?? String(path[depth]);
  const child = changed(Object.hasOwn(record, key) ? record[key] : undefined, path, value, depth + 1);
  const rivals = (child !== undefined && RIVALS.get(name)) || [];
  const entries = Object.entries({ ...record, [key]: child });
  return Object.fromEntries(entries.filter(([typed, item]) => item !== undefined && !rivals.includes(fold(typed))));
}
