import { InputError } from "../../input-error.js";
import { evenSteps } from "../../numerics/even-steps.js";
import { metricsOf } from "../../scenario/model-reader.js";
import type { Entry } from "../../scenario/scenario.js";
import { named, soleMetric } from "../advice/recommendation.js";
import { measureEntry, type StudyContext } from "../context.js";
import { descriptorOf } from "../descriptor.js";
import { capitalized } from "../format.js";
import { namedMetrics, parameterName, plainName } from "../names.js";
import type { Axis } from "../optimize/axis.js";
import { parameterAt, spacesOf, withParameter } from "../optimize/space.js";
import type { Result } from "../results.js";
import type { Figure, Mark } from "./figure.js";

const LINE_POINTS = 61;
const MAP_POINTS = [19, 15];

/** How many times as many points a fine map has on each axis. */
const FINER = 3;
/** A plot runs to this many times the optimum, or the scale if that is more. */
const REACH = 3;
/** A curve is drawn up to this share short of a kink, so that a jump there stands upright. */
const BEFORE_KINK = 1e-6;
/** The shares of a map that lie beyond each contour. They shrink toward the peak, where the choice is made. */
const CONTOUR_SHARES = [0.82, 0.62, 0.44, 0.29, 0.17, 0.09, 0.03];

export function parameterFigureId(entry: number): string {
  return `parameters-${entry + 1}`;
}

/** Even steps over the stretch of an axis that surrounds the optimum. */
function ticks({ min, max, parameter: { scale, plotted }, valueAt }: Axis, optimum: number, count: number): number[] {
  if (plotted) {
    const ends = Number.isFinite(optimum) ? [...plotted, optimum] : plotted;
    const [low, high] = [Math.max(min, Math.min(...ends)), Math.min(max, Math.max(...ends))];
    if (low < high) return evenSteps(low, high, count);
  }
  const wanted = Number.isFinite(optimum) ? min + REACH * Math.max(optimum - min, scale ?? Infinity) : valueAt(0.5);
  const end = Math.min(max, wanted < Infinity || max < Infinity ? wanted : valueAt(0.5));
  return evenSteps(min, end, count);
}

/** Even steps, with the kinks among them and the optimum, so that the mark lies on the curve. */
function curveTicks(axis: Axis, optimum: number): number[] {
  const even = ticks(axis, optimum, LINE_POINTS);
  const further = [optimum, ...(axis.parameter.kinks ?? []).flatMap((kink) => [(1 - BEFORE_KINK) * kink, kink])];
  const within = further.filter((x) => x > even[0] && x < even[LINE_POINTS - 1]);
  return [...new Set([...even, ...within])].sort((a, b) => a - b);
}

/** The roundest number within `slack` of a value. */
function roundest(value: number, slack: number): number {
  const unit = 10 ** Math.ceil(Math.log10(slack));
  const near = [10, 5, 1, 0.5, 0.1].map((size) => Math.round(value / (size * unit)) * size * unit);
  return Number((near.find((round) => Math.abs(round - value) <= slack) ?? value).toPrecision(12));
}

/** Round contour levels that part a map into bands of like area, however flat its peak and however steep its sides. */
function levelsNearPeak(values: number[], better: "higher" | "lower"): number[] | undefined {
  const sorted = values.toSorted((a, b) => (better === "higher" ? b - a : a - b));
  const marks = [1, ...CONTOUR_SHARES, 0].map((share) => sorted[Math.floor(share * (sorted.length - 1))]);
  const levels = CONTOUR_SHARES.flatMap((_, index) => {
    const [outer, value, inner] = marks.slice(index);
    const slack = Math.min(Math.abs(outer - value), Math.abs(value - inner)) / 2;
    // Finer steps than this would draw the error of the rough answers.
    return slack > 0 ? roundest(value, Math.max(slack, 3e-4 * Math.abs(sorted[0]))) : [];
  });
  const distinct = [...new Set(levels)].sort((a, b) => a - b);
  return distinct.length > 2 ? distinct : undefined;
}

