import { memoized } from "../../../src/numerics/memoize.js";
import { findRoot } from "../../../src/numerics/roots.js";
import type { Account } from "../../../src/reinsurance/price.js";
import { reviseScenario } from "../../../src/scenario/revise.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import { createSearcher } from "../../../src/study/optimize/searcher.js";
import type { Finding, Parameters } from "../../../src/study/results.js";
import { ifPossible } from "../../../src/study/sensitivity/decide.js";
import { netOfModel, programmeOf } from "../book.js";
import { capitalParameter } from "../scales.js";

type Context = AnalysisContext<"yearly">;
type Stated = Record<string, unknown>;

/** The break-even price is wanted to three digits. */
const PRECISION = 1e-3;
const MOST_DOUBLINGS = 8;

/** Rival quotes all come to the same strategy without their treaty, and a root finder asks again for its bracket. */
const scores = new WeakMap<Context, Map<string, number>>();
const REMEMBERED = 256;

/** The best score of one strategy, signed so that more is better. */
function bestScore({ scenario, request }: Context, strategy: Stated, from?: Parameters): number {
  const revised = reviseScenario(scenario, { strategies: [strategy] });
  const { score, feasible } = createSearcher(revised, { seed: request.seed }, true).search(revised.entries[0], {
    rough: true,
    from,
  });
  return feasible ? (scenario.objective.sense === "maximize" ? score : -score) : -Infinity;
}

/** The score of an entry whose treaties stand at their chosen values, with one of them dropped or quoted at a price. */
function scoreWith(context: Context, entry: number, treaty: number, premium?: number): number {
  const { scenario, results, plans } = context;
  const { parameters } = results[entry];
  const {
    reinsurance,
    recapitalization,
    current: _,
    label: __,
    ...own
  } = (scenario.document.strategies as Stated[])[entry];
  const chosen = (key: string, stated: unknown): Stated => ({ ...(stated as Stated), ...(parameters[key] as Stated) });
  const treaties = [reinsurance].flat().flatMap((stated, index) => {
    const fixed = chosen(scenario.entries[entry].attachments[index].key, stated);
    const { loading: ___, commission: ____, ...terms } = fixed;
    return index !== treaty ? fixed : premium === undefined ? [] : { ...terms, premium };
  });
  const changed = {
    ...own,
    ...(treaties.length > 0 && { reinsurance: treaties }),
    ...(recapitalization ? { recapitalization: chosen("recapitalization", recapitalization) } : {}),
  };
  // Another price moves a smooth peak a little. Going without the treaty may move it far, and a jump moves with the price.
  const smooth = !capitalParameter(plans[entry].model).kinks?.length;
  const from = premium !== undefined && smooth ? parameters : undefined;
  const key = JSON.stringify([changed, from], (_, value) => (typeof value === "number" ? String(value) : value));
  return memoized(scores, context, key, REMEMBERED, () => bestScore(context, changed, from));
}

/**
 * The price at which a treaty does as well as going without it, with the dividend rule chosen afresh at each price. It is
 * 0 for a treaty that is of no use, and Infinity for one that the constraints cannot be met without.
 */
function breakEven(context: Context, entry: number, treaty: number, { price, recoveries }: Account): number {
  const without = scoreWith(context, entry, treaty);
  if (!Number.isFinite(without)) return context.results[entry].feasible && without < 0 ? Infinity : Number.NaN;
  const gain = (premium: number): number =>
    Math.max(-1e3 * Math.abs(without) - 1, scoreWith(context, entry, treaty, premium) - without);
  let [low, high] = [0, price || recoveries];
  for (let doubling = 0; gain(high) > 0; doubling++) {
    if (doubling === MOST_DOUBLINGS) return Infinity;
    [low, high] = [high, 2 * high];
  }
  return gain(low) > 0 ? findRoot(gain, low, high, PRECISION * high) : 0;
}

/** For each treaty that is bought: its price, its expected recoveries, and the price at which it breaks even. */
export function treatyFindings(context: Context): Finding[] {
  const { results, plans, scenario, show } = context;
  const money = (value: number): string => show(Number(value.toPrecision(3)), "money");
  return plans.flatMap(({ model }, entry) => {
    const accounts = "loss" in model ? programmeOf(model).map((_, place) => netOfModel(model).account(place)) : [];
    return accounts.flatMap((account, treaty): Finding[] => {
      const { price, recoveries, reinstatementPremiums } = account;
      if (price === 0 && !(recoveries > 0)) return [];
      const simulated = scenario.objective.score.metrics.some(
        (name) => results[entry].metrics[name].method === "simulation",
      );
      const even = simulated
        ? Number.NaN
        : (ifPossible(() => breakEven(context, entry, treaty, account)) ?? Number.NaN);
      const name =
        accounts.length > 1
          ? `Treaty ${treaty + 1} of ${results[entry].label}`
          : `The treaty of ${results[entry].label}`;
      const extra =
        reinstatementPremiums > 0 ? `, and ${money(reinstatementPremiums)} in expected reinstatement premiums` : "";
      const pays = Number.isNaN(recoveries) ? "" : `, for expected recoveries of ${money(recoveries)}`;
      const verdict =
        even === Infinity
          ? " Without it, the aims cannot be met."
          : even === 0
            ? " It is not worth buying at any price."
            : Number.isNaN(even)
              ? ""
              : ` It breaks even at a price of ${money(even)}.`;
      const values = {
        entry,
        treaty,
        price,
        expectedRecoveries: recoveries,
        reinstatementPremiums,
        breakEvenPrice: even,
      };
      return [
        {
          topic: "treaty",
          text: `${name} costs ${money(price)} a year${extra}${pays}.${verdict}`,
          values: Object.fromEntries(Object.entries(values).filter(([, value]) => !Number.isNaN(value))),
        },
      ];
    });
  });
}
