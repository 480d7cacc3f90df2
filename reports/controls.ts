import { extent, range } from "d3";
import type { Unit } from "../src/contracts/metric.js";
import { evenSteps } from "../src/numerics/even-steps.js";
import type { ScenarioDocument } from "../src/scenario/scenario.js";
import type { Question } from "../src/study/form.js";
import type { Limit } from "../src/study/optimize/goal.js";
import { type Input, type InputNames, nameOfInput, statedFor, tidy } from "../src/study/sensitivity/inputs.js";
import { inputsOf, type Movable } from "../src/study/sensitivity/moves.js";
import type { Study } from "../src/study/study.js";
import { isWide, scaleFor, ticksOf } from "./plots/scale.js";

interface Slider extends Question {
  unit: Unit;
  /** Null for a limit that the scenario does not set. */
  value: number | null;
  /** The slider's positions, `value` among them. Any other number can be typed. */
  stops: (number | null)[];
}

/** One thing that the reader may change. */
export type Control = Slider &
  (
    | { kind: "weight"; metric: string }
    /** `key` is the constraint's name, and `worth` the limit that a value of 1 stands for. */
    | ({ kind: "limit"; key: string; worth: number } & Pick<Limit, "metric" | "side">)
    | { kind: "input"; input: Input }
  );

const MOST_WEIGHTS = 4;
/** Nobody means 500% by typing 5 for one of these. */
const RATES = ["discount", "interest", "costOfCapital"];
const ROUND = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

