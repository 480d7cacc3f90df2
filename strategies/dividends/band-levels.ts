import type { Show } from "../../src/contracts/strategy.js";
import { InputError } from "../../src/input-error.js";

export function checkBandLevels(levels: number[]): void {
  if (levels.length % 2 === 1 && !levels.some((level, index) => level < levels[index - 1])) return;
  throw new InputError(
    "a band's levels must be an odd number of rising values. Write them as [b0], [b0, a1, b1], and so on.",
    ["levels"],
  );
}

/** Two or more bands as a lower-case command, from the top down. */
export function describeBands(levels: number[], show: Show): string {
  const steps = levels.flatMap((level, index) => {
    if (index % 2 || level === Infinity) return [];
    const next = levels[index + 1] ?? Infinity;
    if (next === Infinity) return `pay out all surplus above ${show(level, "money")}`;
    return `pay down to ${show(level, "money")} when the surplus is between ${show(level, "money")} and ${show(next, "money")}`;
  });
  return steps.reverse().join(", and ");
}
