import type { Range } from "../contracts/attachment.js";
import type { ListParameter, Parameter } from "../contracts/strategy.js";
import type { Notes } from "../fields/notes.js";
import { InputError, type Path } from "../input-error.js";
import { listed, rounded } from "../wording.js";
import type { Given } from "./scenario.js";

/** A bound such as the premium is computed, so a value typed to equal it may miss it by rounding. */
const ROUNDING = 1e-12;

function rule({ min, max }: Parameter): string {
  return max >= Number.MAX_VALUE ? `at least ${rounded(min)}` : `from ${rounded(min)} to ${rounded(max, 10)}`;
}

function why(parameter: Parameter): string {
  return parameter.why ? ` ${parameter.why}` : "";
}

function within(value: number, { min, max }: Parameter): boolean {
  return value >= min - ROUNDING * Math.abs(min) && value <= max + ROUNDING * Math.abs(max);
}

/** A value or range within the hard bounds of its parameter. A range that only overlaps them is cut to fit. */
export function boundOne(given: number | Range, parameter: Parameter, path: Path, notes: Notes): number | Range {
  const clamp = (value: number): number => Math.min(parameter.max, Math.max(parameter.min, value));
  if (typeof given === "number") {
    if (within(given, parameter)) return clamp(given);
    const percent =
      parameter.unit === "share" && given > 1 && given <= 100 ? ` For a percentage, write ${given}%.` : "";
    throw new InputError(
      `in this model it must be ${rule(parameter)}, but is ${given}.${percent}${why(parameter)}`,
      path,
    );
  }
  const { min = -Infinity, max = Infinity } = given;
  if (min > max) throw new InputError(`min, ${min}, is above max, ${max}. Swap them.`, path);
  if (!within(Math.max(min, parameter.min), parameter) || !within(Math.min(max, parameter.max), parameter)) {
    throw new InputError(
      `in this model it must be ${rule(parameter)}, and the range lies outside that.${why(parameter)}`,
      path,
    );
  }
  if (Object.values(given).some((end) => end < Infinity && !within(end, parameter))) {
    notes.warnings.push({ path, text: `in this model it must be ${rule(parameter)}, so the range is cut to fit.` });
  }
  if (clamp(min) === clamp(max)) return clamp(min);
  return Object.fromEntries(Object.entries(given).map(([side, end]) => [side, clamp(end)]));
}

/** As `boundOne`, for lists too. One value for a list of fixed length stands for each of its places. */
export function boundGiven(given: Given, parameter: Parameter | ListParameter, path: Path, notes: Notes): Given {
  if (Array.isArray(given)) {
    const at = (index: number) =>
      "items" in parameter ? parameter.items[index] : "each" in parameter ? parameter.each : parameter;
    return given.map((item, index) => boundOne(item, at(index), [...path, index], notes));
  }
  if ("items" in parameter) return parameter.items.map((item) => boundOne(given, item, path, notes));
  if (!("each" in parameter)) return boundOne(given, parameter, path, notes);
  const bounded = boundOne(given, parameter.each, path, notes);
  return typeof bounded === "number" ? [bounded] : bounded;
}

/** The fault of a quoted price beside parameters that are left to the search. `instead` names the other way to price. */
export function quotedButFree(free: string[], instead: string, path: Path): InputError {
  return new InputError(
    `a quoted premium is the price of one particular cover, but ${listed(free, "and")} would be searched. Fix ${free.length > 1 ? "them at numbers" : "it at a number"}, or price the treaty by ${instead}.`,
    path,
  );
}
