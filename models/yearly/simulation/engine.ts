import type { Engine, Outcome, Request } from "../../../src/contracts/engine.js";
import { MONTE_CARLO_COST } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { SMOOTHNESS_SUMS, smoothnessOf, tallyDividends } from "../../one-firm/simulation/smoothness.js";
import { sizeOfYear } from "../book.js";
import type { Yearly, YearlyPolicy } from "../model.js";
import { Motion } from "../motion.js";
import { ruinedAtOnce } from "../solver/engines.js";
import { OF_ONE_YEAR } from "../solver/one-year.js";
import { yearsIn } from "../solver/values.js";
import { keeper, today } from "../year-end.js";
import { DISCOUNTED, discountedMetrics } from "./discounted.js";
import { everyYearMetrics } from "./every-year.js";
import { lifetimeMetrics } from "./lifetime.js";
import { oneYearMetrics } from "./one-year.js";
import { sumOverPaths } from "./paths.js";
import { horizonMetrics } from "./ruin.js";
import type { Walk } from "./walk.js";
import { walkOf } from "./walk.js";

function smoothnessMetrics(walk: Walk, request: Request): Record<string, Estimate> {
  const years = yearsIn(request.basis.horizon);
  const experiment = { walk, years, task: "simulating yearly dividends" };
  const { sums } = sumOverPaths(experiment, SMOOTHNESS_SUMS, request, (random, into) => {
    const dividends: number[] = [];
    // A dividend belongs to the year that it opens, which counts if the firm survives it.
    for (let alive = walk.start(); alive && walk.year < years; ) {
      const paid = Math.max(0, walk.surplus - walk.kept);
      alive = walk.step(random);
      if (alive) dividends.push(paid);
    }
    tallyDividends(into, dividends);
  });
  return smoothnessOf(sums) ?? {};
}

/** The metrics that come from the same paths, and why they may be missing. */
const GROUPS: [string[], (model: Yearly, walk: Walk, request: Request) => Record<string, Estimate>, string?][] = [
  [OF_ONE_YEAR, oneYearMetrics],
  [DISCOUNTED, discountedMetrics],
  [["ruinProbabilityByHorizon", "worstYearRuinProbability"], (_, walk, request) => horizonMetrics(walk, request)],
  [
    ["yearlyRuinProbability", "yearlyBreachProbability"],
    everyYearMetrics,
    "the survivors' capital settles too slowly to be simulated",
  ],
  [
    ["lifetime", "ruinProbability"],
    (_, walk, request) => lifetimeMetrics(walk, request),
    "the firm lives too long to be simulated to its ruin",
  ],
  [
    ["dividendVolatility", "yearsWithoutDividend"],
    (_, walk, request) => smoothnessMetrics(walk, request),
    "no simulated path survives a whole year within the horizon",
  ],
];

/**
 * Monte Carlo for any rule, claim by claim from the raw laws. It shares with the solver only the rules of one year's end
 * and the treaties' prices.
 */
export const yearlySimulation: Engine<"yearly"> = {
  method: "simulation",
  cost: () => MONTE_CARLO_COST,
  evaluate(model, policy, request) {
    const isRuined = Number.isNaN(keeper(model, policy)(today(model)));
    const walk = walkOf(model, policy, !request.rough);
    const outcome: Outcome = isRuined ? ruinedAtOnce(request.metrics, "simulation") : { metrics: {} };
    for (const [names, measure, reason] of GROUPS) {
      if (isRuined && names !== OF_ONE_YEAR) continue;
      const wanted = names.filter((name) => request.metrics.includes(name));
      if (wanted.length === 0) continue;
      if (names === DISCOUNTED && !hasFiniteVariance(model, policy, request.basis.discount)) {
        outcome.declined = "the surplus grows too fast for its value to be simulated";
        continue;
      }
      const found = measure(model, walk, request);
      for (const name of wanted) if (found[name]) outcome.metrics[name] = found[name];
      if (wanted.some((name) => !found[name])) outcome.declined = reason;
    }
    return outcome;
  },
};

const RICH = 1e7;

/** Whether a very rich firm earns so little, or pays out so much, that its discounted capital has a finite variance. */
function hasFiniteVariance(model: Yearly, policy: YearlyPolicy, discount: number): boolean {
  const motion = new Motion(model);
  const { retention } = motion;
  if (2 * Math.log(retention) < motion.discount(discount)) return true;
  const surplus = RICH * (model.surplus + model.minimumCapital + sizeOfYear(model));
  const kept = keeper(
    model,
    policy,
  )({ surplus, profit: motion.profit(surplus / retention, surplus), lastDividend: 0, year: 1 });
  return kept * retention <= surplus;
}
