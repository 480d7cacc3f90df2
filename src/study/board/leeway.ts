// A board adopts round figures. These are the round ones that do about as well as the optimum, and keep its limits.

import type { Unit } from "../../contracts/metric.js";
import { InputError } from "../../input-error.js";
import type { Entry } from "../../scenario/scenario.js";
import type { StudyContext } from "../context.js";
import { descriptorOf } from "../descriptor.js";
import type { Axis } from "../optimize/axis.js";
import { assessment, type Goal, inComplements, metricsNeeded } from "../optimize/goal.js";
import { tryMeasure } from "../optimize/metric-cache.js";
import { parameterAt, spacesOf, splitName, withParameter } from "../optimize/space.js";
import { planOf } from "../plan.js";
import type { Parameters, Result } from "../results.js";

/** A choice is about as good when its score is within this share of the best. */
export const ABOUT_AS_GOOD = 0.01;
/** A solvency ratio moves in these steps, and any other number in those of its second, third and fourth digit. */
const STEPS = { ratio: [0.05, 0.01], digits: [2, 3, 4] };
/** More numbers than these are not rounded, and get no ranges. */
const MOST = { rounded: 4, ranges: 2 };
/** A range is followed for at most so many steps to either side. */
const REACH = 64;

/** The values of one parameter that are about as good and within the limits, while the others stay. */
export interface Leeway {
  name: string;
  unit: Unit;
  low: number;
  high: number;
  /** Set where the two are solvency ratios. */
  ofRequirement?: boolean;
}

type Test = (parameters: Parameters, slack: number) => boolean;

/** Whether a choice keeps the limits and loses at most `slack` of the score. Rough answers tell how far each figure moves. */
function testOf(context: StudyContext, entry: Entry, stated: Goal, best: Result): Test {
  const goal = inComplements(context.scenario, stated);
  const names = metricsNeeded(goal);
  function roughly(parameters: Parameters) {
    const outcome = tryMeasure(context, entry, () => parameters, names, true);
    return outcome instanceof InputError ? undefined : outcome.metrics;
  }
  const base = roughly(best.parameters);
  if (!base) return () => false;
  const known = { ...base, ...best.metrics };
  const most = assessment(goal, known).value;
  return (parameters, slack) => {
    const moved = roughly(parameters);
    if (!moved) return false;
    const shifted = names.map((name) => [
      name,
      { ...moved[name], value: moved[name].value + (known[name].value - base[name].value || 0) },
    ]);
    const { value, violations } = assessment(goal, Object.fromEntries(shifted));
    return most - value <= slack * Math.abs(most) && violations.every((miss) => miss <= 0);
  };
}

/** The most steps that pass, by doubling and then halving. */
function farthest(passes: (steps: number) => boolean): number {
  let [inside, outside] = [0, 1];
  while (outside <= REACH && passes(outside)) [inside, outside] = [outside, 2 * outside];
  while (inside < REACH && outside - inside > 1) {
    const middle = (inside + outside) >> 1;
    if (passes(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** The searched numbers of the rule that lie inside their ranges. A treaty that a table names keeps its terms. */
function openAxes({ scenario }: StudyContext, entry: Entry, parameters: Parameters): Axis[] {
  const [{ space }] = spacesOf(scenario, entry, parameters);
  return space.decode(space.encode(parameters)).axes.filter(({ name, min, max }) => {
    const value = parameterAt(parameters, name) ?? 0;
    const isNamed = entry.attachments.some(({ key, label }) => label && key === splitName(name)[0]);
    return value > Math.max(0, min) && value < max && !isNamed;
  });
}

/** The roundest parameters near the optimum that lose at most `slack` of its score, and the range around each. */
export function roundFigures(
  context: StudyContext,
  entry: Entry,
  goal: Goal,
  best: Result,
  slack: number,
): { parameters: Parameters; leeway: Leeway[] } {
  const { scenario } = context;
  let parameters = best.roundedParameters ?? best.parameters;
  const axes = openAxes(context, entry, best.parameters);
  const isSimulated = metricsNeeded(goal).some((name) => best.metrics[name].method === "simulation");
  if (axes.length === 0 || axes.length > MOST.rounded || isSimulated) return { parameters, leeway: [] };
  const test = testOf(context, entry, goal, best);
  const required = descriptorOf(scenario).requirement?.(planOf(scenario, entry, parameters).model);

  const grids = axes.map(({ name, min, max, parameter }) => {
    const size = parameter.capital && required ? required : undefined;
    const at = () => Number(parameterAt(parameters, name)) / (size ?? 1);
    const moved = (to: number) => withParameter(parameters, name, size ? to * size : to);
    const on = (step: number, count: number) => Number((step * count).toPrecision(12));
    const passes = (to: number, lost: number) =>
      to > 0 && to * (size ?? 1) >= min && to * (size ?? 1) <= max && test(moved(to), lost);
    const steps = size ? STEPS.ratio : STEPS.digits.map((digits) => 10 ** (Math.floor(Math.log10(at())) + 1 - digits));
    const round = steps
      .flatMap((step) =>
        [Math.round(at() / step), 2 * Math.floor(at() / step) + 1 - Math.round(at() / step)].map((count) =>
          on(step, count),
        ),
      )
      .find((to) => passes(to, slack));
    if (round !== undefined) parameters = moved(round);
    return { name, unit: size ? "share" : parameter.unit, size, steps, on, passes, round } as const;
  });

  const leeway = (axes.length > MOST.ranges ? [] : grids).flatMap(({ name, unit, size, steps, on, passes, round }) => {
    // The levels of a list have no names that a board could act on.
    if (round === undefined || /\.\d+$/.test(name)) return [];
    for (const step of steps.slice(0, 2)) {
      const [below, above] = [Math.ceil(round / step - 1e-9), Math.floor(round / step + 1e-9)];
      const down = farthest((count) => passes(on(step, below - count), ABOUT_AS_GOOD));
      const up = farthest((count) => passes(on(step, above + count), ABOUT_AS_GOOD));
      const [low, high] = [down ? on(step, below - down) : round, up ? on(step, above + up) : round];
      if (low < high) return { name, unit, low, high, ...(size && { ofRequirement: true }) };
    }
    return [];
  });
  return { parameters, leeway };
}
