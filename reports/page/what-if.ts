import type { Comparison, Frontier } from "../../src/study/results.js";
import type { PageData } from "../page-data.js";
import { scenarioText, selfContained } from "../scenario-text.js";
import type { Row } from "../sections/results-table.js";
import { amongComputed, bestRow, goalAfter } from "./choose.js";
import { download } from "./download.js";
import { createEngines } from "./engines.js";
import { watchForm } from "./form.js";
import { type Change, scenarioAfter, weightsAfter } from "./settings.js";
import type { ENGINE_TASKS, StudyInput } from "./tasks.js";
import { createView, type Outcome } from "./what-if-view.js";

const PRECOMPUTED = "plug-in, not recomputed";

function inputsKey(changes: Change[]): string {
  return changes.flatMap(({ kind, id, to }) => (kind === "input" ? `${id}=${to}` : [])).join();
}

/** Answers each change at once from the points already computed, and then exactly, from the engines in a worker. */
export function startWhatIf(
  section: HTMLElement,
  form: HTMLFormElement,
  { study, controls, recomputes }: PageData,
): void {
  const { comparison, plugins, options } = study;
  const view = createView(section, study);
  const engines = recomputes ? createEngines<typeof ENGINE_TASKS>() : undefined;
  const firstRows = comparison.results.map((result, entry): Row => ({ ...result, entry }));
  const builtIn = firstRows.filter(({ label }) => !plugins.includes(label)).map(({ entry }) => entry);
  const original: Outcome = {
    rows: firstRows,
    best: comparison.best,
    weights: study.objective.weights,
    verdict: comparison.recommendation,
    findings: comparison.findings,
    warnings: [],
  };
  let latest: Change[] = [];
  let traced: { inputs: string; frontier?: Frontier } | undefined;

  function job(task: keyof typeof ENGINE_TASKS, changes: Change[]): StudyInput {
    const { document, tables } = scenarioAfter(study, changes);
    // Labels are stated, since they depend on which strategies stand together.
    const strategies = builtIn.map((entry) => {
      const item = (document.strategies as (string | object)[])[entry];
      return { ...(typeof item === "string" ? { type: item } : item), label: firstRows[entry].label };
    });
    const axes = task === "frontier" && { x: study.frontier?.x, y: study.frontier?.y, sparse: true };
    return { document: { ...document, strategies }, tables, options: { ...options, ...axes } };
  }

  function nearest(changes: Change[]): Outcome {
    const goal = goalAfter(study, changes);
    return { ...amongComputed(study, goal), weights: goal.score.weights, warnings: [] };
  }

  /** The engines' results, beside those of the plug-ins, which compete only under the inputs that they were given. */
  function merged(
    changes: Change[],
    { results, best, recommendation, findings, quotes, warnings }: Comparison,
  ): Outcome {
    const sameInputs = inputsKey(changes) === "";
    const kept = sameInputs ? nearest(changes).rows : firstRows.map((row) => ({ ...row, score: Number.NaN }));
    const rows = kept.map((row): Row => {
      const result = results[builtIn.indexOf(row.entry)];
      return result ? { ...result, entry: row.entry } : { ...row, remark: PRECOMPUTED };
    });
    const own = best === null ? [] : [rows[builtIn[best]]];
    const rivals = sameInputs ? rows.filter(({ remark }) => remark) : [];
    const winner = bestRow([...own, ...rivals], goalAfter(study, changes), options.tolerance);
    const cautions = [...warnings, ...(best === null ? [] : results[best].warnings)];
    return {
      rows,
      best: winner?.entry ?? null,
      weights: weightsAfter(study, changes),
      verdict: winner?.remark ? undefined : recommendation,
      findings: winner?.remark ? [] : findings,
      quotes: winner?.remark ? [] : quotes,
      warnings: cautions.filter((text) => text !== recommendation),
    };
  }

  function plot(changes: Change[], outcome: Outcome): void {
    const inputs = inputsKey(changes);
    const known = inputs === "" || !study.frontier;
    if (known) view.plot(outcome, study.frontier);
    else view.plot(outcome, traced?.inputs === inputs ? traced.frontier : undefined, builtIn);
    if (known || traced?.inputs === inputs) return;
    engines?.ask("frontier", job("frontier", changes)).then(({ output }) => {
      traced = { inputs, frontier: output };
      plot(changes, outcome);
    });
  }

  function present(state: "original" | "near" | "computed" | "done", changes: Change[], outcome: Outcome): void {
    view.show(state, outcome);
    plot(changes, outcome);
  }

  function faultIn(changes: Change[]): string | undefined {
    return Object.keys(weightsAfter(study, changes)).length === 0 ? "Give at least one aim a weight." : undefined;
  }

  function update(changes: Change[], typo?: string): void {
    latest = changes;
    const fault = typo ?? faultIn(changes);
    if (fault || changes.length === 0) {
      engines?.cancel();
      if (fault) view.announce("failed", fault);
      else present("original", changes, original);
      return;
    }
    if (inputsKey(changes) === "") present(engines ? "near" : "computed", changes, nearest(changes));
    else view.announce("stale");
    engines?.ask("optimize", job("optimize", changes)).then((answer) => {
      if (answer.output) present("done", changes, merged(changes, answer.output));
      else view.announce("failed", answer.fault);
    });
  }

  update([]);
  watchForm(form, controls, update);
  section.querySelector("#save-changed")?.addEventListener("click", () => {
    const { document, tables } = scenarioAfter({ ...study, isSaved: true }, latest);
    download("what-if.yaml", "application/yaml", scenarioText(selfContained(document, tables)));
  });
}
