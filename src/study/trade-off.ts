import { metricsOf } from "../models/metrics.js";
import { amount, named, soleMetric } from "./advice.js";
import { showNumber } from "./format.js";
import type { Inquiry } from "./inquiry.js";
import type { Comparison, Finding, Result } from "./results.js";
import { searcherFor, soleGoal } from "./searcher.js";

/** The share of dividends whose price in lifetime is quoted. */
const GIVEN_UP = 0.02;

function highest(results: Result[]): Result {
  return results.reduce((best, result) => (result.score > best.score + 1e-6 * Math.abs(best.score) ? result : best));
}

/** The listed strategy that pays the most, constraints aside; nothing when the scenario is not about dividends. */
export function dividendMaximum(inquiry: Inquiry, { results }: Comparison): Result | undefined {
  const { scenario } = inquiry;
  if (!scenario.metrics.includes("dividends")) return undefined;
  const { sense, constraints } = scenario.objective;
  if (soleMetric(scenario) === "dividends" && sense === "maximize" && !constraints.length) return highest(results);
  const searcher = searcherFor(inquiry, soleGoal(scenario, "dividends"), ["lifetime"]);
  return highest(scenario.entries.map((entry) => searcher.search(entry)));
}

/** What the recommendation gives up against the dividend maximum, or else what a little less would buy. */
export function tradeOffFindings(inquiry: Inquiry, { results, best }: Comparison, maximum: Result): Finding[] {
  const { scenario, show } = inquiry;
  const most = maximum.metrics.dividends;
  const life = maximum.metrics.lifetime;
  if (best === null || !life || !(most.value > 0 && most.value < Infinity)) return [];
  const years = (result: Result): string => amount(scenario, result.metrics.lifetime, "years");
  const chosen = results[best];
  const share = 1 - chosen.metrics.dividends.value / most.value;
  if (share > 5e-4) {
    const lifetimes = chosen.metrics.lifetime
      ? ` The expected life goes from ${years(maximum)} to ${years(chosen)}.`
      : "";
    const text = `The dividend maximum is ${amount(scenario, most, "money")} (${maximum.label}), so this choice gives up ${showNumber(100 * share, 2)}% of dividends.${lifetimes}`;
    return [{ topic: "trade-off", text, values: { dividendMaximum: most.value, shareGivenUp: share } }];
  }
  if (life.value === Infinity) return [];
  const entry = scenario.entries.find(({ label }) => label === maximum.label) ?? scenario.entries[best];
  const limits = [{ metric: "dividends", side: "min" as const, limit: (1 - GIVEN_UP) * most.value }];
  const safer = searcherFor(inquiry, { ...soleGoal(scenario, "lifetime"), limits }, []).search(entry, {
    rough: true,
    from: maximum.parameters,
  });
  if (!safer.feasible || safer.score <= 1.01 * life.value) return [];
  const checked = searcherFor(inquiry, soleGoal(scenario, "lifetime"), []).score(entry, safer.parameters);
  const text = `Giving up ${show(GIVEN_UP, "share")} of ${named(metricsOf(scenario.model).dividends)} lengthens the expected life from ${years(maximum)} to ${years(checked)}: ${checked.action}.`;
  return [{ topic: "trade-off", text, values: { shareGivenUp: GIVEN_UP, lifetime: checked.score } }];
}
