import { InputError } from "../../input-error.js";
import type { Scenario } from "../../scenario/scenario.js";
import { listOf } from "../format.js";
import type { StudyOptions } from "../options.js";
import type { Comparison } from "../results.js";
import { optimize } from "./optimize.js";
import { isSettled, spaceOf } from "./space.js";

/**
 * Scores strategies whose parameters are all given, each metric by the best engine for it.
 *
 * @example evaluate(scenario).results[0].metrics.dividends // { value: 13.4726, error: 1e-12, method: "exact" }
 */
export function evaluate(scenario: Scenario, options: StudyOptions = {}): Comparison {
  scenario.entries.forEach((entry, index) => {
    if (isSettled(entry, scenario)) return;
    const free = new Set(spaceOf(scenario, entry).axes.map(({ name }) => name.replace(/\.\d+$/, "")));
    const path = ["strategies", index];
    throw new InputError(
      `${scenario.locate(path)}: evaluate needs a number for ${listOf([...free])}. Give one, or run optimize to search for the best.`,
      path,
    );
  });
  return optimize(scenario, options);
}
