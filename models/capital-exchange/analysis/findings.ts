import type { Estimate } from "../../../src/contracts/estimate.js";
import { capitalized, listOf, showNumber } from "../../../src/study/format.js";
import { scoreError } from "../../../src/study/optimize/goal.js";
import type { Finding } from "../../../src/study/results.js";
import { type Choice, choiceOf, type GroupContext } from "./choice.js";

const WORDS = { dividends: "dividends", lifetime: "expected life", capitalCost: "capital cost" };

/** An error that is seldom exceeded. */
function margin({ error, method }: Estimate): number {
  return method === "simulation" ? 2 * error : error;
}

/** What the exchange adds to a metric, as a share of its value alone. It is 0 when the errors could explain it. */
function change({ exchange, alone }: Choice, metric: string): number | undefined {
  const [after, before] = [exchange.metrics[metric], alone.metrics[metric]];
  if (!after || !before || !Number.isFinite(after.value + before.value)) return undefined;
  const gain = after.value - before.value;
  return Math.abs(gain) <= margin(after) + margin(before) + 1e-9 * Math.abs(before.value) ? 0 : gain / before.value;
}

function inWords(share: number): string {
  if (share === 0) return "unchanged within the error";
  if (share === Infinity) return "up from 0";
  if (share >= 9) return `${showNumber(1 + share, 2)} times as high`;
  return `${share > 0 ? "up" : "down"} ${showNumber(100 * Math.abs(share), 2)}%`;
}

/** "dividends up 2.4% and lifetime up 31%", for a firm's number or, with "", for the group. */
function changes(choice: Choice, firm: number | "", quantities: (keyof typeof WORDS)[]): string {
  return listOf(
    quantities.flatMap((quantity) => {
      const share = change(choice, `${quantity}${firm}`);
      return share === undefined ? [] : `${WORDS[quantity]} ${inWords(share)}`;
    }),
  );
}

function verdictOf({ scenario: { objective } }: GroupContext, { exchange, alone, listed }: Choice) {
  const gain = (objective.sense === "maximize" ? 1 : -1) * (exchange.score - alone.score);
  const simulated = objective.score.metrics.some((name) => exchange.metrics[name].method === "simulation");
  const error = (simulated ? 2 : 1) * (scoreError(objective, exchange.metrics) + scoreError(objective, alone.metrics));
  const verdict = (enter: number, text: string) => ({ text, values: { enter, gain } });
  if (!exchange.feasible) return verdict(0, "Do not enter the agreement on these terms: it misses a limit.");
  if (!alone.feasible) return verdict(1, "Enter the agreement: it keeps the limits, and standing alone does not.");
  const rival = listed ? "standing alone" : "standing alone at the same barriers";
  if (Math.abs(gain) <= error + 1e-9 * Math.abs(exchange.score))
    return verdict(0, `There is no case for the agreement: it ties with ${rival} within the error.`);
  return gain > 0
    ? verdict(1, `Enter the agreement: it does better than ${rival}.`)
    : verdict(0, `Do not enter the agreement: it does worse than ${rival}.`);
}

function agreement(context: GroupContext, choice: Choice): Finding {
  const { text, values } = verdictOf(context, choice);
  const effect = changes(choice, "", ["dividends", "lifetime", "capitalCost"]);
  const sentences = [
    text,
    effect && `Summed over the firms, it leaves ${effect}.`,
    !choice.listed && "Add the strategy barrier to compare it with the best that the firms can do alone.",
  ];
  return { topic: "agreement", text: sentences.filter(Boolean).join(" "), values };
}

function whoGains({ model, scenario }: GroupContext, choice: Choice): Finding[] {
  const firms = model.firms.map((_, index) => index + 1);
  const effects = firms.flatMap((firm) => {
    const effect = changes(choice, firm, ["dividends", "lifetime"]);
    return effect ? `for firm ${firm}, ${effect}` : [];
  });
  if (!effects.length) return [];
  const shares = firms.map((firm) => change(choice, `dividends${firm}`));
  const losers = firms.filter((_, index) => (shares[index] ?? 0) < 0);
  const unguarded = losers.filter(
    (firm) => !scenario.objective.constraints.some(({ metric }) => metric === `dividends${firm}`),
  );
  const who = losers.length > 1 ? `Firms ${listOf(losers.map(String))} pay` : `Firm ${losers[0]} pays`;
  const sentences = [
    `${capitalized(effects.join("; "))}.`,
    losers.length > 0 && `${who} less than alone.`,
    unguarded.length > 0 &&
      `To rule that out, add a limit such as dividends${unguarded[0]}: { minShareOfAlone: 1 } for each firm.`,
    shares.every((share) => share !== undefined && share >= 0) && "No firm pays less than alone.",
  ];
  return [{ topic: "who-gains", text: sentences.filter(Boolean).join(" ") }];
}

/** Whether to enter the agreement, and who gains from it. */
export function groupFindings(context: GroupContext): Finding[] {
  const choice = choiceOf(context);
  return choice ? [agreement(context, choice), ...whoGains(context, choice)] : [];
}
