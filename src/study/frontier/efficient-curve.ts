import type { Estimate } from "../../contracts/estimate.js";
import { metricsOf } from "../../scenario/model-reader.js";
import type { Entry } from "../../scenario/scenario.js";
import { undominated } from "../../search/efficient-set.js";
import { describeRounded } from "../advice/describe-action.js";
import { measureEntry, type StudyContext } from "../context.js";
import type { Optimum } from "../optimize/entry-search.js";
import { delivers } from "../optimize/goal.js";
import { missingMetric } from "../optimize/metric-cache.js";
import { roundedParameters } from "../optimize/printed-rule.js";
import type { Curve, Parameters } from "../results.js";
import type { Aim } from "./aims.js";
import { traceFrontier } from "./trace.js";

type Metrics = Record<string, Estimate>;

/** The most that a point may lose on `x` and on `y`, relatively, by being rounded. More would be a step off a kink. */
const ROUNDING_LOSS = [1e-3, 1e-4];
/** Points that agree to this many digits differ by noise alone. */
const DISTINCT_DIGITS = 10;

function distinct<Item>(items: Item[], parametersOf: (item: Item) => Parameters): Item[] {
  const keys = items.map((item) => JSON.stringify(parametersOf(item)));
  return items.filter((_, index) => keys.indexOf(keys[index]) === index);
}

/** Any point along the curve is as good as its neighbour, so a rounded one takes its place, and is printed as it is. */
function roundedNeighbour(
  context: StudyContext,
  entry: Entry,
  { parameters, roughOutcome }: Optimum,
  aims: Aim[],
): Parameters {
  if (!roughOutcome) return parameters;
  const metrics = Object.fromEntries(aims.map(({ metric }) => [metric, roughOutcome.metrics[metric]]));
  const isNear = (other: Metrics): boolean =>
    aims.every(({ metric, sign }, index) => {
      const [before, after] = [metrics[metric].value, other[metric].value];
      return after === before || (sign * (before - after)) / Math.abs(before) <= ROUNDING_LOSS[index];
    });
  return roundedParameters(context, entry, parameters, { metrics, delivers: isNear, rough: true });
}

/** An end of the curve keeps its full precision, and its rule is rounded as a result's is. */
function roundedEnd(
  context: StudyContext,
  entry: Entry,
  parameters: Parameters,
  all: Metrics,
  aims: Aim[],
): Parameters {
  const metrics = Object.fromEntries(aims.map(({ metric }) => [metric, all[metric]]));
  const deliversBoth = (other: Metrics): boolean => aims.every(({ goal }) => delivers(goal, metrics, other));
  return roundedParameters(context, entry, parameters, { metrics, delivers: deliversBoth });
}

/** The efficient points of one entry, by rising `x`. */
export function efficientCurve(context: StudyContext, entry: Entry, x: Aim, y: Aim, sparse = false): Curve["points"] {
  const { scenario } = context;
  const [top, ...traced] = traceFrontier(context, entry, x, y, sparse);
  const ends = [top, ...(x.logarithmic ? [] : traced.splice(-1))].map(({ parameters }) => parameters);
  const between = distinct(traced, ({ parameters }) => parameters).map((optimum) =>
    roundedNeighbour(context, entry, optimum, [x, y]),
  );

  const shown = scenario.metrics.filter((name) => !metricsOf(scenario)[name].simulated);
  // Lifetime has no best weight, and its discounted form does, so a reader who weighs the points needs both.
  const discounted =
    x.metric === "lifetime" && "discountedLifetime" in metricsOf(scenario) && scenario.basis.discount > 0;
  const names = [...new Set([y.metric, x.metric, ...shown, ...(discounted ? ["discountedLifetime"] : [])])];
  const candidates = distinct([...ends, ...between], (parameters) => parameters);
  const points = candidates.flatMap((parameters) => {
    const outcome = measureEntry(context, entry, parameters, names);
    const fault = missingMetric([x.metric, y.metric], outcome);
    if (fault && candidates.length === 1) throw fault;
    return fault ? [] : [{ parameters, metrics: outcome.metrics }];
  });
  const level = ({ metric, sign }: Aim, metrics: Metrics): number =>
    sign * Number(metrics[metric].value.toPrecision(DISTINCT_DIGITS));
  const efficient = undominated(points, ({ metrics }) => [level(x, metrics), level(y, metrics)]).map((point) => {
    const { parameters, metrics } = point;
    const rounded = ends.includes(parameters) ? roundedEnd(context, entry, parameters, metrics, [x, y]) : parameters;
    return { ...point, ...describeRounded(context, entry, rounded) };
  });
  return x.sign > 0 ? efficient : efficient.reverse();
}
