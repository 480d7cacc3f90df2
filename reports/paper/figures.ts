// The figures that a board compares, to three digits.

import type { Estimate } from "../../src/contracts/estimate.js";
import type { Metric, Unit } from "../../src/contracts/metric.js";
import { aboutInWords, oddsInWords } from "../../src/study/about.js";
import { columnsOf, isSure, SOME_DAY } from "../../src/study/advice/columns.js";
import type { Policy } from "../../src/study/board/board.js";
import { capitalized, showNumber, unitName } from "../../src/study/format.js";
import { plainName } from "../../src/study/names.js";
import type { Result } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { type Html, html } from "../html.js";
import { swatch } from "../sections/parts.js";
import { tableHtml } from "../sections/table.js";
import { isMoney, scoreOf, titled } from "../tables/table.js";
import { plainFigures } from "./text.js";

const MOST = { metrics: 6, strategies: 6, columns: 3 };

/** A study as its tables show it: every amount of money is divided by `divisor`. */
export type Tabled = Study & { divisor: number };

/** A scenario in single euros or the like has its tables in millions, once its amounts reach tens of them. */
export function tabled(study: Study): Tabled {
  const isLarge = study.comparison.results.some(({ metrics }) =>
    Object.entries(metrics).some(([name, { value }]) => study.metrics[name].unit === "money" && Math.abs(value) >= 1e7),
  );
  return isLarge && !study.unit ? { ...study, unit: "million", divisor: 1e6 } : { ...study, divisor: 1 };
}

interface Row {
  name: string;
  about: Pick<Metric, "label" | "unit"> & Partial<Metric>;
  estimateOf(policy: Result & Partial<Policy>): Pick<Estimate, "value" | "error"> | undefined;
}

function isChance({ unit, ratio, better }: Row["about"]): boolean {
  return unit === "share" && !ratio && better === "lower";
}

function inWords(estimate: Pick<Estimate, "value" | "error">, about: Row["about"], { divisor }: Tabled): string {
  const value = estimate.value / (isMoney(about.unit) ? divisor : 1);
  if (isChance(about)) return oddsInWords(estimate);
  if (about.unit === "years" || !Number.isFinite(value) || (about.unit === "share" && !about.ratio))
    return aboutInWords(value, about.unit, {}, about.unit === "share" ? 3 : 2).replace("about ", "");
  return about.unit === "share" ? `${showNumber(100 * value, 3)}%` : value === 0 ? "none" : showNumber(value, 3);
}

function cellOf({ name, about, estimateOf }: Row, policy: Result, study: Tabled): Html | undefined {
  const estimate = estimateOf(policy);
  if (!estimate) return undefined;
  const text = name === "ruinProbability" && isSure(estimate) ? SOME_DAY : inWords(estimate, about, study);
  const aside = text.startsWith("1 in") && html` <small>(${showNumber(100 * estimate.value, 2)}%)</small>`;
  const isMissed = policy.constraints.some(({ metric, met }) => metric === name && !met);
  return html`<span class="unit${isMissed && " amiss"}">${text}</span>${aside}`;
}

/** What is aimed at, what is limited, and then the other risks. Whatever else the scenario shows fills the room left. */
function metricRows(study: Study, policies: Result[], most: number): Row[] {
  const last = policies[policies.length - 1];
  const aims = Object.keys(study.objective.weights ?? {});
  const asked = [...aims, ...last.constraints.map(({ metric }) => metric)];
  const all = columnsOf(policies, study.metrics);
  const inYears = policies.some(({ outlook }) => outlook);
  const usual = inYears
    ? ["yearlyBreachProbability", "yearlyRuinProbability", "ruinWithinTenYears"]
    : [study.tradeOff?.[0], "ruinWithinOneYear", "ruinWithinTenYears", "ruinProbability"];
  const rest = inYears || last.earlyRuin ? [] : all.map(({ name }) => name);
  const isIdle = (name?: string) => name === "ruinProbability" && isSure(last.metrics[name] ?? { value: 1 });
  const names = [...new Set([...asked, ...[...usual, ...rest].filter((name) => !isIdle(name))])];
  const rows: Row[] = names.flatMap((name) => all.filter((column) => column.name === name));
  const score = {
    name: "score",
    about: scoreOf(study),
    estimateOf: ({ score: value }: Result) => ({ value, error: 0 }),
  };
  return [...(aims.length === 1 ? [] : [score]), ...rows].slice(0, most);
}

