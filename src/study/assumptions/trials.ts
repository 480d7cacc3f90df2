// Quick decisions under other readings of the claims, on the engines' rough answers.
import type { Unit } from "../../contracts/metric.js";
import { buildScenario } from "../../scenario/build.js";
import type { Tables } from "../../scenario/scenario.js";
import { describeAction } from "../advice/describe-action.js";
import type { Task } from "../agenda.js";
import { measureEntry, type StudyContext } from "../context.js";
import { descriptorOf } from "../descriptor.js";
import { showEstimate } from "../format.js";
import { lead } from "../optimize/rank.js";
import { createSearcher } from "../optimize/searcher.js";
import { spacesOf } from "../optimize/space.js";
import type { Result } from "../results.js";
import { claimsListsOf } from "../sensitivity/claims-lists.js";
import { type Decision, decide, ifPossible, type Revisit, rescore } from "../sensitivity/decide.js";
import type { Revision } from "../sensitivity/moves.js";
import type { Kept } from "../sensitivity/robustness.js";

export interface Trial {
  /** Missing when nothing meets the constraints. */
  best?: Pick<Result, "label" | "action" | "score">;
  /** Missing when the decision cannot be followed here, or is a policy curve. */
  kept?: Kept & { risk?: number };
}

/** A rough optimum is right to about so many digits. */
const ROUGH_DIGITS = 3;
/** A rival with more parameters than this keeps them, since its search would cost as much as all the rest. */
const MOST_CLIMBED = 2;

function roughAction(context: StudyContext, { label, parameters, policy }: Result): string {
  const { scenario } = context;
  const show = (value: number, unit: Unit) =>
    showEstimate({ value: Number(value.toPrecision(ROUGH_DIGITS)), error: 0, method: "numeric" }, unit, scenario);
  const [entry] = scenario.entries.filter((other) => other.label === label);
  return describeAction({ ...context, show }, entry, parameters, policy);
}

/** A decision, beside what comes of keeping an earlier one. */
function trialOf({ searcher, winner }: Omit<Decision, "own">, entry: number, earlier: Result, risk?: string): Trial {
  const { context } = searcher;
  const kept = earlier.policy ? undefined : ifPossible(() => rescore(searcher, entry, earlier, true));
  const gap = winner && kept ? lead(context.scenario, winner, kept).gap : 0;
  const top = kept?.feasible && (!winner || gap < 0) ? kept : winner;
  const best = top && { label: top.label, action: roughAction(context, top), score: top.score };
  if (!kept) return { best };
  const measured = (name: string) =>
    measureEntry(context, context.scenario.entries[entry], kept.parameters, [name], true).metrics[name]?.value;
  const { score, feasible } = kept;
  return { best, kept: { score, feasible, loss: Math.max(0, gap), risk: risk ? measured(risk) : undefined } };
}

/** Without `changes`, it is the recommendation itself. */
export const tryVariant: Task<
  { results: Result[]; best: number; changes?: Revision["changes"]; risk?: string },
  Trial
> = {
  name: "try-variant",
  doing: "trying other readings of the claims",
  run(context, { results, best, changes, risk = "" }) {
    const { label, action, score, metrics } = results[best];
    if (!changes)
      return { best: { label, action, score }, kept: { score, feasible: true, loss: 0, risk: metrics[risk]?.value } };
    const revisits = results.map(({ parameters }, index): Revisit => {
      const [{ space }] = spacesOf(context.scenario, context.scenario.entries[index], parameters);
      return index === best || space.axes.length <= MOST_CLIMBED ? "climb" : "hold";
    });
    const { document, tables } = context.scenario;
    const decision = decide(context, { results, best, revisits, finish: "rough" }, { document, tables, changes });
    return trialOf(decision, best, results[best], risk);
  },
};

/** The recommended strategy in another model, with Poisson counts and then with dispersed ones. */
export const tryTranslation: Task<
  { best: number; dispersion: number; risk?: string },
  { name: string; trials: Trial[] } | undefined
> = {
  name: "try-translation",
  doing: "trying other readings of the claims",
  run({ scenario, options }, { best, dispersion, risk }) {
    const { catalog, model } = scenario;
    const [poisson, dispersed] = [1, dispersion].map((index) =>
      descriptorOf(scenario).assumptions.withDispersion?.(model, scenario, best, index),
    );
    if (!poisson || !dispersed) return undefined;
    const [from] = claimsListsOf(scenario).map(({ path }) => path.join("."));
    const tables: Tables = Object.fromEntries(
      Object.entries(scenario.tables).map(([key, table]) => [key.replace(from, poisson.claims), table]),
    );
    let earlier: Result | undefined;
    const trials = [poisson, dispersed].map(({ document }) => {
      const other = { ...buildScenario(document, { catalog, tables }), metrics: [] };
      const searcher = createSearcher(other, options, true);
      const found = searcher.search(other.entries[0], { rough: true, from: earlier?.parameters });
      earlier ??= found;
      return trialOf({ searcher, winner: found.feasible ? found : undefined }, 0, earlier, risk);
    });
    return { name: poisson.name, trials };
  },
};
