import type { Estimate } from "../../../../src/contracts/estimate.js";
import type { AnalysisContext } from "../../../../src/study/analysis.js";
import { fullRetention, netOfTreaty } from "../../net-of-treaty.js";
import type { Aim } from "../aim.js";
import { leastRetention, scanRetentions } from "../best-retention.js";
import { type Market, netPremium, profitAt } from "../schedule.js";

export interface Constant {
  retention: number;
  estimate: Estimate;
}

const SCANNED = 8;
const PRECISION = 0.005;

/** No cover, and the best retention that never changes, by the engines for one firm. */
export function constantRivals(
  { measure }: AnalysisContext<"compound-poisson">,
  market: Market,
  aim: Aim,
): { none: Constant; best: Constant } | undefined {
  const { model, treaty } = market;
  const estimateAt = (retention: number, rough: boolean): Estimate | undefined =>
    measure(netOfTreaty(model, treaty, retention), { zones: [] }, [aim], { rough }).metrics[aim];
  const merit = (estimate?: Estimate): number =>
    estimate ? (aim === "ruinProbability" ? -1 : 1) * Math.log(estimate.value + 1e-300) : -Infinity;

  const uncovered = estimateAt(fullRetention(treaty), false);
  if (!uncovered) return undefined;
  const none = { retention: fullRetention(treaty), estimate: uncovered };
  const least = leastRetention(market, (retention) =>
    (aim === "ruinProbability" ? profitAt : netPremium)(market, retention),
  );
  const [unit, high] = treaty.type === "quota-share" ? [1, 1] : [model.claims.mean, model.claims.tailQuantile(1e-7)];
  const low = Math.max(least, 1e-4 * unit);
  if (low >= high) return { none, best: none };
  const { retention } = scanRetentions((trial) => merit(estimateAt(trial, true)), low, high, PRECISION, SCANNED);
  const estimate = estimateAt(retention, false);
  const wins =
    estimate &&
    merit(estimate) > merit(uncovered) &&
    Math.abs(estimate.value - uncovered.value) > estimate.error + uncovered.error;
  return { none, best: wins ? { retention, estimate } : none };
}
