// Amounts of capital that a scenario writes in per cent of the model's capital requirement. The requirement may follow a
// strategy's attachments, so each stands twice: in money under none of them, and as the share that is resolved later.

import type { Range, Shares } from "../contracts/attachment.js";
import type { ListParameter, Parameter } from "../contracts/strategy.js";
import type { Percent } from "../fields/fields.js";
import type { Notes } from "../fields/notes.js";
import { typedNumber } from "../fields/read-number.js";
import type { Path } from "../input-error.js";
import { rounded } from "../wording.js";
import { boundGiven } from "./bound-given.js";
import type { Given } from "./scenario.js";

type Amount = number | Percent;
type One = Amount | { min?: Amount; max?: Amount };
export type Stated = One | One[];

/** The share that an amount is written as, if it is. */
export function shareIn(amount: unknown): number | undefined {
  const value = typeof amount === "string" && /[%％]\s*$/.test(amount) ? typedNumber(amount) : undefined;
  return typeof value === "number" ? value : undefined;
}

/** The warning of a per cent sign on an amount of money. One `ofCapital` could be a share of a requirement. */
export function percentOfNothing(amount: unknown, ofCapital = false): string {
  const remedy = ofCapital ? ", or add model.capitalRequirement, of which it is then a share" : "";
  return `${amount} is read as an amount of ${rounded(Number(shareIn(amount)))}, since it is a per cent of nothing here. Write the amount in money${remedy}.`;
}

/** The range of a parameter, or those that a list declares. */
export function rangesOf(parameter: Parameter | ListParameter): Parameter[] {
  return "items" in parameter ? parameter.items : ["each" in parameter ? parameter.each : parameter];
}

/** The bounds of what a scenario may state, which for capital are wider than those of the search. */
function asStated(parameter: Parameter): Parameter {
  return parameter.capital ? { ...parameter, min: parameter.capital.least } : parameter;
}

/** A stated value in money and within its bounds, with the parts that are shares of `requirement`. */
export function readGiven(
  name: string,
  stated: Stated,
  parameter: Parameter | ListParameter,
  requirement: number | undefined,
  path: Path,
  notes: Notes,
): { given: Given; shares: Shares } {
  const shares: Shares = {};
  const ranges = rangesOf(parameter);
  const ofCapital = ranges.every(({ capital }) => capital);
  function inMoney(amount: Amount, at: Path, keep: (share: number) => void): number {
    const share = shareIn(amount);
    if (share === undefined) return Number(amount);
    if (ofCapital && requirement !== undefined) {
      keep(share);
      return share * requirement;
    }
    notes.warnings.push({ path: at, text: percentOfNothing(amount, ofCapital) });
    return share;
  }
  function read(one: One, key: string, at: Path): number | Range {
    if (typeof one !== "object") return inMoney(one, at, (share) => Object.assign(shares, { [key]: share }));
    const ends = Object.entries(one).map(([side, end]) => {
      const keep = (share: number) => Object.assign(shares, { [key]: { ...(shares[key] as Range), [side]: share } });
      return [side, inMoney(end, [...at, side], keep)];
    });
    return Object.fromEntries(ends);
  }
  const given = Array.isArray(stated)
    ? stated.map((one, place) => read(one, `${name}.${place}`, [...path, place]))
    : read(stated, name, path);
  const [first, ...rest] = ranges.map(asStated);
  const bounds = "items" in parameter ? { items: [first, ...rest] } : "each" in parameter ? { each: first } : first;
  return { given: boundGiven(given, bounds, path, notes), shares };
}

/** What is stated in per cent for a dotted name. One value for a list stands for each of its places. */
export function shareOf(shares: Shares | undefined, name: string): number | Range | undefined {
  return shares && (shares[name] ?? shares[name.replace(/\.\d+$/, "")]);
}

/** A value or range under another requirement. */
export function givenUnder(given: number | Range, share: number | Range | undefined, requirement = 0): number | Range {
  if (share === undefined) return given;
  if (typeof share === "number") return share * requirement;
  const ends = typeof given === "number" ? { min: given, max: given } : given;
  const moved = Object.entries(share).map(([side, end]) => [side, end * requirement]);
  return { ...ends, ...Object.fromEntries(moved) };
}
