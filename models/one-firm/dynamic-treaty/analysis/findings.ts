import type { Estimate } from "../../../../src/contracts/estimate.js";
import type { AnalysisContext } from "../../../../src/study/analysis.js";
import { showEstimate, showNumber } from "../../../../src/study/format.js";
import type { Finding } from "../../../../src/study/results.js";
import { ONE_FIRM_METRICS } from "../../metrics.js";
import { fullRetention, netOfTreaty } from "../../net-of-treaty.js";
import { describeRetention } from "../../reinsurance.js";
import { type Aim, aimOf } from "../aim.js";
import { leastRetention, scanRetentions } from "../best-retention.js";
import { type Market, netPremium, profitAt } from "../schedule.js";
import { type Treaty, treatiesOf } from "./treaties.js";

export interface Constant {
  retention: number;
  estimate: Estimate;
}

const SCANNED = 8;
const PRECISION = 0.005;

/** No cover, and the best retention that never changes, by the engines for one firm. */
function constantRivals(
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

const TOPIC = "dynamic-treaty";

/** Why there is nothing to weigh, where that is so. */
function plainCase(treaty: Treaty, aim: Aim): string | undefined {
  const { label } = treaty.result;
  if (aim === "ruinProbability" && treaty.covered.length && netPremium(treaty, 0) >= 0) {
    return `With ${label}, the premium pays for ceding every claim in full, so ruin can be avoided altogether. Check reinsurerLoading: a reinsurer usually charges more than the insurer does.`;
  }
  if (treaty.covered.length) return undefined;
  if (aim === "ruinProbability" && profitAt(treaty, fullRetention(treaty.treaty)) <= 0) {
    return `The premium does not exceed the expected claims, so ruin is certain whatever ${label} retains.`;
  }
  if (treaty.treaty.principle === "variance" && treaty.model.claims.secondMoment === Infinity) {
    return `The claims have an infinite variance, so the variance principle puts no finite price on ${label}. Cap them with truncateAt, or price by expected value.`;
  }
  return `With ${label}, cover is not worth its price at any surplus: buy no reinsurance.`;
}

/** The relative gain of one estimate over another, in words. */
function gainInWords(own: Estimate, rival: Estimate): string {
  const gap = Math.abs(own.value - rival.value);
  if (gap <= own.error + rival.error || (own.method === "simulation" && gap <= 3 * own.error))
    return "the same within the error";
  const share = gap / rival.value;
  if (own.value < rival.value && share > 0.99) return `lower by a factor of ${showNumber(rival.value / own.value, 2)}`;
  return `${showNumber(100 * share, 2)}% ${own.value > rival.value ? "higher" : "lower"}`;
}

function gains(context: AnalysisContext<"compound-poisson">, treaty: Treaty, aim: Aim): Finding[] {
  const rivals = constantRivals(context, treaty, aim);
  if (!rivals) return [];
  const { none, best } = rivals;
  const own = treaty.result.metrics[aim];
  const { label, unit } = ONE_FIRM_METRICS[aim];
  const shown = (estimate: Estimate): string => showEstimate(estimate, unit, context.scenario, 4);
  const constant =
    best === none
      ? "No constant retention does better than no cover."
      : `The best constant treaty, to ${describeRetention(treaty.treaty, best.retention, context.show)}, gives ${shown(best.estimate)}; the dynamic one is ${gainInWords(own, best.estimate)}.`;
  const sign = aim === "ruinProbability" ? -1 : 1;
  return [
    {
      topic: TOPIC,
      text: `With ${treaty.result.label}, the ${label.toLowerCase()} is ${shown(own)}, against ${shown(none.estimate)} with no cover: ${gainInWords(own, none.estimate)}. ${constant}`,
      about: treaty.result.label,
      values: {
        entry: treaty.entry,
        noCover: none.estimate.value,
        bestConstant: best.estimate.value,
        constantRetention: best.retention,
        gainOverNoCover: sign * (own.value - none.estimate.value),
        gainOverConstant: sign * (own.value - best.estimate.value),
      },
    },
  ];
}

function reach({ show }: AnalysisContext<"compound-poisson">, { result, curve, covered }: Treaty): Finding[] {
  const [first, last] = [covered[0], covered[covered.length - 1]];
  const bounds = [
    ...(first === curve[0] ? [] : [`below a surplus of ${show(Number(first.surplus.toPrecision(2)), "money")}`]),
    ...(last === curve.at(-1) ? [] : [`above a surplus of ${show(Number(last.surplus.toPrecision(2)), "money")}`]),
  ];
  const text = `Under ${result.label}, no cover is bought ${bounds.join(" or ")}.`;
  return bounds.length ? [{ topic: TOPIC, text, about: result.label }] : [];
}

/** What each dynamic treaty gains over no cover and over the best constant retention, and where it buys cover. */
export function treatyFindings(context: AnalysisContext<"compound-poisson">): Finding[] {
  const treaties = treatiesOf(context);
  if (!treaties.length) return [];
  const { objective } = context.scenario;
  const aim = aimOf(objective);
  const findings = treaties.flatMap((treaty) => {
    const text = plainCase(treaty, aim);
    return text
      ? [{ topic: TOPIC, text, about: treaty.result.label }]
      : [...gains(context, treaty, aim), ...reach(context, treaty)];
  });
  if (objective.constraints.length) {
    const text = "A dynamic treaty's policy serves the aim alone: the limits are checked on it, and do not shape it.";
    findings.push({ topic: TOPIC, text });
  }
  return findings;
}
