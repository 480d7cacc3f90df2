// The sheets that list strategies with their parameters: the comparison, and the frontier.

import { columnsOf, SOME_DAY, TODAY } from "../../src/study/advice/columns.js";
import { capitalized } from "../../src/study/format.js";
import { parameterName } from "../../src/study/names.js";
import { type Parameters, type Result, recommended } from "../../src/study/results.js";
import { leavesOf } from "../../src/study/sensitivity/inputs.js";
import type { Study } from "../../src/study/study.js";
import { METHODS } from "../tables/methods.js";
import { amountOf, type Cell, estimateCell, isOneMetric, type Sheet, type Table, titled } from "../tables/table.js";

/** One column for each parameter or term that any of the points has, and each point's cells under them. */
function parameterColumns(points: { parameters: Parameters }[]): { names: string[]; cells: Cell[][] } {
  const leaves = points.map(
    ({ parameters }) => new Map(leavesOf(parameters, []).map(([path, value]) => [path.join("."), value])),
  );
  const paths = [...new Set(leaves.flatMap((values) => [...values.keys()]))];
  const nameOf = (path: string) => {
    const [owner, ...rest] = path.split(".");
    const words = parameterName(path).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    return capitalized(rest.some((key) => !/^\d+$/.test(key)) ? `${owner}: ${words}` : words);
  };
  const cellOf = (value: unknown): Cell =>
    typeof value === "number" ? { value, unit: "number" } : value === undefined ? undefined : String(value);
  return { names: paths.map(nameOf), cells: leaves.map((values) => paths.map((path) => cellOf(values.get(path)))) };
}

function standing({ feasible, current, dueToday }: Result, isBest: boolean): string {
  const remarks = [
    isBest && "recommended",
    current && "today's policy",
    dueToday?.windsUp && "winds up",
    !feasible && "misses a limit",
  ];
  return remarks.filter(Boolean).join(", ");
}

function resultsTable(study: Study): Table {
  const { results, objective } = study.comparison;
  const best = recommended(study.comparison);
  const metrics = columnsOf(results, study.metrics);
  const due = TODAY.filter(({ key }) => results.some(({ dueToday }) => dueToday?.[key]));
  const scored = !isOneMetric(study.objective.weights);
  return {
    title: "The strategies compared",
    note: `The aim is to ${objective}.`,
    columns: [
      "Strategy",
      "Action",
      "Standing",
      ...(scored ? ["Score"] : []),
      ...metrics.map(({ about }) => titled(about.label, about.unit, study)),
      ...due.map(({ label }) => titled(label, "money", study)),
    ],
    rows: results.map((result, entry) => [
      result.label,
      capitalized(result.action),
      standing(result, entry === best),
      ...(scored ? [amountOf(result.score, "number")] : []),
      ...metrics.map(({ estimateOf, textOf, about }) =>
        textOf(result) === SOME_DAY ? SOME_DAY : estimateCell(estimateOf(result), about.unit),
      ),
      ...due.map(({ key }) => amountOf(result.dueToday?.[key] ?? 0, "money", 4)),
    ]),
    best,
  };
}

function parameterTable({ comparison }: Study): Table {
  const { names, cells } = parameterColumns(comparison.results);
  return {
    title: "Their parameters and terms",
    columns: ["Strategy", "Rule", ...names],
    rows: names.length ? comparison.results.map(({ label, strategy }, at) => [label, strategy, ...cells[at]]) : [],
    best: recommended(comparison),
  };
}

export function comparisonSheet(study: Study): Sheet {
  return { name: "Comparison", tables: [resultsTable(study), parameterTable(study)] };
}

export function frontierSheet(study: Study): Sheet {
  const { frontier, metrics } = study;
  const axes = frontier ? [frontier.x, frontier.y] : [];
  const tables = (frontier?.curves ?? []).map(({ label, points }) => {
    const { names, cells } = parameterColumns(points);
    const [across, up] = axes.map((name) => metrics[name].label.toLowerCase());
    return {
      title: `The frontier of ${label}`,
      note: `At each point, this strategy cannot do better on ${across} without doing worse on ${up}.`,
      columns: [
        "Action",
        ...axes.flatMap((name) => [
          titled(metrics[name].label, metrics[name].unit, study),
          `${metrics[name].label}: error`,
        ]),
        "Method",
        ...names,
      ],
      rows: points.map(({ action, metrics: found }, at) => [
        capitalized(action),
        ...axes.flatMap((name) => [
          estimateCell(found[name], metrics[name].unit),
          amountOf(found[name].error, metrics[name].unit, 1),
        ]),
        [...new Set(axes.map((name) => METHODS[found[name].method]))].join(", "),
        ...cells[at],
      ]),
    };
  });
  return { name: "Frontier", tables };
}