/** The model's leading metric, unless the objective has no use for it and the scenario does not show it. */
function leadingMetric({ scenario }: StudyContext): string {
  const [first] = Object.keys(metricsOf(scenario));
  return scenario.metrics.includes(first) ? first : scenario.objective.score.metrics[0];
}

/**
 * The leading metric over an entry's free parameters: a curve for one, a map for two. With `benchmark`, the result that
 * pays the most, a map shows shares of it.
 */
export function parameterFigures(context: StudyContext, entry: Entry, result: Result, benchmark?: Result): Figure[] {
  const { scenario } = context;
  const open = Object.values(entry.strategy.parameters(scenario.model, scenario.basis)).some(
    (declared) => "each" in declared,
  );
  const axes = spacesOf(scenario, entry, result.parameters)[0].space.axes.filter(({ min, max }) => min < max);
  if (open || axes.length < 1 || axes.length > 2) return [];
  const metric = leadingMetric(context);
  const about = namedMetrics(scenario)[metric];
  const index = scenario.entries.indexOf(entry);
  const optimum = axes.map(({ name }) => parameterAt(result.parameters, name) ?? 0);
  const frames = axes.map(({ name, parameter }) => ({
    label: name.length > 1 ? capitalized(parameterName(name)) : name,
    unit: parameter.unit,
  }));
  const title = `${plainName(about)} against ${frames.map(({ label }) => label.toLowerCase()).join(" and ")}: ${entry.label}`;
  const marks = (y: number): Mark[] =>
    Number.isFinite(optimum[0] + y) ? [{ x: optimum[0], y, label: result.feasible ? "chosen" : "nearest" }] : [];

  function valueAt(...values: number[]): number {
    context.options.progress?.(`plotting ${entry.label}`);
    const parameters = axes.reduce((all, { name }, axis) => withParameter(all, name, values[axis]), result.parameters);
    try {
      return measureEntry(context, entry, parameters, [metric], true).metrics[metric]?.value ?? Number.NaN;
    } catch (error) {
      if (error instanceof InputError) return Number.NaN;
      throw error;
    }
  }

  const isSole = soleMetric(scenario) === metric && !result.constraints.some(({ binding, met }) => binding || !met);
  const offPeak = isSole ? "" : " The mark need not be on the peak, since other aims count too.";
  const frame = { id: parameterFigureId(index), title, x: frames[0] };
  if (axes.length === 1) {
    const points = curveTicks(axes[0], optimum[0])
      .map((x): [number, number] => [x, valueAt(x)])
      .filter(([, y]) => Number.isFinite(y));
    const caption = `The flatter the curve near the mark, the less the exact ${frames[0].label.toLowerCase()} matters.${offPeak}`;
    const series = [{ label: entry.label, entry: index, points }];
    const y = { label: plainName(about), unit: about.unit };
    return points.length > 1
      ? [{ ...frame, kind: "lines", caption, y, series, marks: marks(result.metrics[metric]?.value) }]
      : [];
  }
  const isFine = descriptorOf(scenario).analysis.fineMaps && result.metrics[metric]?.method !== "simulation";
  const fineness = isFine ? FINER : 1;
  const [xs, ys] = axes.map((axis, place) => ticks(axis, optimum[place], fineness * MAP_POINTS[place]));
  const whole = benchmark?.metrics[metric]?.value;
  const values = ys.map((y) => xs.map((x) => valueAt(x, y) / (whole || 1)));
  if (!values.flat().every(Number.isFinite)) return [];
  const levels = levelsNearPeak(values.flat(), about.better);
  const map = { ...frame, kind: "map", y: frames[1], xs, ys, values, levels, marks: marks(optimum[1]) } as const;
  const advice = `A wide band around the mark means that many choices do nearly as well.${offPeak}`;
  if (!whole) return [{ ...map, caption: advice, z: { label: plainName(about), unit: about.unit } }];
  const caption = `Each band shows ${named(about)} as a share of what the best ${benchmark.label} pays. ${advice}`;
  return [{ ...map, caption, z: { label: `Share of the best ${benchmark.label}`, unit: "share" } }];
}
