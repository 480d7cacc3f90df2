import type { Scenario } from "../../scenario/scenario.js";
import { listOf, showNumber } from "../format.js";
import { namedMetrics } from "../names.js";
import { lead, ranking } from "../optimize/rank.js";
import type { Finding, Result } from "../results.js";
import { chanceInWords, EARLY_SPANS } from "./early-ruin.js";
import { amount, headlineMetrics, named, scoreName, scoreQuantity } from "./recommendation.js";

/** The positions of the feasible results, best first. A tie is no reason to change, so today's policy wins it. */
export function standings(scenario: Scenario, results: Result[]): number[] {
  const order = ranking(scenario, results);
  const today = scenario.entries.find(({ current }) => current);
  const current = order.find((index) => results[index].label === today?.label);
  if (current === undefined) return order;
  const tied = order.every((index) => {
    const { gap, error } = lead(scenario, results[index], results[current]);
    return gap <= error;
  });
  return tied ? [current, ...order.filter((index) => index !== current)] : order;
}

/** Such as "gains 39.7 million DKK (1.9%)". */
function outcomeInWords(scenario: Scenario, best: Result, current: Result): string {
  const { gap, error } = lead(scenario, best, current);
  if (Math.abs(gap) <= error) return "costs nothing";
  const { unit } = scoreQuantity(scenario, best);
  const size = amount(scenario, { value: Math.abs(gap), error, method: "numeric" }, unit, 4);
  const share = Math.abs(gap / current.score);
  // A share of a score near 0, or of a chance, would mislead.
  const relative = share < 10 && current.score > 0 && unit !== "share" ? ` (${showNumber(100 * share, 2)}%)` : "";
  return `${gap > 0 ? "gains" : "gives up"} ${size}${relative}`;
}

/** The recommendation against today's policy, in one sentence; nothing when no strategy is marked as current. */
export function gainInWords(scenario: Scenario, results: Result[], best: Result): string[] {
  const current = results.find((result) => result.current);
  if (!current) return [];
  if (current === best) return ["That is today's policy."];
  const fault = current.feasible ? "" : ", which misses the limits";
  return [`Against today's policy${fault}, that ${outcomeInWords(scenario, best, current)} in ${scoreName(scenario)}.`];
}

/** What changes from today's policy to the recommendation. */
export function currentFindings(scenario: Scenario, results: Result[], best: Result): Finding[] {
  const current = results.find((result) => result.current);
  if (!current) return [];
  if (current === best)
    return [
      {
        topic: "current-policy",
        text: "No listed strategy gains on today's policy, so no change is called for.",
        values: { gain: 0, error: 0 },
      },
    ];
  const about = namedMetrics(scenario);
  const moves = headlineMetrics(scenario, best).flatMap((name) => {
    const [from, to] = [current, best].map(
      ({ metrics }) => metrics[name] && amount(scenario, metrics[name], about[name].unit),
    );
    return from && to ? `${named(about[name])} from ${from} to ${to}` : [];
  });
  const risks = EARLY_SPANS.slice(-1).flatMap(({ key, about: risk }) => {
    const [from, to] = [current, best].map(({ earlyRuin }) => earlyRuin?.[key]);
    const told = moves.some((move) => move.startsWith(named(risk)));
    return from && to && !told ? `${named(risk)} from ${chanceInWords(from)} to ${chanceInWords(to)}` : [];
  });
  const { gap: gain, error } = lead(scenario, best, current);
  const text = `Today's policy is to ${current.action}. The change ${outcomeInWords(scenario, best, current)}, and takes ${listOf([...moves, ...risks])}.`;
  return [{ topic: "current-policy", text, values: { gain, error } }];
}
