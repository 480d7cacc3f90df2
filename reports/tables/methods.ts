import type { Method } from "../../src/contracts/estimate.js";
import type { Unit } from "../../src/contracts/metric.js";
import { type Column, columnsOf, isDisputed } from "../../src/study/advice/columns.js";
import type { Result, Verification } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { amountOf, type Cell, type Sheet, titled } from "./table.js";

export const METHODS: Record<Method, string> = {
  exact: "closed form",
  numeric: "numeric solver",
  simulation: "simulation",
};

const ON_ERRORS =
  "Where a second, independent method can compute a number, it has done so, and the two agree within 4 joint errors. The error is that of the computation, and for a simulation one standard error. It says nothing of how well the model fits the business.";

/** The columns of the comparison, and any other metric of this result whose cross-check fails. */
function checkedColumns(study: Study, { metrics, verification }: Result): Omit<Column, "textOf">[] {
  const shown = columnsOf(study.comparison.results, study.metrics);
  const disputed = Object.keys(metrics)
    .filter((name) => isDisputed(verification?.[name]) && !shown.some((column) => column.name === name))
    .map((name) => ({ name, about: study.metrics[name], estimateOf: () => metrics[name] }));
  return [...shown, ...disputed];
}

function crossCheck(check: Verification | undefined, unit: Unit): Cell[] {
  if (!check || "reason" in check) return [undefined, undefined, check ? `none: ${check.reason}` : "none"];
  const verdict = `${METHODS[check.method]}: ${check.agrees ? "agrees" : "DISAGREES"}`;
  return [{ value: check.value, unit, error: check.error / 10, digits: 6 }, amountOf(check.error, unit, 1), verdict];
}

/** Each number of the comparison, with its method, its error and its cross-check. */
export function methodsSheet(study: Study): Sheet {
  const rows = study.comparison.results.flatMap((result) =>
    checkedColumns(study, result).flatMap(({ name, about, estimateOf }) => {
      const estimate = estimateOf(result);
      if (!estimate) return [];
      const { label, unit } = about;
      const own = [
        { value: estimate.value, unit, error: estimate.error / 10, digits: 6 },
        amountOf(estimate.error, unit, 1),
        METHODS[estimate.method],
      ];
      return [[result.label, titled(label, unit, study), ...own, ...crossCheck(result.verification?.[name], unit)]];
    }),
  );
  const columns = ["Strategy", "Metric", "Value", "Error", "Method", "Second value", "Its error", "Cross-check"];
  return { name: "Methods", tables: [{ title: "Each number of the comparison", note: ON_ERRORS, columns, rows }] };
}
