import type { Scenario } from "../../scenario/scenario.js";
import { counted } from "../../wording.js";
import { listOf } from "../format.js";
import type { Finding, Result } from "../results.js";
import { amount, scoreQuantity } from "./recommendation.js";

/** Such as `with "a" in place of "b"`. */
export function changeInWords(best: string[], other: string[]): string {
  const beyond = (some: string[], rest: string[]) =>
    listOf(some.filter((label) => !rest.includes(label)).map((label) => `"${label}"`));
  const [added, dropped] = [beyond(other, best), beyond(best, other)];
  if (added && dropped) return `with ${added} in place of ${dropped}`;
  return added ? `with ${added} added` : dropped ? `without ${dropped}` : "with another quote of the same name";
}

/** How far the next best programmes are behind the recommended one, and which cannot be told from it. */
export function programmeFindings(scenario: Scenario, result: Result): Finding[] {
  if (!result.renewal?.nextBest.length) return [];
  const { taken, tried, exhaustive, nextBest } = result.renewal;
  const { unit } = scoreQuantity(scenario, result);
  const size = (value: number): string => amount(scenario, { value, error: 0, method: "numeric" }, unit, 2);
  const tied = nextBest.filter(({ gap, error }) => gap <= error);
  const told = (tied.length ? tied : nextBest.slice(0, 1)).map(
    ({ taken: own, gap, error }) =>
      `${changeInWords(taken, own)}, ${size(Math.max(0, gap))} behind with an error of ${size(error)}`,
  );
  const field = exhaustive
    ? `This is the best of all ${counted(tried, "programme")} that the quotes allow.`
    : `This is the best of ${counted(tried, "programme")} tried; the quotes allow too many to try them all.`;
  const next = tied.length
    ? `It cannot be told apart from the one ${told.join("; nor from the one ")}. Choose between them on other grounds, such as the reinsurer.`
    : `The next best is the one ${told[0]}.`;
  const [{ gap, error }] = nextBest;
  return [{ topic: "programmes", text: `${field} ${next}`, values: { tried, gap, error, tied: tied.length } }];
}
