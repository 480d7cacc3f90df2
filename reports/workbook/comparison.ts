import { columnsOf, TODAY } from "../../src/study/advice/columns.js";
import { capitalized } from "../../src/study/format.js";
import { type Result, recommended } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { parameterColumns } from "./parameters.js";
import { amountOf, estimateCell, type Sheet, type Table, titled } from "./sheet.js";

function standing({ feasible, current, dueToday }: Result, isBest: boolean): string {
  const remarks = [
    isBest && "recommended",
    current && "today's policy",
    dueToday?.windsUp && "winds up",
    !feasible && "misses a constraint",
  ];
  return remarks.filter(Boolean).join(", ");
}

function resultsTable(study: Study): Table {
  const { results, objective } = study.comparison;
  const best = recommended(study.comparison);
  const metrics = columnsOf(results, study.metrics);
  const due = TODAY.filter(({ key }) => results.some(({ dueToday }) => dueToday?.[key]));
  const scored = Object.values(study.objective.weights ?? {}).join() !== "1";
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
      ...metrics.map(({ estimateOf, about }) => estimateCell(estimateOf(result), about.unit)),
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
