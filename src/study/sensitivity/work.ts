import type { ModelType } from "../../models/model.js";
import { listOf } from "../format.js";
import { metricsNeeded } from "../goal.js";
import { createSearcher } from "../searcher.js";
import type { ClaimsList } from "./claims-lists.js";
import type { Baseline } from "./decide.js";

/**
 * Work is counted, never timed, so that a scenario gives the same study on any machine. The unit is one evaluation of
 * a closed form, and the budgets come to a few seconds.
 */
const TORNADO_BUDGET = 50_000;
const BOOTSTRAP_BUDGET = 60_000;
const NUMERIC: Record<ModelType, number> = {
  "compound-poisson": 30,
  brownian: 15,
  "annual-loss": 1,
  "compound-poisson-group": 200,
  "brownian-pair": 2000,
  "shared-claims": 200,
};
const SIMULATION = 800;
const POLICY_CURVE = 3000;
const AMOUNTS_PER_UNIT = 100;

/** With 19, the lowest and the highest make a 90% interval. */
export const FEWEST_SAMPLES = 19;
const ENOUGH_SAMPLES = 50;
const MOST_SAMPLES = 200;

export interface WorkPlan {
  tornado: Baseline;
  bootstrap: Baseline;
  samples: number;
  /** What was left out to save time. */
  warnings: string[];
}

/** The work of searching each entry again, from a trial on the scenario as it stands. */
function searchWork({ scenario, options, results }: Omit<Baseline, "searched">): { shared: number; each: number[] } {
  let evaluations = 0;
  const progress = (_: string, share?: number) => {
    if (share === undefined) evaluations++;
  };
  const searcher = createSearcher(scenario, { ...options, progress }, true);
  const work = { exact: 1, numeric: NUMERIC[scenario.model.type], simulation: SIMULATION };
  const prices = results.map(({ metrics, policy }) =>
    policy ? POLICY_CURVE : Math.max(...metricsNeeded(searcher.goal).map((name) => work[metrics[name].method])),
  );
  const shared = evaluations * Math.max(...prices);
  const each = scenario.entries.map((entry, index) => {
    evaluations = 0;
    searcher.search(entry, { rough: true, from: results[index].parameters });
    return evaluations * prices[index];
  });
  return { shared, each };
}

/** Decides which rivals are searched again, and how many resamples are drawn, within the budgets. */
export function planWork(
  given: Omit<Baseline, "searched">,
  shifts: number,
  lists: ClaimsList[],
  asked: { samples?: number; thorough?: boolean },
): WorkPlan {
  const { results, best } = given;
  if (asked.thorough) {
    const all = { ...given, searched: [...results.keys()] };
    return {
      tornado: all,
      bootstrap: all,
      samples: lists.length > 0 ? (asked.samples ?? MOST_SAMPLES) : 0,
      warnings: [],
    };
  }
  const { shared, each } = searchWork(given);
  const building = lists.reduce((sum, { amounts }) => sum + amounts.length / AMOUNTS_PER_UNIT, 0);
  const cost = (searched: number[]) => searched.reduce((sum, index) => sum + each[index], shared + building);
  const distance = (index: number) => Math.abs(results[index].score - results[best].score);
  const rivals = [...results.keys()].filter((index) => index !== best).sort((a, b) => distance(a) - distance(b));
  function within(allowance: number): Baseline {
    const searched = [best];
    for (const rival of rivals) if (cost(searched) + each[rival] <= allowance) searched.push(rival);
    return { ...given, searched };
  }
  const [tornado, bootstrap] = [within(TORNADO_BUDGET / shifts), within(BOOTSTRAP_BUDGET / ENOUGH_SAMPLES)];
  const affordable = Math.min(MOST_SAMPLES, Math.floor(BOOTSTRAP_BUDGET / cost(bootstrap.searched)));
  const usual = affordable < FEWEST_SAMPLES / 3 ? 0 : Math.max(FEWEST_SAMPLES, affordable);
  const samples = lists.length > 0 ? (asked.samples ?? usual) : 0;

  const held = ({ searched }: Baseline) =>
    listOf(
      results
        .filter(
          ({ parameters }, index) =>
            !searched.includes(index) && Object.keys(parameters).length > 0 && !results[index].policy,
        )
        .map(({ label }) => label),
    );
  const [inTornado, inBootstrap] = [held(tornado), samples > 0 ? held(bootstrap) : ""];
  const savings = [
    inTornado && `the parameters of ${inTornado} are not searched again when an input moves`,
    inBootstrap && `the parameters of ${inBootstrap} are not searched again in the resamples`,
    lists.length > 0 &&
      asked.samples === undefined &&
      samples < ENOUGH_SAMPLES &&
      (samples > 0
        ? `only ${samples} resamples are drawn, so that the intervals are coarse`
        : "the claims are not resampled"),
  ].filter((saving): saving is string => Boolean(saving));
  const warnings = [`To save time, ${savings.join("; ")}. The command finetti sensitivity --thorough does it all.`];
  return { tornado, bootstrap, samples, warnings: savings.length > 0 ? warnings : [] };
}
