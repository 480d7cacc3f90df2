import { memoized } from "../../numerics/memoize.js";
import { Random } from "../../numerics/random.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Agenda, Task } from "../agenda.js";
import { movableOf } from "../descriptor.js";
import { parameterAt } from "../optimize/space.js";
import type { Result } from "../results.js";
import { type ClaimsList, samplesOf } from "./claims-lists.js";
import { type Baseline, decide, ifPossible } from "./decide.js";
import { counterOf, resampled } from "./resample.js";
import type { Bootstrap, Quantity } from "./robustness.js";

const CONFIDENCE = 0.9;

/** The order statistics at (n + 1) × 5% from each end, which need no arithmetic on values that may be infinite. */
function percentileInterval(values: number[]): { low: number; high: number } {
  const sorted = Float64Array.from(values).sort();
  const outside = Math.max(0, Math.round(((sorted.length + 1) * (1 - CONFIDENCE)) / 2) - 1);
  return { low: sorted[outside], high: sorted[sorted.length - 1 - outside] };
}

/** The recommended strategy's optimum in a resample, and the label of the winner. */
type Draw = Pick<Result, "parameters" | "score"> & { winner?: string };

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
    return (
      decision && { parameters: decision.own.parameters, score: decision.own.score, winner: decision.winner?.label }
    );
  },
};

/**
 * Efron's percentile bootstrap: draws the claims again, and decides again. Resamples that make no valid scenario are not
 * counted.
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
    return {
      samples: draws.length,
      seed: request.seed,
      confidence: CONFIDENCE,
      drawsRate: lists.some(({ path }) => counterOf(scenario.document, path)),
      refitsTail: lists.some(({ law: { tail } }) => tail && (tail.shape === undefined || tail.scale === undefined)),
      held: [],
      intervals: [
        ...parameters.map((parameter) => ({
          ...parameter,
          ...percentileInterval(draws.flatMap((draw) => parameterAt(draw.parameters, parameter.name) ?? [])),
        })),
        { ...score, ...percentileInterval(draws.map((draw) => draw.score)) },
      ],
      wins: baseline.results.map(({ label }) => ({
        label,
        share: draws.filter(({ winner }) => winner === label).length / draws.length,
      })),
    };
  };
}
