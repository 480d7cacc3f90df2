import { memoized } from "../../numerics/memoize.js";
import { Random } from "../../numerics/random.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Agenda, Task } from "../agenda.js";
import { movableOf } from "../descriptor.js";
import { parameterAt } from "../optimize/space.js";
import type { Result } from "../results.js";
import { type ClaimsList, samplesOf } from "./claims-lists.js";
import { type Baseline, decide, ifPossible, rescore } from "./decide.js";
import { otherProgramme } from "./programme.js";
import { counterOf, resampled } from "./resample.js";
import type { Bootstrap, Quantity } from "./robustness.js";
import { yearTablesOf } from "./year-tables.js";

const CONFIDENCE = 0.9;

/** The order statistics at (n + 1) × 5% from each end, which need no arithmetic on values that may be infinite. */
function percentileInterval(values: number[]): { low: number; high: number } {
  const sorted = Float64Array.from(values).sort();
  const outside = Math.max(0, Math.round(((sorted.length + 1) * (1 - CONFIDENCE)) / 2) - 1);
  return { low: sorted[outside], high: sorted[sorted.length - 1 - outside] };
}

/** The decision in one resample. */
interface Draw {
  /** That of the recommended strategy. Missing where it cannot meet the constraints. */
  optimum?: Pick<Result, "parameters" | "score">;
  /** Missing where no strategy can. */
  winner?: string;
  isKeptFeasible: boolean;
  isSameProgramme: boolean;
}

const known = new WeakMap<Scenario, Map<string, ClaimsList[]>>();

export const resample: Task<{ baseline: Baseline; sample: number }, Draw | undefined> = {
  name: "resample",
  doing: "resampling the data",
  run(context, { baseline, sample }) {
    const { scenario, request } = context;
    const revision = resampled(
      movableOf(scenario),
      memoized(known, scenario, "", 1, () => samplesOf(scenario)),
      new Random(`${request.seed} bootstrap`, sample),
    );
    const decision = ifPossible(() => decide(context, baseline, revision));
    if (!decision) return undefined;
    const { searcher, own, winner } = decision;
    const recommended = baseline.results[baseline.best];
    const isLimited = searcher.goal.limits.length > 0 && !recommended.policy;
    const kept = isLimited ? ifPossible(() => rescore(searcher, baseline.best, recommended, true)) : own;
    const found = [own, kept].find((result) => result?.feasible);
    return {
      optimum: found && { parameters: found.parameters, score: found.score },
      winner: (winner ?? found)?.label,
      isKeptFeasible: kept?.feasible ?? false,
      isSameProgramme: found !== undefined && !otherProgramme(context, baseline, found),
    };
  },
};

/**
 * Efron's percentile bootstrap: draws the claims again, and decides again. Resamples that make no valid scenario are not
 * counted. One in which a strategy cannot meet the constraints gives it no optimum.
 */
export function bootstrap(
  agenda: Agenda,
  baseline: Baseline,
  samples: number,
  { parameters, score }: { parameters: Quantity[]; score: Quantity },
): () => Bootstrap | undefined {
  const { scenario, request } = agenda.context;
  const lists = samplesOf(scenario);
  const later = Array.from({ length: samples }, (_, sample) => agenda.add(resample, { baseline, sample }));
  return () => {
    const draws = later.flatMap((draw) => draw() ?? []);
    if (draws.length === 0) return undefined;
    const shareOf = (test: (draw: Draw) => boolean): number => draws.filter(test).length / draws.length;
    const optima = draws.flatMap(({ optimum }) => optimum ?? []);
    const interval = (quantity: Quantity, values: number[]) =>
      values.length > 0 ? { ...quantity, ...percentileInterval(values) } : [];
    const valuesOf = ({ name }: Quantity) => optima.flatMap((optimum) => parameterAt(optimum.parameters, name) ?? []);
    const scores = optima.map((optimum) => optimum.score);
    return {
      samples: draws.length,
      seed: request.seed,
      confidence: CONFIDENCE,
      drawsRate: lists.some(({ path }) => counterOf(scenario.document, path)),
      refitsTail: lists.some(({ law: { tail } }) => tail && (tail.shape === undefined || tail.scale === undefined)),
      drawsYears: yearTablesOf(movableOf(scenario), lists).length > 0,
      infeasible: shareOf(({ winner }) => winner === undefined),
      ...(!baseline.results[baseline.best].policy && { keptFeasible: shareOf((draw) => draw.isKeptFeasible) }),
      ...(baseline.results[baseline.best].renewal && { sameProgramme: shareOf((draw) => draw.isSameProgramme) }),
      optima: optima.length,
      held: [],
      intervals: [
        ...parameters.map((parameter) => interval(parameter, valuesOf(parameter))),
        interval(score, scores),
      ].flat(),
      wins: baseline.results.map(({ label }) => ({ label, share: shareOf(({ winner }) => winner === label) })),
    };
  };
}
