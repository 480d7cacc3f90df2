import { metricsOf } from "../../scenario/model-reader.js";
import type { Scenario } from "../../scenario/scenario.js";
import { descriptorOf } from "../descriptor.js";
import { scoreError } from "../optimize/goal.js";
import { lead } from "../optimize/rank.js";
import { claimsListsOf, type Revision, withAmounts } from "./claims-lists.js";
import { type Baseline, decide, ifPossible, quiet, rescore } from "./decide.js";
import { inputsOf, placeOf, statedFor, tidy } from "./inputs.js";
import type { InputSensitivity, Shift } from "./robustness.js";

/** The share of a score that a quick search may leave. A rival must lead by more, and by more than the error. */
const UNSEARCHED = 1e-6;

/** An input, and the scenario in which it has another value. */
export interface Lever extends Omit<InputSensitivity, "low" | "high"> {
  at(value: number): Revision;
}

/** Every input that the objective depends on. A list of claims moves as a whole, by its mean. */
export function leversOf(scenario: Scenario): Lever[] {
  const { document, objective } = scenario;
  const metrics = [...objective.score.metrics, ...objective.constraints.map(({ metric }) => metric)];
  const needed = metrics.flatMap((name) => metricsOf(scenario)[name].needs);
  const numbers = inputsOf(document, descriptorOf(scenario).inputs, needed).map((input): Lever => {
    const { paths, stated: _, range: __, ...about } = input;
    const keys = paths.map((path) => path.join("."));
    const at = (value: number) => ({ changes: Object.fromEntries(keys.map((key) => [key, statedFor(input, value)])) });
    return { input: keys[0], ...about, at };
  });
  const lists = claimsListsOf(scenario).map((list): Lever => {
    const amounts = Float64Array.from(list.amounts);
    const mean = amounts.reduce((sum, amount) => sum + amount) / amounts.length;
    return {
      input: list.path.join("."),
      label: `${list.path.includes("claims") ? "Claim sizes" : "Losses"}${placeOf(list.path)}`,
      unit: "money",
      value: mean,
      at: (value) =>
        withAmounts(
          {},
          list,
          amounts.map((amount) => amount * (value / mean)),
        ),
    };
  });
  return [...numbers, ...lists];
}

function shiftTo(baseline: Baseline, lever: Lever, value: number): Shift {
  const recommended = baseline.results[baseline.best];
  const { searcher, own, winner } = decide(baseline, lever.at(value));
  const { score, metrics } = winner ?? own;
  const { scenario } = searcher.context;
  const ahead = winner && lead(scenario, winner, own);
  const overtaken = ahead !== undefined && (!own.feasible || ahead.gap > ahead.error + UNSEARCHED * Math.abs(score));
  const best = winner ? (overtaken ? winner : own).label : null;
  const shift = { value, best, parameters: own.parameters, score, error: scoreError(searcher.goal, metrics) };
  // An engine solves for a policy curve afresh, so there is no earlier one to score.
  const kept = recommended.policy ? undefined : ifPossible(() => rescore(searcher, baseline.best, recommended, false));
  if (!kept) return shift;
  const { gap, error } = lead(scenario, winner ?? own, kept);
  const simulated = Object.values(kept.metrics).some(({ method }) => method === "simulation");
  // Both simulated scores come from the same paths, so their difference is far better known than either.
  const loss = gap > (simulated ? 0 : error) ? gap : 0;
  const keptIsBest = kept.feasible && (!winner || gap < 0);
  const decision = keptIsBest ? { best: kept.label, score: kept.score } : {};
  return { ...shift, ...decision, kept: { score: kept.score, feasible: kept.feasible, loss } };
}

/** Moves each input down and up in turn by the share `change`, and decides again. The widest swing comes first. */
export function tornado(baseline: Baseline, levers: Lever[], change: number): InputSensitivity[] {
  const { score } = baseline.results[baseline.best];
  const swing = ({ low, high }: InputSensitivity): number => {
    const scores = [score, low?.score ?? score, high?.score ?? score];
    return Math.max(...scores) - Math.min(...scores);
  };
  return levers
    .map((lever, index) => {
      baseline.options.progress?.("moving each input", index / levers.length);
      const { at: _, ...about } = lever;
      const [low, high] = [1 - change, 1 + change].map((factor) =>
        ifPossible(() => shiftTo(quiet(baseline), lever, tidy(factor * lever.value))),
      );
      return { ...about, ...(low && { low }), ...(high && { high }) };
    })
    .sort((a, b) => swing(b) - swing(a));
}
