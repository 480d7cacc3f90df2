// What a path into a scenario's model leads to: which line, which kind of law, and the words for its place.

import type { LawRole } from "../../distributions/law-document.js";
import type { Path } from "../../input-error.js";

const ITEMS = new Map([
  ["firms", "firm"],
  ["components", "component"],
  ["parts", "part"],
  ["reinsurance", "treaty"],
]);

/** The line of business that a path lies in. */
export function lineOf(path: Path): string | undefined {
  return path[0] === "model" && path[1] === "lines" && path.length > 2 ? String(path[2]) : undefined;
}

/** A line's name is the user's own, and may be any of the scenario's keys. */
const pastLine = (path: Path): Path => (lineOf(path) === undefined ? path : path.slice(3));

/** What the amounts are of the law that a path leads to, or into. Undefined outside the laws. */
export function roleOf(path: Path): LawRole | undefined {
  const keys = pastLine(path);
  return (["claims", "loss", "result"] as const).find((role) => keys.includes(role));
}

/** Whether the law at a path is a whole year's loss or result, of the firm or of a line. */
export function isWholeYear(path: Path): boolean {
  return roleOf(path) !== "claims" && path.at(-1) === roleOf(path);
}

/** Such as ", firm 2" or ", storm, part 1". */
export function placeOf(path: Path): string {
  const items = pastLine(path).flatMap((key, depth, keys) => {
    const item = ITEMS.get(String(keys[depth - 1]));
    return typeof key === "number" && item ? `${item} ${key + 1}` : [];
  });
  return [lineOf(path) ?? [], items]
    .flat()
    .map((words) => `, ${words}`)
    .join("");
}

/** "Claim rate, firm 2" reads "the claim rate of firm 2" inside a sentence. */
export function inSentence(label: string): string {
  return `the ${label.charAt(0).toLowerCase()}${label.slice(1).replaceAll(", ", " of ")}`;
}
