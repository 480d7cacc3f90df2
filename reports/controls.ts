import { extent, range } from "d3";
import type { Unit } from "../src/contracts/metric.js";
import { evenSteps } from "../src/numerics/even-steps.js";
import type { ScenarioDocument } from "../src/scenario/scenario.js";
import type { Limit } from "../src/study/optimize/goal.js";
import { type Input, statedFor, tidy } from "../src/study/sensitivity/inputs.js";
import { inputsOf } from "../src/study/sensitivity/moves.js";
import type { Study } from "../src/study/study.js";
import { isWide, scaleFor, ticksOf } from "./plots/scale.js";

interface Slider {
  id: string;
  label: string;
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

/** A limit on the frontier's horizontal metric, and each plain limit that the scenario sets. */
function limitControls(study: Study): Control[] {
  const { frontier, metrics, document } = study;
  const stated = statedLimits(document);
  return [...new Set([...(frontier ? [frontier.x] : []), ...Object.keys(stated)])].flatMap((metric) => {
    const { label, unit, better } = metrics[metric];
    const given = (["min", "max"] as const).filter((side) => stated[metric]?.[side] !== undefined);
    const usual = metric === frontier?.x ? [better === "higher" ? ("min" as const) : ("max" as const)] : [];
    return (given.length > 0 ? given : usual).map((side): Control => {
      const value = stated[metric]?.[side] ?? null;
      const values = [...valuesOf(study, metric), value ?? []].flat();
      const axis = { label, unit };
      const scale = scaleFor(axis, values, 0);
      const [low, high] = scale.domain();
      const round = isWide(values) ? roundNumbers(Math.max(low, high / 1e12), high) : ticksOf(axis, scale, 40);
      const levels = ordered([...round, value ?? []].flat());
      const stops = side === "min" ? [null, ...levels] : [...levels, null];
      const name = `${side === "min" ? "Least" : "Most"} ${label.toLowerCase()}`;
      return {
        kind: "limit",
        id: `${side}-${metric}`,
        label: name,
        unit,
        metric,
        side,
        key: side,
        worth: 1,
        value,
        stops,
      };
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

function inputControls(study: Study): Control[] {
  const { comparison, metrics, inputNames = { model: {} } } = study;
  const needed = comparison.results
    .flatMap((result) => Object.keys(result.metrics))
    .flatMap((name) => metrics[name].needs);
  // The horizon is part of a metric's name in the page, so it stays.
  return inputsOf(
    study,
    inputNames,
    needed.filter((term) => term !== "horizon"),
  ).map((input) => {
    const { label, unit, paths } = input;
    // The mean of a list, or a median that is worked out from `meanlog`, has more digits than a field can show.
    const value =
      !input.scalesLaw && statedFor(input, input.value) === input.value
        ? input.value
        : Number(input.value.toPrecision(5));
    const near = range(-10, 11).map((step) => (step === 0 ? value : Number((value * (1 + step / 20)).toPrecision(4))));
    const stops = input.range
      ? [value, ...evenSteps(...input.range, 41).map((stop) => Number(stop.toFixed(10)))]
      : near;
    return { kind: "input", id: paths[0].join("-"), label, unit, value, stops: ordered(stops), input };
  });
}

/** What a report lets its reader change. Inputs need the engines, and so need `recomputes`. */
export function controlsOf(study: Study, recomputes: boolean): Control[] {
  return [
    ...weightControls(study),
    ...limitControls(study),
    ...shareControls(study),
    ...(recomputes ? inputControls(study) : []),
  ];
}
