import type { StudyContext } from "../context.js";
import type { ClaimsList } from "./claims-lists.js";
import type { Baseline } from "./decide.js";
import { pricesOf } from "./prices.js";

/**
 * In the microseconds of `pricesOf`, which leave out that every move has new laws to tabulate. The tornado polishes and
 * scans the recommendation while it stays within `tornado`, and scans the rivals too while within `rivals`.
 */
const BUDGETS = { tornado: 2e6, rivals: 4e5, bootstrap: 8e6 };
/** A report leaves out a tornado that takes this much even at the least effort. */
const TOO_SLOW = 25e6;
const WORK_PER_AMOUNT = 2;

/** With 19, the lowest and the highest make a 90% interval. */
export const FEWEST_SAMPLES = 19;
const USUAL_SAMPLES = 200;

export interface WorkPlan {
  tornado: Baseline;
  bootstrap: Baseline;
  samples: number;
  slow: boolean;
  /** What was left out to save time. */
  warnings: string[];
}

function fewerSamples(samples: number): string {
  const saving = samples > 0 ? `only ${samples} resamples are drawn` : "the claims are not resampled";
  return `To save time, ${saving}. The command finetti sensitivity --samples ${USUAL_SAMPLES} draws them all.`;
}

/** Decides how hard each strategy is searched again, and how many resamples are drawn, within the budgets. */
export function planWork(
  context: StudyContext,
  given: Pick<Baseline, "results" | "best">,
  shifts: number,
  lists: ClaimsList[],
  asked: { samples?: number; thorough?: boolean },
): WorkPlan {
  const { results, best } = given;
  const baseline = (finish: Baseline["finish"], scans: (entry: number) => boolean): Baseline => ({
    ...given,
    efforts: results.map((_, entry) => (scans(entry) ? "scan" : "climb")),
    finish,
  });
  const drawn = (usual: number) => (lists.length > 0 ? (asked.samples ?? usual) : 0);
  if (asked.thorough) {
    const [tornado, bootstrap] = [baseline("polish", () => true), baseline("score", () => true)];
    return { tornado, bootstrap, samples: drawn(USUAL_SAMPLES), slow: false, warnings: [] };
  }
  const { shared, each } = pricesOf(context, results);
  const building = lists.reduce((sum, { amounts }) => sum + amounts.length * WORK_PER_AMOUNT, 0);
  const cost = ({ efforts, finish }: Baseline): number =>
    each.reduce(
      (sum, { climb, scan }, entry) => sum + climb + (efforts[entry] === "scan" ? scan : 0),
      shared + building + (finish === "rough" ? 0 : each[best][finish]),
    );

  const least = baseline("score", () => false);
  // Where the least effort already overruns, a little more is not missed.
  const allowance = Math.max(BUDGETS.tornado, 1.25 * shifts * cost(least));
  const efforts: [Baseline, budget: number][] = [
    [baseline("polish", () => true), BUDGETS.rivals],
    [baseline("polish", (entry) => entry === best), allowance],
    [baseline("polish", () => false), allowance],
  ];
  const tornado = efforts.find(([plan, budget]) => shifts * cost(plan) <= budget)?.[0] ?? least;
  const bootstrap = baseline("rough", () => false);
  const affordable = Math.min(USUAL_SAMPLES, Math.floor(BUDGETS.bootstrap / cost(bootstrap)));
  const samples = drawn(affordable < FEWEST_SAMPLES ? 0 : affordable);
  const isCut = lists.length > 0 && asked.samples === undefined && samples < USUAL_SAMPLES;
  return {
    tornado,
    bootstrap,
    samples,
    slow: shifts * cost(least) > TOO_SLOW,
    warnings: isCut ? [fewerSamples(samples)] : [],
  };
}
