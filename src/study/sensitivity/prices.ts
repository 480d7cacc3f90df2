import type { ModelType } from "../../models/model.js";
import { metricsNeeded } from "../goal.js";
import { createSearcher } from "../searcher.js";
import { spacesOf } from "../space.js";
import type { Baseline } from "./decide.js";

/**
 * Work is counted, never timed, so that a scenario gives the same study on any machine. The unit is one rough
 * evaluation of a closed form.
 */
const NUMERIC: Record<ModelType, number> = {
  "compound-poisson": 10,
  brownian: 10,
  "annual-loss": 1,
  "compound-poisson-group": 200,
  "brownian-pair": 2000,
  "shared-claims": 200,
};
const SIMULATION = 400;
const POLICY_CURVE = 3000;
/** Ruin by a horizon inverts a transform, which takes many solutions. */
const BY_HORIZON = 8;
/** An answer to the full tolerance, against a rough one. */
const IN_FULL = { exact: 1, numeric: 8, simulation: 60 };
/** Evaluations for each parameter. */
const CALLS = { scan: 60, polish: 12 };

/** The work of each step for one entry. */
export interface Price {
  hold: number;
  climb: number;
  /** On top of the climb. */
  scan: number;
  score: number;
  polish: number;
}

/** The work of deciding again: that of the constraints' yardsticks, and each entry's. Climbs are counted in a trial. */
export function pricesOf({ scenario, options, results }: Omit<Baseline, "efforts" | "finish">) {
  let evaluations = 0;
  const progress = (_: string, share?: number) => {
    if (share === undefined) evaluations++;
  };
  const searcher = createSearcher(scenario, { ...options, progress }, true);
  const forYardsticks = evaluations;
  const work = { exact: 1, numeric: NUMERIC[scenario.model.type], simulation: SIMULATION };
  const each = results.map(({ metrics, policy, parameters }, index): Price => {
    const entry = scenario.entries[index];
    const costs = metricsNeeded(searcher.goal).map((name) => {
      const { method } = metrics[name];
      const rough = work[method] * (name === "ruinProbabilityByHorizon" && method === "numeric" ? BY_HORIZON : 1);
      return { rough: policy ? POLICY_CURVE : rough, full: IN_FULL[method] };
    });
    const hold = Math.max(...costs.map(({ rough }) => rough));
    const score = Math.max(...costs.map(({ rough, full }) => rough * full));
    const { length } = spacesOf(scenario, entry, parameters)[0].space.axes;
    if (length === 0) return { hold, climb: hold, scan: hold, score, polish: score };
    evaluations = 0;
    searcher.search(entry, { rough: true, from: parameters });
    const climb = evaluations * hold;
    return {
      hold,
      climb,
      scan: climb + CALLS.scan * length * hold,
      score,
      polish: climb + CALLS.polish * length * score,
    };
  });
  return { shared: forYardsticks * Math.max(...each.map(({ hold }) => hold)), each };
}
