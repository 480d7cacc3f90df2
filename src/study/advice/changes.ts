// All that a recommendation changes from today, in a board's words.

import type { Attachment } from "../../contracts/attachment.js";
import type { Entry } from "../../scenario/scenario.js";
import type { StudyContext } from "../context.js";
import { capitalized, listOf, roundMoney } from "../format.js";
import { planOf, valuesOf } from "../plan.js";
import { buys } from "../quotes.js";
import type { Comparison, QuoteAdvice, Result } from "../results.js";
import { describeAction } from "./describe-action.js";

/** A headline names so many treaties at most, and counts more. */
const MOST_NAMED = 2;

/** A result's action without the treaties that the table of quotes names. Unless it `isShort`, no number loses a digit. */
export function ruleOf(context: StudyContext, own: Entry, result: Result, isShort = false): string {
  if (!own.attachments.some(({ label }) => label) && !isShort) return result.action;
  const parameters = result.roundedParameters ?? result.parameters;
  return describeAction(context, own, parameters, result.policy, !isShort, ({ label }) => !label);
}

/** "a, and b", since each clause may hold an "and" of its own. */
function sentenceOf(clauses: string[]): string[] {
  const joined = clauses.length > 1 ? `${clauses.slice(0, -1).join(", ")}, and ${clauses.at(-1)}` : clauses[0];
  return joined ? [`${capitalized(joined)}.`] : [];
}

/** Which treaties to buy, keep and drop. When it is `brief`, those kept go unsaid, and many are counted. */
export function treatiesInWords(quotes: QuoteAdvice[], brief = false): string[] {
  const labels = (wanted: string) => quotes.flatMap(({ verdict, label }) => (verdict === wanted ? `"${label}"` : []));
  const [bought, kept, dropped] = ["buy", "keep", "drop"].map(labels);
  if (!quotes.some(({ verdict }) => verdict)) return [];
  if (!quotes.some(buys))
    return [dropped.length ? `Drop all reinsurance${brief ? "" : `: ${listOf(dropped)}`}.` : "Buy no reinsurance."];
  if (bought.length + dropped.length === 0) return ["Keep today's reinsurance."];
  const isCounted = brief && bought.length + dropped.length > MOST_NAMED;
  const clause = (verb: string, some: string[], noun: string) =>
    some.length ? `${verb} ${isCounted ? `${some.length} ${noun}`.trim() : listOf(some)}` : [];
  const fresh = `${kept.length + dropped.length ? "new " : ""}reinsurance ${bought.length > 1 ? "treaties" : "treaty"}`;
  return sentenceOf(
    [
      clause(brief && !isCounted ? "buy the cover" : "buy", bought, fresh),
      brief ? [] : clause("keep", kept, ""),
      clause(
        brief && !isCounted && !bought.length ? "drop the cover" : "drop",
        dropped,
        bought.length ? "" : "reinsurance treaties",
      ),
    ].flat(),
  );
}

/** What today's policy has beside its rule and the recommendation lacks, where no table of quotes says so. */
export function endingsInWords({ scenario: { entries } }: StudyContext, results: Result[], best: number): string[] {
  const current = results.findIndex((result) => result.current);
  const ended = (entries[current]?.attachments ?? []).filter(
    ({ key, label, idle }) =>
      !label &&
      !entries[best].attachments.some((other) => other.key === key) &&
      !(
        idle && Object.entries(idle).every(([name, value]) => Object(results[current].parameters[key])[name] === value)
      ),
  );
  return ended.length ? [`End today's ${listOf(ended.map(({ key }) => key))}.`] : [];
}

/** Such as "Pay 60 million EUR now, and hold solvency at 175%. Buy 2 new reinsurance treaties, and drop 1." */
export function headlineOf(
  context: StudyContext,
  { results, quotes = [], findings }: Comparison,
  best: number,
  whole: string,
): string {
  const { scenario, show } = context;
  const { dueToday, current, roundedParameters, parameters: exact } = results[best];
  const parameters = roundedParameters ?? exact;
  const entry = scenario.entries[best];
  const { values, model, parameters: followed } = planOf(scenario, entry, parameters);
  const isApart = ({ label, motto }: Attachment): boolean => Boolean(label || motto);
  const mottos = entry.attachments.flatMap(
    (attachment) => attachment.motto?.(valuesOf(attachment, followed), model) || [],
  );
  const motto = entry.attachments.every(isApart) ? entry.strategy.motto?.(values, show, model) : undefined;
  const rule = entry.attachments.some((attachment) => attachment.motto)
    ? describeAction(context, entry, parameters, undefined, true, (attachment) => !isApart(attachment))
    : whole;
  const { dividend = 0, injection = 0 } = dueToday ?? {};
  const isShort = findings.some(({ topic }) => topic === "shortfall");
  const waiting = isShort
    ? "pay nothing until the capital is rebuilt"
    : results.some((other) => other.current && other.dueToday?.dividend) && "pay nothing now";
  const now = [
    injection > 0 && `put in ${roundMoney(injection, scenario)} of fresh capital now`,
    dividend > 0 && `pay ${roundMoney(dividend, scenario)} now`,
    !dividend && !injection && waiting,
  ].filter((clause) => clause !== false);
  if (current) return ["Keep today's policy.", ...sentenceOf(now)].join(" ");
  return [
    ...sentenceOf([
      ...now,
      isShort ? `then ${motto ?? rule}` : (motto ?? (now.length ? `from then on ${rule}` : rule)),
    ]),
    ...mottos,
    ...treatiesInWords(quotes, true),
    ...endingsInWords(context, results, best),
  ].join(" ");
}
