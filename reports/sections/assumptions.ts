import { aboutParts } from "../../src/study/about.js";
import type { Assumption } from "../../src/study/assumptions/assumption.js";
import type { ModelRisk, ModelRiskRow } from "../../src/study/assumptions/model-risk.js";
import { capitalized } from "../../src/study/format.js";
import { percent } from "../../src/study/sensitivity/words.js";
import type { Study } from "../../src/study/study.js";
import { rounded } from "../amounts.js";
import { scoreOf } from "../headline.js";
import { type Html, html } from "../html.js";
import { cells, head, numberColumn } from "./parts.js";

/** The searches behind the table of model risk are rough: they give three digits, and miss a smaller loss than this. */
const ROUGH = { digits: 3, loss: 1e-3 };

export const ON_MODEL_RISK =
  "The same claims can be read in more than one way. Under each reading the decision was taken afresh by a quick search, with the premium and any quoted price held.";

export function subjectOf({ topic, place = "" }: Assumption): string {
  return capitalized(topic) + place;
}

/** What the data say of an assumption, in a word or two. */
export function standingOf({ verdict }: Assumption): string {
  return verdict ? (verdict.holds ? "Consistent" : "In doubt") : "Not tested";
}

/** Such as "Pay out all surplus above 610 (barrier)". */
export function decisionOf({ best }: ModelRiskRow): string {
  return best ? `${capitalized(best.action)} (${best.label})` : "No strategy meets the constraints";
}

function assumptionTable(assumptions: Assumption[]): Html {
  const isTested = assumptions.some(({ verdict }) => verdict);
  const columns = [{ name: "The model assumes" }, ...(isTested ? [{ name: "The data say" }] : [])];
  const rows = assumptions.map((assumption) => {
    const { text, verdict } = assumption;
    const said = verdict
      ? cells(columns, [
          text,
          html`<b${!verdict.holds && html` class="amiss"`}>${standingOf(assumption)}.</b> ${verdict.text}`,
        ])
      : html`<td colspan="${columns.length}">${text}</td>`;
    return html`<tr><th scope="row">${subjectOf(assumption)}</th>${said}</tr>\n`;
  });
  const untested = isTested
    ? "A point without a verdict is beyond the data, and"
    : "No data here can test it, so each point";
  return html`<p>The advice holds in a world like this. ${untested} is for you to judge.</p>
<table class="stacked dense prose">${head("About", columns)}<tbody>${rows}</tbody></table>`;
}

function costOf({ best, kept, keeps }: ModelRiskRow, position: number): Html | string {
  if (!kept || keeps === position) return "–";
  if (!kept.feasible) return html`<b class="amiss">breaks a constraint</b>`;
  const share = kept.loss / Math.abs(best?.score ?? kept.score);
  return !(share >= ROUGH.loss) ? `under ${percent(ROUGH.loss)}` : share < 10 ? percent(share) : "over 1,000%";
}

function modelRiskTable({ rows, own, risk, notes }: ModelRisk, study: Study): Html {
  const [score, about] = [scoreOf(study), risk ? study.metrics[risk] : undefined];
  const columns = [
    { name: "Best decision" },
    numberColumn(score.label, score.unit, study),
    { name: "Cost of keeping the recommendation", numeric: true },
    ...(about ? [numberColumn(`${about.label} if it is kept`, about.unit, study)] : []),
  ];
  const body = rows.map((row, position) => {
    const { qualifier, figure } = aboutParts(row.kept?.risk ?? Number.NaN, about?.unit ?? "number");
    const contents = [
      decisionOf(row),
      row.best ? rounded(row.best.score, score.unit, ROUGH.digits) : "–",
      costOf(row, position),
      row.kept?.risk === undefined ? "–" : `${qualifier.replace("about", "")} ${figure}`.trim(),
    ];
    const apart = position === row.keeps && position !== own;
    return html`<tr${position === own ? html` class="best"` : apart && html` class="apart"`}><th scope="row">${row.label}${position === own && html` <span class="badge">as assumed</span>`}</th>${cells(columns, contents)}</tr>\n`;
  });
  return html`<div class="group" id="model-risk"><h3>Model risk</h3>
<p>${ON_MODEL_RISK}</p>
<table class="stacked dense readings">${head("Reading", columns)}<tbody>${body}</tbody></table>
<p class="quiet shared">${notes.join(" ")}</p></div>`;
}

export function assumptionsSection(study: Study): Html {
  const { assumptions = [], modelRisk } = study;
  return html`${assumptions.length > 0 && assumptionTable(assumptions)}${modelRisk && modelRiskTable(modelRisk, study)}`;
}