function limitsOn({ name, about }: Row, { constraints }: Result, study: Tabled): string[] {
  return constraints
    .filter(({ metric }) => metric === name)
    .map(
      ({ side, limit }) =>
        `${side === "max" ? "limit" : "at least"} ${inWords({ value: limit, error: 0 }, about, study)}`,
    );
}

const amount = (label: string, unit: Unit, read: (policy: Result) => number | undefined): Row => ({
  name: label,
  about: { label, unit, ratio: true },
  estimateOf: (policy) => [read(policy) ?? []].flat().map((value) => ({ value, error: 0 }))[0],
});

/** Today's policy beside the recommended one. */
export function policyTable(study: Tabled, policies: Policy[]): Html {
  const adopted = policies[policies.length - 1];
  const pays = Boolean(adopted.metrics.ownersValue || adopted.metrics.dividends?.value > 0);
  const isFunded = policies.some(({ dueToday }) => dueToday?.injection);
  const inRatios = adopted.outlook?.today.solvencyRatio !== undefined;
  const metrics = metricRows(study, policies, MOST.metrics);
  const rows: Row[] = [
    amount("Dividend now", "money", ({ dueToday }) => (pays ? (dueToday?.dividend ?? 0) : undefined)),
    amount("Fresh capital now", "money", ({ dueToday }) => (isFunded ? (dueToday?.injection ?? 0) : undefined)),
    amount("Capital kept", "money", ({ outlook }) => outlook?.today.capital),
    amount("Capital requirement", "money", ({ metrics: own }) =>
      inRatios ? own.capitalRequirement?.value : undefined,
    ),
    amount("Solvency ratio", "share", ({ outlook }) => outlook?.today.solvencyRatio),
    amount("Expected dividend next year", "money", ({ outlook }) => outlook?.projection.years[0].dividend),
    {
      name: "dry",
      about: { label: "Years without a dividend", unit: "share", better: "lower" },
      estimateOf: (policy) =>
        metrics.some(({ name }) => name === "yearsWithoutDividend") ? undefined : policy.yearsWithoutDividend,
    },
    ...metrics.slice(1).filter(({ name }) => !/^(solvencyRatio|capitalRequirement)$/.test(name)),
    metrics[0],
  ];
  const shown = rows.filter(({ estimateOf }) => policies.some(estimateOf));
  const heading = (row: Row) => {
    const { unit, meaning } = row.about;
    const notes = [
      row.name === "yearlyRuinProbability" && "closed for lack of capital",
      !/^(money|years)$/.test(unit) && unitName(unit, study),
      row === metrics[0] && meaning,
      ...limitsOn(row, adopted, study),
    ];
    return html`${plainName(row.about)} <small>${notes.filter(Boolean).join("; ")}</small>`;
  };
  const money = shown.some(({ about }) => about.unit === "money") && unitName("money", study);
  return tableHtml(
    {
      columns: [
        money ? `Amounts in ${money}` : "Figure",
        ...policies.map(({ current }) => (current ? "Today's policy" : "Recommended")),
      ],
      rows: shown.map((row) => [heading(row), ...policies.map((policy) => cellOf(row, policy, study))]),
      best: shown.length - 1,
    },
    { numeric: true },
  );
}

/** The strategies, each at its best: the recommended one first, then those within the limits by their score. */
export function strategyTable(study: Tabled, best: number | null): Html {
  const { comparison, board, objective } = study;
  const sign = objective.sense === "maximize" ? 1 : -1;
  const ranked = comparison.results
    .map((result, entry) => ({ ...(entry === best && board ? board.adopted : result), entry }))
    .sort(
      (a, b) =>
        Number(b.entry === best) - Number(a.entry === best) ||
        Number(b.feasible) - Number(a.feasible) ||
        sign * (b.score - a.score),
    )
    .slice(0, MOST.strategies);
  const columns = metricRows(study, ranked.toReversed(), MOST.columns);
  // Treaties have their own table, and parameters that miss a limit are no advice.
  const told = ({ action, feasible }: Result) =>
    feasible ? !comparison.quotes && capitalized(plainFigures(action)) : "Misses a limit";
  return tableHtml(
    {
      columns: [
        "Strategy",
        ...columns.map(({ about }) => titled(plainName(about), about.unit === "years" ? "number" : about.unit, study)),
      ],
      rows: ranked.map((result) => [
        html`${swatch(result.entry)}<b>${result.label}</b> <small>${told(result)}</small>`,
        ...columns.map((column) => cellOf(column, result, study)),
      ]),
      best: best === null ? null : 0,
    },
    { numeric: true },
  );
}
