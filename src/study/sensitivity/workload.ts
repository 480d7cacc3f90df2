import { CLOSED_FORM_COST, type Cost } from "../../contracts/engine.js";
import type { Entry } from "../../scenario/scenario.js";
import { measureEntry, type StudyContext } from "../context.js";
import { spacesOf } from "../optimize/space.js";
import type { Result } from "../results.js";
import type { ClaimsList } from "./claims-lists.js";
import type { Baseline } from "./decide.js";

/** With 19, the lowest and the highest make a 90% interval. */
export const FEWEST_SAMPLES = 19;
const USUAL_SAMPLES = 200;
/** On closed forms, the tornado scans the rivals too, while the strategies have at most this many parameters in all. */
const FEW_PARAMETERS = 4;
/** What all resamples together may hold of each thing that makes a decision slow. Each comes to about ten seconds. */
const RESAMPLED = { amounts: 4e6, expensiveParameters: 200, steps: 8e7 };
/** The resamples where each must weigh several programmes, or draw its years again. With 39, the second from each end counts. */
const FEW_SAMPLES = { programmes: 39, drawnYears: FEWEST_SAMPLES };
/** A report leaves out a tornado whose decisions each take more steps than this, for half a minute in all. */
const MOST_STEPS_IN_REPORT = 8e6;

/** How hard each strategy is searched again, and how many resamples are drawn. */
export interface Workload {
  tornado: Baseline;
  bootstrap: Baseline;
  samples: number;
  slow: boolean;
  /** What was left out to save time. */
  warnings: string[];
}

/** What it takes to search an entry. */
interface Demand extends Cost {
  parameters: number;
  /** Those of one rough simulation, for each parameter. */
  steps: number;
  /** How many programmes are climbed from, if it has optional quotes. */
  programmes: number;
}

function demandOf(context: StudyContext, entry: Entry, result: Result): Demand {
  const { scenario, request } = context;
  const { score, constraints } = scenario.objective;
  const needed = [...new Set([...score.metrics, ...constraints.map(({ metric }) => metric)])];
  const parameters = spacesOf(scenario, entry, result.parameters)[0].space.axes.length;
  const programmes = result.renewal ? 1 + result.renewal.nextBest.length : 0;
  let steps = 0;
  const counting = { ...context, request: { ...request, onSteps: (more: number) => (steps += more) } };
  const { cost = CLOSED_FORM_COST } = measureEntry(counting, entry, result.parameters, needed, true);
  return { ...cost, parameters, steps: steps * parameters * (programmes || 1), programmes };
}

/** The recommendation is scanned where rough answers are cheap or it has quotes, and its rivals only where all is in closed form. */
function isScanned(demands: Demand[], entry: number, best: number): boolean {
  if (entry === best) return demands[best].rough === "cheap" || demands[best].programmes > 0;
  const parameters = demands.reduce((sum, demand) => sum + demand.parameters, 0);
  return parameters <= FEW_PARAMETERS && demands.every(({ roughError }) => roughError === 0);
}

function isPolished({ rough, full, parameters, programmes }: Demand): boolean {
  if (programmes > 0) return false;
  return rough === "cheap" || parameters <= (full === "cheap" ? 1 : 0);
}

function affordableSamples(demands: Demand[], steps: number, lists: ClaimsList[]): number {
  const amounts = lists.reduce((sum, list) => sum + list.amounts.length, 0);
  const expensive = demands.reduce((sum, { rough, parameters }) => sum + (rough === "expensive" ? parameters : 0), 0);
  const most = Math.min(
    USUAL_SAMPLES,
    RESAMPLED.amounts / amounts,
    RESAMPLED.expensiveParameters / expensive,
    RESAMPLED.steps / steps,
    demands.some(({ programmes }) => programmes > 1) ? FEW_SAMPLES.programmes : Infinity,
    demands.some(({ drawsYears }) => drawsYears) ? FEW_SAMPLES.drawnYears : Infinity,
  );
  return most < FEWEST_SAMPLES ? 0 : Math.floor(most);
}

function fewerSamples(samples: number): string {
  const saving = samples > 0 ? `only ${samples} resamples are drawn` : "the claims are not resampled";
  return `To save time, ${saving}. The command finetti sensitivity --samples ${USUAL_SAMPLES} draws them all.`;
}

export function workloadOf(
  context: StudyContext,
  { results, best }: Pick<Baseline, "results" | "best">,
  lists: ClaimsList[],
  asked: { samples?: number; thorough?: boolean; brief?: boolean },
): Workload {
  const baseline = (finish: Baseline["finish"], scans: (entry: number) => boolean): Baseline => ({
    results,
    best,
    revisits: results.map((_, entry) => (scans(entry) ? "scan" : "climb")),
    finish,
  });
  const drawn = (usual: number) => (lists.length > 0 ? (asked.samples ?? usual) : 0);
  if (asked.thorough) {
    const [tornado, bootstrap] = [baseline("polish", () => true), baseline("score", () => true)];
    return { tornado, bootstrap, samples: drawn(USUAL_SAMPLES), slow: false, warnings: [] };
  }
  const demands = results.map((result, entry) => demandOf(context, context.scenario.entries[entry], result));
  const steps = demands.reduce((sum, demand) => sum + demand.steps, 0);
  const affordable = affordableSamples(demands, steps, lists);
  const samples = drawn(asked.brief && affordable ? Math.max(FEWEST_SAMPLES, affordable >> 1) : affordable);
  const isCut = lists.length > 0 && asked.samples === undefined && affordable < USUAL_SAMPLES;
  return {
    tornado: baseline(isPolished(demands[best]) ? "polish" : "score", (entry) => isScanned(demands, entry, best)),
    bootstrap: baseline("rough", () => false),
    samples,
    slow: steps > MOST_STEPS_IN_REPORT,
    warnings: isCut ? [fewerSamples(samples)] : [],
  };
}
