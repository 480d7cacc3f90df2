import { csv } from "../../reports/csv.js";
import { metricsOf } from "../../src/scenario/model-reader.js";
import type { Scenario } from "../../src/scenario/scenario.js";
import { columnsOf, isDisputed, TODAY } from "../../src/study/advice/columns.js";
import { printedParameters } from "../../src/study/advice/describe-action.js";
import { soleMetric } from "../../src/study/advice/recommendation.js";
import { showEstimate, showNumber } from "../../src/study/format.js";
import { namedMetrics } from "../../src/study/names.js";
import type { Comparison, Result } from "../../src/study/results.js";
import { outlookTables } from "./outlook.js";
import { estimateCells, metricHeading, pointCells } from "./points.js";
import { quotesTable } from "./quotes.js";
import { table } from "./table.js";

/** Each method that a result used, with its largest relative error. */
function methods({ metrics, earlyRuin }: Result): string[] {
  const worst = new Map<string, number>();
  for (const { value, error, method } of Object.values(metrics)) {
    worst.set(method, Math.max(worst.get(method) ?? 0, value === 0 ? 0 : error / Math.abs(value) || 0));
  }
  // An early ruin is written to the digits that its error allows, so only a method that is not yet named is added.
  const early = Object.values({ ...earlyRuin }).filter(({ method }) => !worst.has(method));
  return [
    ...[...worst].map(([method, error]) =>
      method === "exact" || error === 0 ? method : `${method} ±${error.toExponential(0)}`,
    ),
    ...new Set(early.map(({ method }) => `early ruin ${method}`)),
  ];
}

/** One column a strategy, since there are more metrics than a terminal has room for side by side. */
function resultsTable({ results, best }: Comparison, scenario: Scenario): string {
  const row = (heading: string, cell: (result: Result) => string): string[] => [heading, ...results.map(cell)];
  const stacked = (heading: string, cells: (result: Result) => string[]): string[][] =>
    Array.from({ length: Math.max(...results.map((result) => cells(result).length)) }, (_, line) =>
      row(line ? "" : heading, (result) => cells(result)[line] ?? ""),
    );
  return table(
    ["", ...results.map(({ label }, index) => (index === best ? `* ${label}` : label))],
    [
      ...stacked("Parameters", printedParameters),
      ...TODAY.filter(({ key }) => results.some(({ dueToday }) => dueToday?.[key])).map(({ key, label }) =>
        row(metricHeading({ label, unit: "money" }, scenario), ({ dueToday }) => showNumber(dueToday?.[key] ?? 0)),
      ),
      ...columnsOf(results, namedMetrics(scenario), scenario.metrics).map(({ about, textOf }) =>
        row(metricHeading(about, scenario), (result) => textOf(result)),
      ),
      ...(soleMetric(scenario) ? [] : [row("Score", ({ score }) => showNumber(score, 5))]),
      ...(scenario.objective.constraints.length
        ? [row("Meets the constraints", ({ feasible }) => (feasible ? "yes" : "no"))]
        : []),
      ...stacked("Method, relative error", methods),
    ],
  );
}

function verificationTable({ results }: Comparison, scenario: Scenario): string[] {
  const about = metricsOf(scenario);
  const reasons = new Set<string>();
  const shown = columnsOf(results, about).map(({ name }) => name);
  const rows = results.flatMap(({ label, verification = {} }) =>
    Object.entries(verification)
      .filter(([name, check]) => shown.includes(name) || isDisputed(check))
      .map(([name, check]) => {
        const { label: metric, unit } = about[name];
        if ("reason" in check) {
          reasons.add(`Not checked (${label}): ${check.reason}.`);
          return [label, metric, "not checked", "", ""];
        }
        // The value is written to the last place of its two-digit error.
        const value = `${showEstimate({ ...check, error: check.error / 100 }, unit)} ± ${showEstimate({ ...check, value: check.error, error: 0 }, unit, undefined, 2)}`;
        return [
          label,
          metric,
          check.method,
          value,
          `${showNumber(Number(check.gap.toFixed(1)))}${check.agrees ? "" : " !"}`,
        ];
      }),
  );
  return rows.length
    ? [[table(["Cross-check", "Metric", "Engine", "Value", "Gap in standard errors"], rows, 3), ...reasons].join("\n")]
    : [];
}

function policyTables({ results }: Comparison): string[] {
  return results.flatMap(({ label, policy }) => {
    if (!policy) return [];
    const shown = policy.filter((_, index) => index % Math.ceil(policy.length / 10) === 0);
    return `Policy of ${label}\n${table(
      ["Surplus", "Retention"],
      shown.map(({ surplus, retention }) => [showNumber(surplus), showNumber(retention)]),
      0,
    )}`;
  });
}

export function comparisonText(comparison: Comparison, scenario: Scenario): string {
  const { results, objective, recommendation, findings, quotes = [] } = comparison;
  const notes = results.flatMap(({ label, warnings }) =>
    warnings.length ? `Note (${label}): ${warnings.join(" ")}` : [],
  );
  return [
    [scenario.title, `Objective: ${objective}`].filter(Boolean).join("\n"),
    resultsTable(comparison, scenario),
    ...outlookTables(results, scenario),
    ...policyTables(comparison),
    ...verificationTable(comparison, scenario),
    [recommendation, ...findings.flatMap(({ topic, text }) => (topic === "treaty" ? [] : text))].join("\n"),
    quotesTable(quotes, scenario),
    notes.join("\n"),
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function comparisonCsv({ results, best }: Comparison): string {
  return csv(
    results.map((result, index) => {
      const { strategy, label, score, feasible, warnings, earlyRuin, dueToday, verification = {} } = result;
      const gaps = Object.entries(verification).map(([name, check]) => [
        `${name}.gap`,
        "gap" in check ? check.gap : check.reason,
      ]);
      return {
        strategy,
        label,
        best: index === best,
        feasible,
        score,
        ...pointCells(result),
        ...Object.fromEntries(gaps),
        warnings: warnings.join(" "),
        ...estimateCells({ ...earlyRuin }),
        ...(results.some(({ current }) => current) && { current: result.current ?? false }),
        ...(results.some((other) => other.dueToday) && {
          "dueToday.dividend": dueToday?.dividend ?? 0,
          "dueToday.injection": dueToday?.injection ?? 0,
          "dueToday.windsUp": dueToday?.windsUp ?? false,
        }),
      };
    }),
  );
}
