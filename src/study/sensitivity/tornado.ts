import { metricsOf } from "../../scenario/model-reader.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Agenda, Task } from "../agenda.js";
import type { StudyContext } from "../context.js";
import { descriptorOf, movableOf } from "../descriptor.js";
import { capitalized } from "../format.js";
import { scoreError } from "../optimize/goal.js";
import { lead } from "../optimize/rank.js";
import { type Baseline, decide, ifPossible, rescore } from "./decide.js";
import { type Input, nameOfInput, valueAfter } from "./inputs.js";
import { meanChangeOf } from "./law-inputs.js";
import { inputsOf, moved, parameterOf } from "./moves.js";
import { otherProgramme } from "./programme.js";
import type { InputSensitivity, Shift } from "./robustness.js";

/** The share of a score that a quick search may leave. A rival must lead by more, and by more than the error. */
const UNSEARCHED = 1e-6;

/** Every input that the objective depends on. */
export function leversOf(scenario: Scenario): Input[] {
  const { objective } = scenario;
  const metrics = [...objective.score.metrics, ...objective.constraints.map(({ metric }) => metric)];
  const needed = metrics.flatMap((name) => metricsOf(scenario)[name].needs);
  return inputsOf(scenario, descriptorOf(scenario).inputs, needed);
}

/** A change in the combined ratio below this is rounding, or a side effect of a move in a law's shape. */
const LEAST_RATIO = 5e-5;

function addedRatio(before: Scenario, after: Scenario): Pick<Shift, "combinedRatio"> {
  const [was, is] = [before, after].map(({ model }) => descriptorOf(before).combinedRatio?.(model) ?? 0);
  return Math.abs(is - was) > LEAST_RATIO ? { combinedRatio: is - was } : {};
}

function shiftTo(context: StudyContext, baseline: Baseline, input: Input, value: number): Shift {
  const recommended = baseline.results[baseline.best];
  const { searcher, own, winner } = decide(
    context,
    baseline,
    moved(movableOf(context.scenario), [{ input, to: value }]),
  );
  const { score, metrics } = winner ?? own;
  const { scenario } = searcher.context;
  const ahead = winner && lead(scenario, winner, own);
  const overtaken = ahead !== undefined && (!own.feasible || ahead.gap > ahead.error + UNSEARCHED * Math.abs(score));
  const best = winner ? (overtaken ? winner : own).label : null;
  const shift = {
    value,
    best,
    parameters: own.parameters,
    ...(winner && !own.feasible && { feasible: false }),
    ...addedRatio(context.scenario, scenario),
    ...meanChangeOf(input, context.scenario, scenario),
    score,
    error: scoreError(searcher.goal, metrics),
  };
  // An engine solves for a policy curve afresh, so there is no earlier one to score.
  const kept = recommended.policy ? undefined : ifPossible(() => rescore(searcher, baseline.best, recommended, false));
  if (!kept) return shift;
  const { gap, error } = lead(scenario, winner ?? own, kept);
  const simulated = Object.values(kept.metrics).some(({ method }) => method === "simulation");
  // Both simulated scores come from the same paths, so their difference is far better known than either.
  const loss = gap > (simulated ? 0 : error) ? gap : 0;
  const keptIsBest = kept.feasible && (!winner || gap < 0);
  const decision = keptIsBest && {
    best: kept.label,
    score: kept.score,
    ...(!own.feasible && { parameters: kept.parameters, feasible: undefined }),
  };
  const programme = loss > 0 || !kept.feasible ? otherProgramme(context, baseline, own) : undefined;
  return {
    ...shift,
    ...decision,
    ...(programme && !keptIsBest && { programme }),
    kept: { score: kept.score, feasible: kept.feasible, loss },
  };
}

export const moveInput: Task<{ baseline: Baseline; input: Input; to: number }, Shift | undefined> = {
  name: "move-input",
  doing: "moving each input",
  run: (context, { baseline, input, to }) => ifPossible(() => shiftTo(context, baseline, input, to)),
};

/** Moves each input down and up in turn by the share `change`, and decides again. The widest swing comes first. */
export function tornado(agenda: Agenda, baseline: Baseline, inputs: Input[], change: number): () => InputSensitivity[] {
  const { score } = baseline.results[baseline.best];
  const swing = ({ low, high }: InputSensitivity): number => {
    if (low?.best === null || high?.best === null) return Number.MAX_VALUE;
    const scores = [score, low?.score ?? score, high?.score ?? score];
    return Math.max(...scores) - Math.min(...scores);
  };
  const sides = inputs.map((input) =>
    [-change, change].map((share) => agenda.add(moveInput, { baseline, input, to: valueAfter(input, share) })),
  );
  function bars(input: Input, index: number): InputSensitivity[] {
    const { label, plain, unit, value, scale, ofClaims } = input;
    const [low, high] = sides[index].map((shift) => shift());
    const bar = {
      input: nameOfInput(input),
      label,
      ...(plain && { plain: label.replace(/^[^,]*/, capitalized(plain)) }),
      unit,
      value,
      ...(scale && { scale }),
      ...(ofClaims && { ofClaims }),
      ...(low && { low }),
      ...(high && { high }),
    };
    const parameter = parameterOf(agenda.context.scenario, input);
    return parameter ? [bar, { ...bar, input: parameter, sameAs: bar.input }] : [bar];
  }
  return () => inputs.flatMap(bars).sort((a, b) => swing(b) - swing(a));
}