function ordered(values: number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

function roundNumbers(low: number, high: number): number[] {
  return range(Math.floor(Math.log10(low)), Math.log10(high) + 1)
    .flatMap((exponent) => ROUND.map((digits) => Number(`${digits}e${exponent}`)))
    .filter((value) => value >= low && value <= high);
}

/** A metric's finite values along the frontier, or among the results where there is none. */
function valuesOf({ frontier, comparison }: Study, metric: string): number[] {
  const points = [...(frontier?.curves.flatMap((curve) => curve.points) ?? []), ...comparison.results];
  return points.map(({ metrics }) => metrics[metric]?.value).filter(Number.isFinite);
}

function spanOf(study: Study, metric: string): number {
  const [low = 0, high = 0] = extent(valuesOf(study, metric));
  return high - low;
}

function weightControls(study: Study): Control[] {
  const { objective, frontier, metrics } = study;
  const { weights } = objective;
  if (!weights || (!frontier && Object.keys(weights).length < 2)) return [];
  const along = frontier?.curves.flatMap(({ points }) => Object.keys(points[0]?.metrics ?? {})) ?? [];
  // A weight on something that grows without limit has no optimum, and ruin is certain along most frontiers.
  const offered = along.filter(
    (name) => spanOf(study, name) > 0 && !name.startsWith("lifetime") && name !== "ruinProbability",
  );
  const names = [...new Set([...Object.keys(weights), ...offered])];
  const stake = Math.max(...Object.entries(weights).map(([name, weight]) => Math.abs(weight) * spanOf(study, name)));
  return names.slice(0, Math.max(MOST_WEIGHTS, Object.keys(weights).length)).map((metric) => {
    const { label, better } = metrics[metric];
    const value = weights[metric] ?? 0;
    const sign = Math.sign(value) || ((better === "higher") === (objective.sense === "maximize") ? 1 : -1);
    // At this weight, the metric's range counts as much as that of the objective.
    const even = Math.abs(value) || stake / spanOf(study, metric) || 1;
    const sizes = ordered([0, Math.abs(value), ...roundNumbers(even / 30, even * 30)]);
    const stops = sizes.map((size) => sign * size || 0);
    return {
      kind: "weight",
      id: `weight-${metric}`,
      label: `Weight on ${label.toLowerCase()}`,
      unit: "number",
      metric,
      value,
      stops,
    };
  });
}

export function statedLimits(document: ScenarioDocument): Record<string, Record<string, number>> {
  return (document.objective as { subjectTo?: Record<string, Record<string, number>> } | undefined)?.subjectTo ?? {};
}

/** A plain limit on a metric, as the scenario sets it, without a slider. */
export function limitControl(
  { document, metrics }: Pick<Study, "document" | "metrics">,
  metric: string,
  side: Limit["side"],
): Control {
  const { label, unit } = metrics[metric];
  return {
    kind: "limit",
    id: `${side}-${metric}`,
    label: `${side === "min" ? "Least" : "Most"} ${label.toLowerCase()}`,
    unit,
    empty: "none",
    ...(unit === "share" && { percentAbove: 1 }),
    metric,
    side,
    key: side,
    worth: 1,
    value: statedLimits(document)[metric]?.[side] ?? null,
    stops: [],
  };
}

export function statedSides(document: ScenarioDocument, metric: string): Limit["side"][] {
  return (["min", "max"] as const).filter((side) => statedLimits(document)[metric]?.[side] !== undefined);
}

/** A limit on the frontier's horizontal metric, and each plain limit that the scenario sets. */
function limitControls(study: Study): Control[] {
  const { frontier, metrics, document } = study;
  return [...new Set([...(frontier ? [frontier.x] : []), ...Object.keys(statedLimits(document))])].flatMap((metric) => {
    const { label, unit, better } = metrics[metric];
    const given = statedSides(document, metric);
    const usual = metric === frontier?.x ? [better === "higher" ? ("min" as const) : ("max" as const)] : [];
    return (given.length > 0 ? given : usual).map((side): Control => {
      const control = limitControl(study, metric, side);
      const values = [...valuesOf(study, metric), control.value ?? []].flat();
      const axis = { label, unit };
      const scale = scaleFor(axis, values, 0);
      const [low, high] = scale.domain();
      const round = isWide(values) ? roundNumbers(Math.max(low, high / 1e12), high) : ticksOf(axis, scale, 40);
      const levels = ordered([...round, control.value ?? []].flat());
      return { ...control, stops: side === "min" ? [null, ...levels] : [...levels, null] };
    });
  });
}

const BENCHMARKS: Record<string, string> = { minShareOfBest: "the best", minShareOfAlone: "standing alone" };

/** The scenario's limits that are shares of a benchmark. */
function shareControls({ document, comparison, metrics }: Study): Control[] {
  return Object.entries(statedLimits(document)).flatMap(([metric, stated]) =>
    Object.keys(BENCHMARKS).flatMap((key): Control[] => {
      const value = stated[key];
      const found = comparison.results[0].constraints.find(
        (limit) => limit.metric === metric && limit.side === "min" && limit.limit !== stated.min,
      );
      if (!(value > 0 && found && found.limit > 0 && found.limit < Infinity)) return [];
      const label = `${metrics[metric].label}, least share of ${BENCHMARKS[key]}`;
      const shares = [
        ...range(50, 90, 5),
        ...range(90, 100),
        99.5,
        99.9,
        ...(key === "minShareOfBest" ? [100] : range(100, 111)),
      ];
      const stops = [null, ...ordered([value, ...shares.map((share) => tidy(share / 100))])];
      return [
        {
          kind: "limit",
          id: `${key}-${metric}`,
          label,
          unit: "number",
          empty: "none",
          metric,
          side: "min",
          key,
          worth: found.limit / value,
          value,
          stops,
        },
      ];
    }),
  );
}

/** `needed` are the terms of valuation that the metrics need. */
export function inputControls(source: Movable, names: InputNames, needed: string[]): Control[] {
  return inputsOf(source, names, needed).map((input) => {
    const { label, unit, paths, scale } = input;
    // The mean of a list, or a median that is worked out from `meanlog`, has more digits than a field can show.
    const value =
      !input.whole && statedFor(input, input.value) === input.value ? input.value : Number(input.value.toPrecision(5));
    const near = range(-10, 11).map((step) =>
      step === 0 ? value : Number((value + (step / 20) * (scale ?? value)).toPrecision(4)),
    );
    const stops = input.range
      ? [value, ...evenSteps(...input.range, 41).map((stop) => Number(stop.toFixed(10)))]
      : near;
    const isRate = RATES.includes(String(paths[0].at(-1))) && value < 2 / 3;
    const field = {
      id: nameOfInput(input).replaceAll(".", "-"),
      label,
      unit,
      ...(isRate && { percentAbove: 0.99 }),
    };
    return { kind: "input", ...field, value, stops: ordered(stops), input };
  });
}

/** What a report lets its reader change. Inputs need the engines, and so need `recomputes`. */
export function controlsOf(study: Study, recomputes: boolean): Control[] {
  const { comparison, metrics, inputNames = { model: {} } } = study;
  const needed = comparison.results
    .flatMap((result) => Object.keys(result.metrics))
    .flatMap((name) => metrics[name].needs);
  return [
    ...weightControls(study),
    ...limitControls(study),
    ...shareControls(study),
    ...(recomputes ? inputControls(study, inputNames, needed) : []),
  ];
}
