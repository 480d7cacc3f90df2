import { capitalized, type Labels, showNumber, unitName } from "../../src/study/format.js";
import { parameterName } from "../../src/study/names.js";
import type { Bootstrap, Sensitivity } from "../../src/study/sensitivity/robustness.js";
import {
  bestInWords,
  distinctInputs,
  keptInWords,
  type Move,
  movedTo,
  optimaInWords,
  optimumIn,
  outcomesOf,
  pointsInWords,
  resamplingInWords,
  shiftsOf,
} from "../../src/study/sensitivity/words.js";
import type { Study } from "../../src/study/study.js";
import { rounded } from "../amounts.js";
import { type Html, html } from "../html.js";
import type { Plot } from "../plots/plot.js";
import { colourOf, INK } from "../plots/style.js";
import { figure } from "./figure.js";
import { cells, findingList, head, numberColumn, swatch } from "./parts.js";

const MOST_PARAMETERS = 3;

function canKeep(inputs: Sensitivity["inputs"]): boolean {
  return shiftsOf({ inputs }).some(({ shift }) => shift.kept);
}

function shiftTable({ inputs, parameters, score, label }: Sensitivity, labels: Labels): Html {
  const shown = parameters.slice(0, MOST_PARAMETERS);
  const contested = shiftsOf({ inputs }).some(({ shift }) => bestInWords(shift, label) !== label);
  const columns = [
    { name: "Moved to" },
    ...(contested ? [{ name: "Best strategy" }] : []),
    numberColumn(score.name, score.unit, labels),
    ...shown.map(({ name, unit }) => numberColumn(`Best ${parameterName(name)}`, unit, labels)),
    ...(canKeep(inputs) ? [{ name: "Keeping the recommendation", numeric: true }] : []),
  ];
  const row = ({ input, side, shift }: Move) =>
    html`<tr><th scope="row">${input.label} ${side}</th>${cells(columns, [
      movedTo(input, shift, labels),
      ...(contested
        ? [bestInWords(shift, label) === label ? label : html`<b class="amiss">${bestInWords(shift, label)}</b>`]
        : []),
      shift.best === null ? "–" : rounded(shift.score, score.unit, 4, shift.error),
      ...shown.map(({ name, unit }) => {
        const value = optimumIn(shift, name);
        return value === undefined ? "–" : rounded(value, unit, 3);
      }),
      shift.kept?.feasible === false ? html`<b class="amiss">${keptInWords(shift)}</b>` : keptInWords(shift),
    ])}</tr>\n`;
  const body = distinctInputs({ inputs }).map(
    (input) => html`<tbody>${shiftsOf({ inputs: [input] }).map(row)}</tbody>`,
  );
  return html`<table class="stacked dense">${head("Input", columns)}${body}</table>`;
}

function intervalTable({ intervals }: Bootstrap, labels: Labels): Html {
  const columns = ["Estimate", "From", "To"].map((name) => ({ name, numeric: true }));
  const rows = intervals.map(({ name, unit, value, low, high }) => {
    const title = html`${capitalized(parameterName(name))} <span class="quiet">${unitName(unit, labels)}</span>`;
    const bounds = [value, low, high].map((bound) => rounded(bound, unit, 3));
    return html`<tr><th scope="row">${title}</th>${cells(columns, bounds)}</tr>`;
  });
  return html`<table class="dense">${head("Optimum", columns)}<tbody>${rows}</tbody></table>`;
}

function winTable(bootstrap: Bootstrap): Html {
  const columns = [{ name: "Resamples won" }, { name: "Share", numeric: true }];
  const rows = outcomesOf(bootstrap).map(({ label, share }, entry) => {
    const isStrategy = entry < bootstrap.wins.length;
    const bar = html`<span class="bar" style="width:${100 * share}%;background:${isStrategy ? colourOf(entry) : INK}"></span>`;
    return html`<tr><th scope="row">${isStrategy && swatch(entry)}${label}</th>${cells(columns, [bar, `${Math.round(100 * share)}%`])}</tr>`;
  });
  return html`<table class="dense">${head("Strategy", columns)}<tbody>${rows}</tbody></table>`;
}

function bootstrapPart(bootstrap: Bootstrap, label: string, labels: Labels, isPriced: boolean): Html {
  const hasOptima = bootstrap.intervals.length > 0;
  const ranges = `The ranges hold the middle ${showNumber(100 * bootstrap.confidence)}% of the optima of ${label}, over ${optimaInWords(bootstrap)}.`;
  return html`<div class="group"><h3>If the data had come out otherwise</h3>
<p>${resamplingInWords(bootstrap)} The decision was taken afresh each time${isPriced && ", at the premium already charged"}. ${hasOptima && ranges}</p>
<div class="columns tight"><div>${hasOptima && intervalTable(bootstrap, labels)}</div><div>${winTable(bootstrap)}</div></div></div>`;
}

export function robustnessSection(sensitivity: Sensitivity, plots: Plot[], study: Study): Html {
  const { change, bootstrap, warnings, label } = sensitivity;
  const isPriced = Object.keys(study.premiums ?? {}).length > 0;
  return html`<p>The inputs are estimates. Each was moved by ${showNumber(100 * change)}% down and up, one at a time, and
the decision was taken afresh.
${isPriced && sensitivity.inputs.some(({ ofClaims }) => ofClaims) && "When the claims move, the premium already charged and any quoted price of a treaty stay."}
${canKeep(sensitivity.inputs) && "The last column of the table shows what comes of not reacting."}</p>
${findingList(sensitivity.findings)}
<div class="columns">${plots.map((plot) => figure(plot, study))}</div>
${shiftTable(sensitivity, study)}
${bootstrap && bootstrapPart(bootstrap, label, study, isPriced)}
${[...pointsInWords(sensitivity), ...warnings].map((text) => html`<p class="quiet">${text}</p>`)}`;
}
