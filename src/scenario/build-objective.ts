import type { Basis } from "../contracts/basis.js";
import type { Metric } from "../contracts/metric.js";
import type { Constraint, Objective, Score } from "../contracts/objective.js";
import { attempt } from "../fields/notes.js";
import { check } from "../fields/section.js";
import { InputError } from "../input-error.js";
import { listed } from "../wording.js";
import type { ReadContext } from "./model-reader.js";
import { metricsOf } from "./model-reader.js";
import { type Goal, metricsSchema, type ObjectiveDocument, objectiveSchema } from "./objective-schema.js";
import { BASIS_TERMS } from "./scenario-schema.js";

function scoreOf(goal: Goal, known: Record<string, Metric>, { catalog, model }: ReadContext): Score {
  if (typeof goal !== "string") {
    if (Object.values(goal).some(Boolean)) return catalog.weightedSum(goal);
    throw new InputError("no metric has a weight, so every strategy would score the same. Give one a weight.");
  }
  const score = catalog.scores.findLast(({ name }) => name === goal) ?? catalog.weightedSum({ [goal]: 1 });
  const foreign = score.metrics.filter((metric) => !Object.hasOwn(known, metric));
  if (foreign.length === 0) return score;
  throw new InputError(`${goal} reads ${listed(foreign, "and")}, which the ${model.type} model lacks.`);
}

function constraintsOf({ subjectTo = {} }: ObjectiveDocument, { catalog, notes }: ReadContext): Constraint[] {
  return Object.entries(subjectTo).flatMap(([metric, limits]) => {
    const path = ["objective", "subjectTo", metric];
    if (Object.keys(limits).length === 0) notes.faults.push({ path, text: "no limit is given. Add min or max." });
    if (limits.min > limits.max) {
      notes.faults.push({ path, text: `min, ${limits.min}, is above max, ${limits.max}. Swap them.` });
    }
    return catalog.constraints
      .filter(({ name }) => name in limits)
      .map((kind) => ({ metric, kind, given: limits[kind.name] }));
  });
}

/** The model's first metric; or the first one listed, when the scenario has no basis for the model's. */
function defaultGoal(shown: string[] | undefined, known: Record<string, Metric>, basis: Basis): ObjectiveDocument {
  const [first] = Object.keys(known);
  const name = shown && known[first].needs.some((term) => Number.isNaN(basis[term])) ? shown[0] : first;
  return known[name].better === "higher" ? { maximize: name } : { minimize: name };
}

/** The metrics shown when a scenario lists none: the main ones that its basis allows. */
function defaultMetrics(known: Record<string, Metric>, basis: Basis): string[] {
  return Object.entries(known)
    .filter(([, { needs, onRequest }]) => !onRequest && needs.every((term) => !Number.isNaN(basis[term])))
    .map(([name]) => name);
}

function requireBasis(metrics: string[], known: Record<string, Metric>, { basis, notes }: ReadContext): void {
  for (const term of Object.keys(BASIS_TERMS) as (keyof Basis)[]) {
    const user = Number.isNaN(basis[term]) && metrics.find((metric) => known[metric].needs.includes(term));
    if (!user) continue;
    const text = `"${term}" is missing, and the metric ${user} needs it. Add it at the top level: ${BASIS_TERMS[term]}.`;
    notes.faults.push({ path: [term], text });
  }
}

/** The objective and the metrics to show beside their plain form, or undefined once their faults are noted. */
export function buildObjective(input: { objective?: unknown; metrics?: unknown }, context: ReadContext) {
  const { basis, catalog, notes } = context;
  const known = metricsOf(context);
  const names = Object.keys(known);
  const before = notes.faults.length;
  const document: { objective?: ObjectiveDocument; metrics?: string[] } = {};
  if (input.objective !== undefined) {
    document.objective = check(objectiveSchema(names, catalog), input.objective, ["objective"], notes);
  }
  if (input.metrics !== undefined) {
    document.metrics = check(metricsSchema(names), [input.metrics].flat(), ["metrics"], notes);
  }
  const { objective: stated = {}, metrics: shown } = document;
  if (stated.maximize && stated.minimize) {
    const text =
      "maximize and minimize do not go together. Keep one, and give what you want less of a negative weight.";
    notes.faults.push({ path: ["objective", "minimize"], text });
  }
  if (notes.faults.length > before) return undefined;

  const goals = stated.maximize || stated.minimize ? stated : defaultGoal(shown, known, basis);
  const sense = goals.maximize ? "maximize" : "minimize";
  const score = attempt(notes, ["objective", sense], () => scoreOf(goals[sense] as Goal, known, context));
  if (!score) return undefined;
  const objective: Objective = { sense, score, constraints: constraintsOf(stated, context) };
  const needed = [...score.metrics, ...objective.constraints.map(({ metric }) => metric)];
  const metrics = [...new Set([...(shown ?? defaultMetrics(known, basis)), ...needed])];
  requireBasis(metrics, known, context);
  return { objective, metrics, document };
}
