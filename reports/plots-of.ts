import { extent } from "d3";
import type { Metric } from "../src/models/metrics.js";
import type { Axis, Figure } from "../src/study/figure.js";
import { capitalized, showNumber } from "../src/study/format.js";
import { parameterName } from "../src/study/names.js";
import type { Frontier, Point } from "../src/study/results.js";
import type { Quantity, Sensitivity, Shift } from "../src/study/robustness.js";
import { parameterAt } from "../src/study/space.js";
import type { Study } from "../src/study/study.js";
import type { LinePlot, Plot, TornadoPlot } from "./plots/plot.js";

/** A strategy's chosen point, and its position in the scenario. */
export interface Choice extends Pick<Point, "metrics"> {
  label: string;
  action: string;
  entry: number;
}

/** Values that span more than this factor read better on a logarithmic axis. */
const WIDE = 50;
const MOST_TORNADOS = 4;

export function isWide(values: number[]): boolean {
  const [low = 0, high = 0] = extent(values.filter(Number.isFinite));
  return low > 0 && high > WIDE * low;
}

/** The frontier with each strategy's choice marked. Nothing comes of it where too little is finite to draw. */
export function frontierPlot(
  { x, y, curves }: Frontier,
  metrics: Record<string, Metric>,
  choices: Choice[],
  best: number | null,
  entries = curves.map((_, entry) => entry),
): LinePlot | undefined {
  const isFinitePoint = (point: Pick<Point, "metrics">) =>
    [x, y].every((name) => Number.isFinite(point.metrics[name]?.value));
  const series = curves.map((curve, index) => {
    const points = curve.points.filter(isFinitePoint);
    return {
      label: curve.label,
      entry: entries[index],
      points: points.map((point): [number, number] => [point.metrics[x].value, point.metrics[y].value]),
      notes: points.map(({ action }) => capitalized(action)),
    };
  });
  const points = series.flatMap((curve) => curve.points);
  if (points.length < 2) return undefined;
  const marks = choices.filter(isFinitePoint).map(({ label, entry, action, metrics: at }) => ({
    x: at[x].value,
    y: at[y].value,
    label,
    entry,
    note: capitalized(action),
    chosen: entry === best,
  }));
  const axis = (name: string): Axis => ({ label: metrics[name].label, unit: metrics[name].unit });
  const [across, up] = [x, y].map((name) => metrics[name].label.toLowerCase());
  const unseen = curves.filter((_, index) => series[index].points.length === 0).map(({ label }) => label);
  return {
    kind: "lines",
    id: "frontier",
    title: `${capitalized(up)} against ${across}`,
    caption: [
      `Along each curve, a strategy cannot do better on ${across} without doing worse on ${up}.`,
      `Dots mark each strategy's best choice${marks.some(({ chosen }) => chosen) ? "; the recommended one is ringed" : ""}.`,
      ...(unseen.length > 0 ? [`No finite point to draw: ${unseen.join(", ")}.`] : []),
    ].join(" "),
    x: { ...axis(x), log: isWide([...points.map(([along]) => along), ...marks.map((mark) => mark.x)]) },
    y: axis(y),
    series,
    marks,
  };
}

function tornadoPlots({ inputs, parameters, score, change, label }: Sensitivity): TornadoPlot[] {
  const move = `${showNumber(100 * change)}%`;
  const plot = (id: string, { name, unit, value }: Quantity, read: (shift: Shift) => number | undefined) => {
    const finite = (shift?: Shift) => [shift && read(shift)].find(Number.isFinite);
    return {
      kind: "tornado" as const,
      id,
      x: { label: capitalized(parameterName(name)), unit },
      base: value,
      sides: [`input down ${move}`, `input up ${move}`] as [string, string],
      bars: inputs.map((input) => ({ label: input.label, low: finite(input.low), high: finite(input.high) })),
    };
  };
  const plots = [
    {
      ...plot("tornado-score", score, (shift) => (shift.best === null ? undefined : shift.score)),
      title: "What each input does to the result",
      caption:
        "The best that any strategy reaches when one input moves and the others stay. The line is today's result.",
    },
    ...parameters.map((parameter, index) => ({
      ...plot(`tornado-parameter-${index + 1}`, parameter, (shift) => parameterAt(shift.parameters, parameter.name)),
      title: `What each input does to the best ${parameterName(parameter.name)}`,
      caption: `The optimum of ${label}, searched again after each move. The line is the recommendation.`,
    })),
  ];
  const moves = ({ base, bars }: TornadoPlot) =>
    Number.isFinite(base) &&
    bars.some(({ low = base, high = base }) => Math.abs(low - base) + Math.abs(high - base) > 1e-6 * Math.abs(base));
  return plots.filter(moves).slice(0, MOST_TORNADOS);
}

function onSharedScale(figure: Figure, _: number, figures: Figure[]): Plot {
  if (figure.kind !== "fan") return figure;
  const values = figures.flatMap((other) =>
    other.kind === "fan" && other.group === figure.group
      ? [...other.quantiles.flat(), ...other.paths.flat().map(([, value]) => value)]
      : [],
  );
  const [low = 0, high = 0] = extent(values);
  return { ...figure, range: [figure.y.log ? low : Math.min(0, low), high] };
}

/** Every plot of a report, by the section that shows it. */
export function plotsOf(study: Study): { frontier?: LinePlot; evidence: Plot[]; tornados: TornadoPlot[] } {
  const { frontier, metrics, comparison, figures, sensitivity } = study;
  const choices = comparison.results.map((result, entry) => ({ ...result, entry }));
  return {
    frontier: frontier && frontierPlot(frontier, metrics, choices, comparison.best),
    evidence: figures.map(onSharedScale),
    tornados: sensitivity ? tornadoPlots(sensitivity) : [],
  };
}
