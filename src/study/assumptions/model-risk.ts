import type { Agenda } from "../agenda.js";
import { descriptorOf } from "../descriptor.js";
import { type Comparison, recommended } from "../results.js";
import { ifPossible } from "../sensitivity/decide.js";
import { type Trial, tryTranslation, tryVariant } from "./trials.js";
import { type Variant, variantsOf } from "./variants.js";

/** The decision under one reading of the claims data. */
export interface ModelRiskRow extends Omit<Variant, "changes">, Trial {
  /** The position of the row whose decision is kept here. It is this row's own, where the two are the same. */
  keeps: number;
}

/** How much the decision depends on the reading of the claims data, with the premium held. */
export interface ModelRisk {
  /** The metric that `kept.risk` gives. */
  risk?: string;
  /** The position of the scenario's own reading. */
  own: number;
  rows: ModelRiskRow[];
  notes: string[];
}

const translated = (name: string, label: string) =>
  `This model's counts can only be Poisson, so the last two rows take ${label} alone to the nearest model that allows others (${name.toLowerCase()}). Its rule and figures differ for that reason too: compare those two rows only with each other. The rule kept in the last is that of the row above.`;

/** Notes the work on the agenda, and returns the way to its result. There is none without a choice of readings. */
export function planModelRisk(agenda: Agenda, comparison: Comparison): () => ModelRisk | undefined {
  const { scenario } = agenda.context;
  const { results } = comparison;
  const best = recommended(comparison);
  const { analysis, tradeOff } = descriptorOf(scenario);
  if (best === null || analysis.tooSlow?.(scenario.model)) return () => undefined;
  const { variants, beyondModel, notes } = variantsOf(scenario);
  if (variants.length < 2 && !beyondModel) return () => undefined;
  const risk = tradeOff?.find(
    (name) => results[best].metrics[name] && !scenario.objective.score.metrics.includes(name),
  );
  const trials = variants.map(({ changes }) => agenda.add(tryVariant, { results, best, changes, risk }));
  const pair = beyondModel ? agenda.add(tryTranslation, { best, dispersion: beyondModel, risk }) : undefined;
  return () => {
    const outcomes = variants.map(({ changes, ...variant }, at) => ({
      variant,
      changes,
      trial: ifPossible(trials[at]),
    }));
    const found = outcomes.filter(({ trial }) => trial);
    const own = found.findIndex(({ changes }) => !changes);
    const rows = found.flatMap(({ variant, trial }): ModelRiskRow[] =>
      trial ? [{ ...variant, ...trial, keeps: own }] : [],
    );
    const other = pair && ifPossible(pair);
    const more = (other?.trials ?? []).map(
      (trial, at): ModelRiskRow => ({
        label: `${other?.name}, ${at ? "dispersed" : "Poisson"} counts`,
        tailed: rows[own].tailed,
        dispersed: at > 0,
        ...trial,
        keeps: rows.length,
      }),
    );
    const gaps = [
      ...outcomes.flatMap(({ variant, trial }) =>
        trial ? [] : `This cannot be computed: ${variant.label.toLowerCase()}.`,
      ),
      ...(other ? [translated(other.name, results[best].label)] : []),
      ...(pair && !other ? ["They cannot be tried with this model and strategy."] : []),
    ];
    return rows.length + more.length > 1
      ? { risk, own, rows: [...rows, ...more], notes: [...notes, ...gaps] }
      : undefined;
  };
}
