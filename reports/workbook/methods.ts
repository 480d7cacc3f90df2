import type { Unit } from "../../src/contracts/metric.js";
import type { Verification } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { checkedColumns, METHODS, ON_ERRORS } from "../sections/methods.js";
import { amountOf, type Cell, type Sheet, titled } from "./sheet.js";

function crossCheck(check: Verification | undefined, unit: Unit): Cell[] {
  if (!check || "reason" in check) return [undefined, undefined, check ? `none: ${check.reason}` : "none"];
  const verdict = `${METHODS[check.method]}: ${check.agrees ? "agrees" : "DISAGREES"}`;
  return [amountOf(check.value, unit, 6), amountOf(check.error, unit, 1), verdict];
}

/** Each number of the comparison, with its method, its error and its cross-check. */
export function methodsSheet(study: Study): Sheet {
  const rows = study.comparison.results.flatMap((result) =>
    checkedColumns(study, result).flatMap(({ name, about, estimateOf }) => {
      const estimate = estimateOf(result);
      if (!estimate) return [];
      const { label, unit } = about;
      const own = [amountOf(estimate.value, unit, 6), amountOf(estimate.error, unit, 1), METHODS[estimate.method]];
      return [[result.label, titled(label, unit, study), ...own, ...crossCheck(result.verification?.[name], unit)]];
    }),
  );
  const columns = ["Strategy", "Metric", "Value", "Error", "Method", "Second value", "Its error", "Cross-check"];
  return { name: "Methods", tables: [{ title: "Methods, errors and cross-checks", note: ON_ERRORS, columns, rows }] };
}
