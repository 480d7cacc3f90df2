import { InputError } from "../../input-error.js";
import type { Scenario } from "../../scenario/scenario.js";
import { listOf } from "../format.js";
import type { StudyOptions } from "../options.js";
import type { Comparison } from "../results.js";
import { optimize } from "./optimize.js";
import { isRenewal } from "./programmes.js";
import { isSettled, spaceOf } from "./space.js";

/**
 * Scores strategies whose parameters are all given, each metric by the best engine for it.
 *
 * @example evaluate(scenario).results[0].metrics.dividends // { value: 13.4726, error: 1e-12, method: "exact" }
 */
export function evaluate(scenario: Scenario, options: StudyOptions = {}): Comparison {
  scenario.entries.forEach((entry, index) => {
    const path = ["strategies", index];
    if (isRenewal(entry)) {
      throw new InputError(
        `${scenario.locate(path)}: evaluate does not choose among optional quotes. Run optimize to choose, or keep the quotes that you buy and remove their optional.`,
        path,
      );
    }
    if (isSettled(entry, scenario)) return;
    const free = new Set(spaceOf(scenario, entry).axes.map(({ name }) => name.replace(/\.\d+$/, "")));
    throw new InputError(
      `${scenario.locate(path)}: evaluate needs a number for ${listOf([...free])}. Give one, or run optimize to search for the best.`,
      path,
    );
  });
  return optimize(scenario, options);
}
