import type { StudyContext } from "../context.js";
import { listOf } from "../format.js";
import type { ClaimsList } from "./claims-lists.js";
import type { Baseline, Effort } from "./decide.js";
import { pricesOf } from "./prices.js";

/** In the microseconds of `pricesOf`. */
const TORNADO_BUDGET = 2.5e6;
const BOOTSTRAP_BUDGET = 2.5e6;
const OVERRUN = 10;
const WORK_PER_AMOUNT = 2;

/** With 19, the lowest and the highest make a 90% interval. */
export const FEWEST_SAMPLES = 19;
const ENOUGH_SAMPLES = 50;
const MOST_SAMPLES = 200;

export interface WorkPlan {
  tornado: Baseline;
  bootstrap: Baseline;
  samples: number;
  /** The tornado would take far more than its budget, even at the least effort. */
  slow: boolean;
  /** What was left out to save time. */
  warnings: string[];
}

/** The labels of the entries that have parameters to search, and keep them. */
export function heldIn({ results, efforts }: Baseline): string[] {
  return results.filter((_, index) => efforts[index] === "hold").map(({ label }) => label);
}

function savingsIn({ tornado, bootstrap, samples }: Omit<WorkPlan, "slow" | "warnings">, cutShort: boolean): string[] {
  const [inTornado, inBootstrap] = [heldIn(tornado), samples > 0 ? heldIn(bootstrap) : []].map(listOf);
  const savings = [
    inTornado && `the parameters of ${inTornado} are not searched again when an input moves`,
    inBootstrap && `the parameters of ${inBootstrap} are not searched again in the resamples`,
    cutShort &&
      (samples > 0
        ? `only ${samples} resamples are drawn, so that the intervals are coarse`
        : "the claims are not resampled"),
  ].filter(Boolean);
  return savings.length > 0
    ? [`To save time, ${savings.join("; ")}. The command finetti sensitivity --thorough does it all.`]
    : [];
}

/** Decides how hard each strategy is searched again, and how many resamples are drawn, within the budgets. */
export function planWork(
  context: StudyContext,
  given: Omit<Baseline, "efforts" | "finish">,
  shifts: number,
  lists: ClaimsList[],
  asked: { samples?: number; thorough?: boolean },
): WorkPlan {
  const { results, best } = given;
  if (asked.thorough) {
    const efforts = results.map((): Effort => "scan");
    return {
      tornado: { ...given, efforts, finish: "polish" },
      bootstrap: { ...given, efforts, finish: "score" },
      samples: lists.length > 0 ? (asked.samples ?? MOST_SAMPLES) : 0,
      slow: false,
      warnings: [],
    };
  }
  const { shared, each } = pricesOf(context, results);
  const building = lists.reduce((sum, { amounts }) => sum + amounts.length * WORK_PER_AMOUNT, 0);
  function cost({ efforts, finish }: Baseline): number {
    const searches = efforts.map((effort, index) => {
      const { hold, climb, scan } = each[index];
      return { hold, climb, scan: climb + scan }[effort];
    });
    return searches.reduce(
      (sum, work) => sum + work,
      shared + building + (finish === "rough" ? 0 : each[best][finish]),
    );
  }
  const distance = (index: number) => Math.abs(results[index].score - results[best].score);
  const rivals = [...results.keys()].filter((index) => index !== best).sort((a, b) => distance(a) - distance(b));

  /** Takes each step that the allowance still covers, the most telling first. */
  function within(allowance: number, finish: Baseline["finish"]): Baseline {
    const efforts = each.map(({ hold, climb }, index): Effort => (index === best || climb === hold ? "climb" : "hold"));
    let plan: Baseline = { ...given, efforts, finish };
    // Where the least effort already overruns, a little more is not missed.
    const most = Math.max(allowance, 1.25 * cost(plan));
    function attempt(change: Partial<Baseline>): void {
      if (cost({ ...plan, ...change }) <= most) plan = { ...plan, ...change };
    }
    if (finish === "score") attempt({ finish: "polish" });
    for (const index of rivals) attempt({ efforts: plan.efforts.with(index, "climb") });
    // A resample's scans would cost resamples, which tell more.
    if (finish === "rough") return plan;
    for (const index of [best, ...rivals]) attempt({ efforts: plan.efforts.with(index, "scan") });
    return plan;
  }
  const tornado = within(TORNADO_BUDGET / shifts, "score");
  const bootstrap = within(BOOTSTRAP_BUDGET / ENOUGH_SAMPLES, "rough");
  const affordable = Math.min(MOST_SAMPLES, Math.floor(BOOTSTRAP_BUDGET / cost(bootstrap)));
  const usual = affordable < FEWEST_SAMPLES / 3 ? 0 : Math.max(FEWEST_SAMPLES, affordable);
  const samples = lists.length > 0 ? (asked.samples ?? usual) : 0;
  const plan = { tornado, bootstrap, samples };
  const cutShort = lists.length > 0 && asked.samples === undefined && samples < ENOUGH_SAMPLES;
  return { ...plan, slow: shifts * cost(tornado) > OVERRUN * TORNADO_BUDGET, warnings: savingsIn(plan, cutShort) };
}
