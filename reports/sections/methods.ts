import type { Estimate, Method } from "../../src/contracts/estimate.js";
import type { Unit } from "../../src/contracts/metric.js";
import { type Column, columnsOf, isDisputed } from "../../src/study/advice/columns.js";
import { showEstimate, unitName } from "../../src/study/format.js";
import type { Result, Verification } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { rounded } from "../amounts.js";
import { type Html, html } from "../html.js";
import { cells, head, swatch } from "./parts.js";

export const METHODS: Record<Method, string> = {
  exact: "closed form",
  numeric: "numeric solver",
  simulation: "simulation",
};

export const ON_ERRORS =
  "Where a second, independent method can compute a number, it has done so. The error is that of the computation, and for a simulation one standard error. It says nothing of how well the model fits the business.";

const COLUMNS = [
  { name: "Value", numeric: true },
  { name: "Error", numeric: true },
  { name: "Method" },
  { name: "Cross-check" },
];

function errorOf({ error }: Estimate, unit: Unit): string {
  return error === 0 ? "0" : `± ${rounded(error, unit, 1)}`;
}

function crossCheck(check: Verification | undefined, unit: Unit): Html {
  if (!check || "reason" in check) return html`<span class="quiet">none${check?.reason && `: ${check.reason}`}</span>`;
  // Beside its error, a value is given down to the error's own digit, or the two would not seem to agree.
  const value = showEstimate({ ...check, error: check.error / 10 }, unit);
  const found = `${value}${check.error > 0 ? ` ${errorOf(check, unit)}` : ""}`;
  const gap =
    check.error > 0 &&
    Number.isFinite(check.gap) &&
    html` <span class="quiet unit">(gap ${Math.abs(check.gap).toFixed(1)})</span>`;
  return html`${check.agrees ? "agrees" : html`<b class="amiss">disagrees</b>`}: ${found} by ${METHODS[check.method]}${gap}`;
}

/** The columns of the comparison, and any other metric of this result whose cross-check fails. */
export function checkedColumns(study: Study, { metrics, verification }: Result): Omit<Column, "textOf">[] {
  const shown = columnsOf(study.comparison.results, study.metrics);
  const disputed = Object.keys(metrics)
    .filter((name) => isDisputed(verification?.[name]) && !shown.some((column) => column.name === name))
    .map((name) => ({ name, about: study.metrics[name], estimateOf: () => metrics[name] }));
  return [...shown, ...disputed];
}

export function methodsSection(study: Study): Html {
  const { results } = study.comparison;
  const group = (result: Result, entry: number) => {
    const { label, verification } = result;
    const rows = checkedColumns(study, result).map(({ name, about: { label: metric, unit }, estimateOf }) => {
      const estimate = estimateOf(result);
      if (!estimate) return false;
      return html`<tr><th scope="row">${metric} <span class="quiet">${unitName(unit, study)}</span></th>${cells(
        COLUMNS,
        [
          showEstimate(estimate, unit),
          errorOf(estimate, unit),
          METHODS[estimate.method],
          crossCheck(verification?.[name], unit),
        ],
      )}</tr>\n`;
    });
    return html`<tbody><tr><th scope="rowgroup" colspan="5">${swatch(entry)}${label}</th></tr>${rows}</tbody>`;
  };
  return html`<p>${ON_ERRORS}
The gap between two methods is counted in their joint error, and up to 4 they agree.</p>
<table class="stacked dense methods">${head("Metric", COLUMNS)}${results.map(group)}</table>`;
}
