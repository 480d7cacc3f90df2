import type { Estimate } from "../../../src/contracts/estimate.js";
import { type Layer, NO_COVER } from "../../../src/reinsurance/treaty.js";
import { amount, soleMetric } from "../../../src/study/advice/recommendation.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import type { Finding } from "../../../src/study/results.js";
import type { AnnualTreaty } from "../model.js";

type Annual = AnalysisContext<"annual-loss">;
type Accounts = Record<string, Estimate>;

const METRICS = ["profit", "requiredCapital", "capitalCost", "reinsurancePremium", "retainedRisk", "retainedTvar"];

function accountsOf({ model, measure, scenario }: Annual, treaty: AnnualTreaty): Accounts {
  return measure(model, treaty, Number.isNaN(scenario.basis.costOfCapital) ? METRICS.slice(3) : METRICS).metrics;
}

function money({ scenario }: Annual, estimate: Estimate): string {
  return amount(scenario, estimate, "money");
}

function difference(first: Estimate, second: Estimate): Estimate {
  return { ...first, value: first.value - second.value, error: first.error + second.error };
}

/** What the chosen treaty gains over no cover, or the advice to buy none. */
function worth(context: Annual, best: number, chosen: Accounts, bare: Accounts): Finding[] {
  const { model, scenario, results, show } = context;
  const forProfit = soleMetric(scenario) === "profit" && scenario.objective.sense === "maximize";
  const loading = show(model.reinsurerLoading, "share");
  if (chosen.reinsurancePremium.value === 0) {
    const alternatives = results.filter(({ parameters }) => Object.keys(parameters).length);
    if (!alternatives.length) return [];
    const reason =
      forProfit && results.every(({ feasible }) => feasible) && !scenario.objective.constraints.length
        ? `at the reinsurer's loading of ${loading}, no listed treaty saves more capital cost than it pays in margin`
        : "no listed treaty does better";
    return [{ topic: "no-cover", text: `Buy no reinsurance: ${reason}.` }];
  }
  if (!chosen.profit) return [];
  const gain = difference(chosen.profit, bare.profit);
  const freed = difference(bare.requiredCapital, chosen.requiredCapital);
  const values = { gain: gain.value, capitalFreed: freed.value };
  if (gain.value < -gain.error) {
    const cost = money(context, { ...gain, value: -gain.value });
    return forProfit && !scenario.objective.constraints.length
      ? [
          {
            topic: "no-cover",
            text: `Better still, buy no reinsurance: that earns ${cost} more than ${results[best].label}, the best of those listed.`,
            values,
          },
        ]
      : [{ topic: "gain", text: `Against no reinsurance, this treaty costs ${cost} of profit.`, values }];
  }
  if (gain.value <= gain.error) return [];
  // The gain falls linearly with the loading, by equation 3.6 in Cani (2018).
  const ceded = chosen.reinsurancePremium.value / (1 + model.reinsurerLoading);
  const breakEvenLoading = model.reinsurerLoading + (gain.value * (1 - scenario.basis.costOfCapital)) / ceded;
  const text = `Against no reinsurance, this treaty frees ${money(context, freed)} of capital and adds ${money(context, gain)} of profit. It pays while the reinsurer's loading, now ${loading}, is below ${show(breakEvenLoading, "share")}.`;
  return [{ topic: "gain", text, values: { ...values, breakEvenLoading } }];
}

/** Says when a treaty lowers the VaR, but leaves the worst years uncovered by a lottery or a limit. */
function uncoveredTail(context: Annual, index: number, bare: Accounts): Finding[] {
  const { model, plans, results, show } = context;
  const covers = plans[index].policy.covers.filter(({ probability }) => probability > 0);
  const layers = covers.flatMap((cover) => cover.layers).filter(({ from, to, share }) => from < to && share > 0);
  const limited = layers.every(({ to }) => to < model.loss.max);
  if (model.riskMeasure !== "var" || !layers.length || !(covers.length > 1 || limited)) return [];
  const own = accountsOf(context, plans[index].policy);
  if (!(own.retainedRisk.value < bare.retainedRisk.value)) return [];
  const retention = Math.min(...layers.map(({ from }) => from));
  const whole: Layer = { from: retention, to: Infinity, share: 1 };
  const full = accountsOf(context, { covers: [{ probability: 1, layers: [whole] }] });
  const rival = own.profit?.value > full.profit?.value ? " over a full stop-loss" : "";
  const gap = covers.length > 1 ? "when the lottery gives no cover" : "beyond the limit";
  const { label } = results[index];
  const text = `The gain of ${label}${rival} rests on VaR ignoring the worst years: ${gap}, they stay with the insurer, and no capital is held for them. The VaR counts a retained loss of ${money(context, own.retainedRisk)}, but those years average ${money(context, own.retainedTvar)} (the TVaR), against ${money(context, full.retainedTvar)} under a full stop-loss from ${show(retention, "money")}.`;
  const values = {
    retainedVar: own.retainedRisk.value,
    retainedTvar: own.retainedTvar.value,
    stopLossTvar: full.retainedTvar.value,
  };
  return [{ topic: "tail", text, values, about: label }];
}

/** The best result, and any lottery that is ahead of a plain stop-loss. */
function winners({ results, scenario, plans }: Annual, best: number): number[] {
  const sign = scenario.objective.sense === "maximize" ? 1 : -1;
  const plain = results.filter(({ strategy }) => strategy === "stop-loss");
  const lotteries = [...results.keys()].filter(
    (index) =>
      results[index].feasible &&
      plans[index].policy.covers.length > 1 &&
      plain.length > 0 &&
      plain.every(({ score }) => sign * (results[index].score - score) > 1e-6 * Math.abs(score)),
  );
  return [...new Set([best, ...lotteries])];
}

function negativeCapital(context: Annual, { requiredCapital }: Accounts): Finding[] {
  if (!(requiredCapital?.value < -requiredCapital?.error)) return [];
  const text = `The required capital is negative, ${money(context, requiredCapital)}: the premium left after reinsurance exceeds the retained risk. The profit counts a return on that excess at the cost of capital.`;
  return [{ topic: "negative-capital", text }];
}

export function findings(context: Annual): Finding[] {
  const { best, plans } = context;
  if (best === null) return [];
  const [chosen, bare] = [accountsOf(context, plans[best].policy), accountsOf(context, NO_COVER)];
  return [
    ...worth(context, best, chosen, bare),
    ...winners(context, best).flatMap((index) => uncoveredTail(context, index, bare)),
    ...negativeCapital(context, chosen),
  ];
}
