import type { Estimate } from "../../contracts/estimate.js";
import type { Scenario } from "../../scenario/scenario.js";
import { listOf, showNumber } from "../format.js";
import { lead } from "../optimize/rank.js";
import type { Finding, Result } from "../results.js";
import { standings } from "./current.js";
import { headlineMetrics, yields } from "./recommendation.js";

/**
 * Two searches that end at one rule agree to about these shares. The score is flat at its peak, so it is found far more
 * closely than the place of the peak, on which the other metrics depend.
 */
const SAME = { score: 1e-4, others: 0.01 };

function isAlike(first: Estimate, second: Estimate | undefined): boolean {
  if (!second || first.value === second.value) return true;
  const gap = Math.abs(first.value - second.value);
  return gap < Infinity && gap <= 2 * (first.error + second.error) + SAME.others * Math.abs(first.value);
}

/** A threshold with no cap on its rate is a barrier, and so is one band. The core tells by what follows from them. */
function isSameRule(scenario: Scenario, best: Result, other: Result): boolean {
  const { gap, error } = lead(scenario, best, other);
  const [first, second] = [best, other].map(
    ({ metrics, earlyRuin }): Record<string, Estimate> => ({ ...metrics, ...earlyRuin }),
  );
  return (
    gap <= error + SAME.score * Math.abs(best.score) &&
    Object.keys(first).every((name) => isAlike(first[name], second[name]))
  );
}

function standing(scenario: Scenario, best: Result, second: Result): Finding {
  const { gap, error } = lead(scenario, best, second);
  const outcome = yields(scenario, second, headlineMetrics(scenario, best));
  const share = Math.abs(gap / best.score);
  const behind = share < 1 ? `${showNumber(100 * share, 2)}% behind` : "behind";
  const place = gap <= error ? "ties with it within the error" : `is ${behind}`;
  return { topic: "runner-up", text: `The runner-up, ${second.label}, ${place}, with ${outcome}.`, values: { gap } };
}

/** How the best compares with the next rule that really is another. `ranked` holds the feasible results, best first. */
export function runnerUpFindings(scenario: Scenario, [best, ...others]: Result[]): Finding[] {
  if (!best || !Number.isFinite(best.score)) return [];
  const twins = others.filter((other) => isSameRule(scenario, best, other));
  const rivals = others.filter((other) => !twins.includes(other));
  // Among rivals that are one rule too, the plainest speaks for them.
  const second = rivals[standings(scenario, rivals)[0]];
  const names = listOf(twins.map(({ label }) => label));
  const text = `In effect, ${names} ${twins.length > 1 ? "are" : "is"} the same rule as ${best.label}.`;
  return [
    ...(second ? [standing(scenario, best, second)] : []),
    ...(twins.length ? [{ topic: "same-rule", text }] : []),
  ];
}
