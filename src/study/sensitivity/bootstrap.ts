import { Random } from "../../numerics/random.js";
import { movableOf } from "../descriptor.js";
import { parameterAt } from "../optimize/space.js";
import { DEFAULT_SEED } from "../options.js";
import type { ClaimsList } from "./claims-lists.js";
import { type Baseline, type Decision, decide, ifPossible, quiet } from "./decide.js";
import { atChargedPremiums, type Movable, type Revision, unchanged, withAmounts } from "./moves.js";
import type { Bootstrap, Quantity } from "./robustness.js";
import { heldIn } from "./work.js";

const CONFIDENCE = 0.9;

/** The order statistics at (n + 1) × 5% from each end, which need no arithmetic on values that may be infinite. */
function percentileInterval(values: number[]): { low: number; high: number } {
  const sorted = Float64Array.from(values).sort();
  const outside = Math.max(0, Math.round(((sorted.length + 1) * (1 - CONFIDENCE)) / 2) - 1);
  return { low: sorted[outside], high: sorted[sorted.length - 1 - outside] };
}

function resampled(source: Movable, lists: ClaimsList[], random: Random): Revision {
  const drawn = lists.reduce((revision, list) => {
    const { amounts } = list;
    const draw = () => amounts[Math.floor(random.uniform() * amounts.length)];
    return withAmounts(revision, list, Float64Array.from({ length: amounts.length }, draw));
  }, unchanged(source));
  return atChargedPremiums(drawn, source);
}

/**
 * Efron's percentile bootstrap: draws each list of claims again with replacement, and decides again. Resamples that
 * make no valid scenario are not counted.
 */
export function bootstrap(
  baseline: Baseline,
  lists: ClaimsList[],
  samples: number,
  { parameters, score }: { parameters: Quantity[]; score: Quantity },
): Bootstrap | undefined {
  const seed = String(baseline.options.seed ?? DEFAULT_SEED);
  const random = new Random(`${seed} bootstrap`);
  const decisions: Omit<Decision, "searcher">[] = [];
  for (let sample = 0; sample < samples; sample++) {
    baseline.options.progress?.("resampling the claims", sample / samples);
    random.startPath(sample);
    const decision = ifPossible(() => decide(quiet(baseline), resampled(movableOf(baseline.scenario), lists, random)));
    if (decision) decisions.push({ own: decision.own, winner: decision.winner });
  }
  if (decisions.length === 0) return undefined;
  const optima = decisions.map(({ own }) => own);
  return {
    samples: decisions.length,
    seed,
    confidence: CONFIDENCE,
    held: heldIn(baseline),
    intervals: [
      ...parameters.map((parameter) => ({
        ...parameter,
        ...percentileInterval(optima.flatMap((own) => parameterAt(own.parameters, parameter.name) ?? [])),
      })),
      { ...score, ...percentileInterval(optima.map((own) => own.score)) },
    ],
    wins: baseline.results.map(({ label }) => ({
      label,
      share: decisions.filter(({ winner }) => winner?.label === label).length / decisions.length,
    })),
  };
}
