import { extent } from "d3";
import type { Metric } from "../src/contracts/metric.js";
import type { Axis } from "../src/study/figures/figure.js";
import { capitalized, listOf } from "../src/study/format.js";
import { plainName } from "../src/study/names.js";
import type { Frontier, Point } from "../src/study/results.js";
import type { LinePlot, PlotMark } from "./plots/plot.js";
import { isWide } from "./plots/scale.js";

/** A strategy's chosen point, and its position in the scenario. */
export interface Choice extends Pick<Point, "metrics"> {
  label: string;
  action: string;
  /** Missing for a point that is only for comparison. */
  entry?: number;
}

/** The frontier with each strategy's choice marked. Nothing comes of it where too little is finite to draw. */
export function frontierPlot(
  { x, y, curves }: Frontier,
  metrics: Record<string, Metric>,
  choices: Choice[],
  best: number | null,
  entries = curves.map((_, entry) => entry),
  limit?: number,
): LinePlot | undefined {
  const pair = (point: Pick<Point, "metrics">): [number, number] => [point.metrics[x]?.value, point.metrics[y]?.value];
  const series = curves.map((curve, index) => {
    const points = curve.points.filter((point) => pair(point).every(Number.isFinite));
    const notes = points.map(({ action }) => capitalized(action));
    return { label: curve.label, entry: entries[index], points: points.map(pair), notes };
  });
  const points = series.flatMap((curve) => curve.points);
  if (points.length < 2) return undefined;
  const marks = choices.flatMap(({ label, entry, action, ...point }): PlotMark[] => {
    const [along, height] = pair(point);
    if (!(along > -Infinity && Number.isFinite(height))) return [];
    const name = along === Infinity ? `${label}: ∞` : label;
    return [
      {
        x: along,
        y: height,
        label: name,
        entry,
        note: capitalized(action),
        chosen: entry === best,
        hollow: entry === undefined,
      },
    ];
  });
  const axis = (name: string): Axis => ({
    label: plainName(metrics[name]),
    unit: metrics[name].unit,
  });
  const [across, up] = [x, y].map((name) => axis(name).label.toLowerCase());
  const heights = extent([...points.map(([, height]) => height), ...marks.map((mark) => mark.y)]).map(Number);
  const unseen = series.filter(({ entry, points: own }) => !own.length && !marks.some((mark) => mark.entry === entry));
  return {
    kind: "lines",
    id: "frontier",
    title: `${capitalized(up)} against ${metrics[x].unit === "share" ? "risk" : across}`,
    caption: [
      "A curve is the best that a strategy can do at each level of risk.",
      marks.some((mark) => mark.x === Infinity) && `A dashed line is a choice with an unlimited ${across}.`,
      unseen.length > 0 && `There is no finite point to draw for ${listOf(unseen.map(({ label }) => label))}.`,
    ]
      .filter(Boolean)
      .join(" "),
    x: { ...axis(x), log: isWide([...points.map(([along]) => along), ...marks.map((mark) => mark.x)]) },
    y: axis(y),
    // A strategy that leaves no choice is its mark alone.
    series: [
      ...series.filter(({ entry, points: own }) => own.length > 1 || !marks.some((mark) => mark.entry === entry)),
      ...(limit
        ? [
            {
              label: "limit",
              style: "dashed" as const,
              points: heights.map((height): [number, number] => [limit, height]),
            },
          ]
        : []),
    ],
    marks,
  };
}
