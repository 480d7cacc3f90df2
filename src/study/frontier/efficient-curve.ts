import type { Estimate } from "../../contracts/estimate.js";
import { InputError } from "../../input-error.js";
import { metricsOf } from "../../scenario/model-reader.js";
import type { Entry, Scenario } from "../../scenario/scenario.js";
import { type Aims, traceFrontier, undominated } from "../../search/efficient-set.js";
import { remembering, type Trial, UNUSABLE } from "../../search/problem.js";
import { scan } from "../../search/scan.js";
import { describeAction } from "../advice/describe-action.js";
import { measureEntry, type StudyContext } from "../context.js";
import { findOptimum, landmarksOf, missingMetric, optimizerOf, tryPoint } from "../optimize/optimum.js";
import { soleGoal } from "../optimize/searcher.js";
import { type Space, spacesOf } from "../optimize/space.js";
import type { Curve, Parameters } from "../results.js";

/** Lifetimes and probabilities have no natural end, so the curve stops this many times beyond where it starts. */
const LOG_REACH = 1000;
/** Targets along the curve, by the number of free parameters. */
const TARGETS = [0, 30, 16, 10];

/** +1 when more of a metric is wanted. The scenario's own objective overrides the usual preference. */
function direction(scenario: Scenario, metric: string): number {
  const { sense, score } = scenario.objective;
  const weight = (sense === "maximize" ? 1 : -1) * (score.weights?.[metric] ?? 0);
  return Math.sign(weight) || (metricsOf(scenario)[metric].better === "higher" ? 1 : -1);
}

/** A metric as an aim: higher is better, and lifetimes and probabilities count by their logarithm. */
function aimOf(scenario: Scenario, metric: string): { of(value: number): number; logarithmic: boolean } {
  const { logarithmic = false } = metricsOf(scenario)[metric];
  const sign = direction(scenario, metric);
  return { of: (value) => sign * (logarithmic ? Math.log(value) : value), logarithmic };
}

function traceSpace(
  context: StudyContext,
  entry: Entry,
  space: Space,
  from: Parameters,
  x: string,
  y: string,
): Parameters[] {
  const { scenario } = context;
  const [xAim, yAim] = [aimOf(scenario, x), aimOf(scenario, y)];
  const raw = new WeakMap<number[], Aims>();
  const assess = remembering((point) => {
    context.options.progress?.(`tracing the frontier of ${entry.label}`);
    const outcome = tryPoint(context, entry, space, point, [x, y], true);
    if (outcome instanceof InputError) return UNUSABLE;
    raw.set(point, [xAim.of(outcome.metrics[x].value), yAim.of(outcome.metrics[y].value)]);
    return { value: 0, violations: [] };
  });
  const aims = ({ point }: Trial): Aims => raw.get(point) ?? [-Infinity, -Infinity];
  const first = assess(space.encode(from));
  if (!space.axes.length) return raw.has(first.point) ? [space.decode([]).parameters] : [];
  if (space.axes.length > 3)
    for (let step = 1; step < 8; step++) assess(first.point.map((at) => at + ((1 - at) * step) / 8));
  else scan(assess, landmarksOf(space));

  const known = undominated(
    assess.trials().filter(({ point }) => raw.has(point)),
    aims,
  );
  const finite = known.map(aims).filter((pair) => pair.every(Number.isFinite));
  if (!finite.length) return known.map(({ point }) => space.decode(point).parameters);
  const [[left, top], [reached, bottom]] = [finite[0], finite[finite.length - 1]];
  const demanded = scenario.objective.constraints
    .filter(({ metric }) => metric === x)
    .map(({ given }) => xAim.of(given) + 1);
  const far = xAim.logarithmic ? Math.max(left + Math.log(LOG_REACH), ...demanded.filter(Number.isFinite)) : Infinity;
  const right = Math.min(far, aims(known[known.length - 1])[0] === Infinity && far < Infinity ? far : reached);
  if (right <= left) return known.map(({ point }) => space.decode(point).parameters);
  const height = top - (finite.find(([along]) => along >= right)?.[1] ?? bottom) || Math.abs(top) || 1;
  const scaled = (trial: Trial): Aims => [
    (aims(trial)[0] - left) / (right - left),
    Math.min(2, (aims(trial)[1] - top) / height),
  ];
  const count = TARGETS[space.axes.length] ?? 6;
  const targets = Array.from({ length: count }, (_, index) => ((index + 1) / count) ** 1.5);
  // The penalty leaves the last target a little short, so a curve with a natural end is given it.
  const end = xAim.logarithmic ? [] : known.slice(-1);
  return [...traceFrontier(assess, scaled, targets, optimizerOf(context)), ...end].map(
    ({ point }) => space.decode(point).parameters,
  );
}

/** The efficient points of one entry, by rising `x`. */
export function efficientCurve(context: StudyContext, entry: Entry, x: string, y: string): Curve["points"] {
  const { scenario } = context;
  const goal = soleGoal(scenario, y, direction(scenario, y) > 0 ? "maximize" : "minimize");
  const { parameters: top } = findOptimum(context, entry, goal);
  const traced = spacesOf(scenario, entry, top).flatMap(({ space }) => traceSpace(context, entry, space, top, x, y));
  const distinct = new Map([top, ...traced].map((parameters) => [JSON.stringify(parameters), parameters]));
  const shown = scenario.metrics.filter((name) => !metricsOf(scenario)[name].simulated);
  // Lifetime has no best weight, and its discounted form does, so a reader who weighs the points needs both.
  const discounted = x === "lifetime" && "discountedLifetime" in metricsOf(scenario) && scenario.basis.discount > 0;
  const names = [...new Set([y, x, ...shown, ...(discounted ? ["discountedLifetime"] : [])])];
  const points = [...distinct.values()].flatMap((parameters) => {
    const outcome = measureEntry(context, entry, parameters, names);
    const fault = missingMetric([x, y], outcome);
    if (fault && distinct.size === 1) throw fault;
    return fault ? [] : [{ parameters, metrics: outcome.metrics, action: describeAction(context, entry, parameters) }];
  });
  // Rounding to ten digits merges points that differ by noise alone.
  const level = (name: string, { value }: Estimate): number =>
    direction(scenario, name) * Number(value.toPrecision(10));
  const efficient = undominated(points, ({ metrics }) => [level(x, metrics[x]), level(y, metrics[y])]);
  return direction(scenario, x) > 0 ? efficient : efficient.reverse();
}
