import { metricsOf } from "../../scenario/model-reader.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Agenda, Task } from "../agenda.js";
import type { StudyContext } from "../context.js";
import { descriptorOf } from "../descriptor.js";
import { showNumber } from "../format.js";
import { searcherFor, soleGoal } from "../optimize/searcher.js";
import type { Comparison, Finding, Result } from "../results.js";
import { ifPossible } from "../sensitivity/decide.js";
import { amount, named, soleMetric } from "./recommendation.js";

/** The share of dividends whose price in lifetime is quoted. */
const GIVEN_UP = 0.02;

/** The metric that is traded against lifetime: the dividends, or what the model counts in their place. */
function payoutOf(scenario: Scenario): string {
  const [x, y] = descriptorOf(scenario).tradeOff ?? [];
  return x === "lifetime" && y ? y : "dividends";
}

function highest(results: Result[]): Result {
  return results.reduce((best, result) => (result.score > best.score + 1e-6 * Math.abs(best.score) ? result : best));
}

const mostDividends: Task<{ entry: number; near: Result }, Result> = {
  name: "most-dividends",
  run(context, { entry, near }) {
    const { scenario } = context;
    const searcher = searcherFor(context, soleGoal(scenario, payoutOf(scenario)), ["lifetime"]);
    const own = scenario.entries[entry];
    // Among quotes, the search adds to and drops from the programme that is best within the limits.
    if (near.renewal)
      return searcher.score(own, searcher.search(own, { rough: true, from: near.parameters }).parameters);
    return searcher.search(own);
  },
};

/** The listed strategy that pays the most, constraints aside; nothing when the scenario is not about dividends. */
export function dividendMaximum(agenda: Agenda, { results }: Comparison): Result | undefined {
  const { scenario } = agenda.context;
  if (!scenario.metrics.includes(payoutOf(scenario))) return undefined;
  const { sense, constraints } = scenario.objective;
  if (soleMetric(scenario) === payoutOf(scenario) && sense === "maximize" && !constraints.length)
    return highest(results);
  return highest(results.map((near, entry) => agenda.add(mostDividends, { entry, near })).map((result) => result()));
}

/** The longest life on these dividends, within the scenario's limits. A simpler rule is taken if it comes close. */
function longestLife(context: StudyContext, results: Result[], dividends: number): Result | undefined {
  const { scenario } = context;
  const limits = [...results[0].constraints, { metric: payoutOf(scenario), side: "min" as const, limit: dividends }];
  const searcher = searcherFor(context, { ...soleGoal(scenario, "lifetime"), limits }, []);
  const found = results
    .flatMap(({ metrics, parameters }, index) =>
      metrics[payoutOf(scenario)]?.value >= dividends
        ? (ifPossible(() => searcher.search(scenario.entries[index], { from: parameters })) ?? [])
        : [],
    )
    .filter(({ feasible }) => feasible);
  const longest = Math.max(...found.map(({ score }) => score));
  const size = ({ parameters }: Result) => Object.values(parameters).flat().length;
  return found.filter(({ score }) => score >= 0.99 * longest).sort((a, b) => size(a) - size(b))[0];
}

/** What the recommendation gives up against the dividend maximum, or else what a little less would buy. */
function tradeOffFindings(context: StudyContext, { results, best }: Comparison, maximum: Result): Finding[] {
  const { scenario, show } = context;
  const payout = payoutOf(scenario);
  const paid = named(metricsOf(scenario)[payout]);
  const most = maximum.metrics[payout];
  const life = maximum.metrics.lifetime;
  if (best === null || !life || !(most.value > 0 && most.value < Infinity)) return [];
  const years = (result: Result): string => amount(scenario, result.metrics.lifetime, "years");
  const subject = metricsOf(scenario).lifetime.noun ?? "lifetime";
  const chosen = results[best];
  const share = 1 - chosen.metrics[payout].value / most.value;
  if (share > 5e-4) {
    const lifetimes = chosen.metrics.lifetime ? ` The ${subject} goes from ${years(maximum)} to ${years(chosen)}.` : "";
    const text = `${payout === "dividends" ? "The dividend maximum" : `The highest ${paid}`} is ${amount(scenario, most, "money")} (${maximum.label}), so this choice gives up ${showNumber(100 * share, 2)}% of ${paid}.${lifetimes}`;
    return [{ topic: "trade-off", text, values: { dividendMaximum: most.value, shareGivenUp: share } }];
  }
  const safer = life.value < Infinity && longestLife(context, results, (1 - GIVEN_UP) * most.value);
  if (!safer || safer.score <= 1.01 * life.value) return [];
  const outcome =
    safer.score < Infinity
      ? `lengthens the ${subject} from ${years(maximum)} to ${years(safer)}`
      : `makes the ${subject} unlimited, from ${years(maximum)}`;
  const text = `Giving up ${show(GIVEN_UP, "share")} of ${paid} ${outcome}: ${safer.action}.`;
  const values = { shareGivenUp: GIVEN_UP, lifetime: safer.score, [payout]: safer.metrics[payout].value };
  return [{ topic: "trade-off", text, values, action: safer.action }];
}

export const tradeOff: Task<{ comparison: Comparison; maximum: Result }, Finding[]> = {
  name: "trade-off",
  run: (context, { comparison, maximum }) => tradeOffFindings(context, comparison, maximum),
};

export const ADVICE_TASKS: Task[] = [mostDividends, tradeOff];
