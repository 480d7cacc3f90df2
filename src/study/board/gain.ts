// Where the gain over today's policy comes from: a better rule, more risk, or the end of a hoard.

import { metricsOf } from "../../scenario/model-reader.js";
import type { Entry, Scenario } from "../../scenario/scenario.js";
import { ruleOf } from "../advice/changes.js";
import type { Task } from "../agenda.js";
import type { StudyContext } from "../context.js";
import type { Limit } from "../optimize/goal.js";
import { entryUnder, isRenewal, optionalOf, programmeAt } from "../optimize/programmes.js";
import { lead } from "../optimize/rank.js";
import { searcherFor } from "../optimize/searcher.js";
import type { Result } from "../results.js";
import { ifPossible } from "../sensitivity/decide.js";
import { risksOf } from "./risks.js";

/** A risk that grows by less than this share has stayed as it was. */
const SAME_RISK = 0.01;

export interface Gain {
  /** How far the score is ahead of today's, and how much of that could be error. */
  total: number;
  error: number;
  /** The most of it that can be had with no more risk than today's. Missing where today's policy misses a limit. */
  atTodaysRisk?: number;
  /** The policy that gains that much, where it is not the recommendation. Its rule leaves out any quotes. */
  safer?: Pick<Result, "label" | "metrics"> & { rule: string; taken?: string[] };
  /** Set where today's policy keeps capital for ever: what it would gain by paying out all above `top`, at its own risk. */
  hoard?: { top?: number; gain?: number };
}

/** What the searches at today's risk reach. They are rough, and give three digits. */
interface Reached {
  safest?: Result & Gain["safer"];
  topped?: Result;
  top?: number;
}

function isRiskier(scenario: Scenario, chosen: Result, today: Result): boolean {
  return risksOf(scenario, today).some((name) => {
    const [before, after] = [today, chosen].map(({ metrics }) => metrics[name]?.value);
    const [less, more] = metricsOf(scenario)[name].better === "lower" ? [before, after] : [after, before];
    return more > less + SAME_RISK * Math.abs(less);
  });
}

/** A firm that may live for ever, where the recommended one does not, lets its capital grow without end. */
function hoards(chosen: Result, today: Result): boolean {
  return today.metrics.lifetime?.value === Infinity && chosen.metrics.lifetime?.value < Infinity;
}

function reach(context: StudyContext, results: Result[], best: number): Reached {
  const { scenario } = context;
  const current = results.findIndex((result) => result.current);
  const [chosen, today] = [results[best], results[current]];
  if (!today?.feasible || today === chosen) return {};
  const own = risksOf(scenario, today).map((metric): Limit => {
    const side = metricsOf(scenario)[metric].better === "lower" ? "max" : "min";
    return { metric, side, limit: today.metrics[metric].value };
  });
  const finite = own.filter(({ limit }) => Number.isFinite(limit));
  const { sense, score } = scenario.objective;
  const searcher = searcherFor(context, { sense, score, limits: [...today.constraints, ...finite] }, []);
  function search(entry: Entry): NonNullable<Reached["safest"]>[] {
    const found = ifPossible(() => searcher.search(entry, { rough: true }));
    if (!found?.feasible) return [];
    const taken = optionalOf(entryUnder(entry, programmeAt(entry, found.parameters))).flatMap(
      ({ label }) => label ?? [],
    );
    return [{ ...found, rule: ruleOf(context, entry, found, true), ...(isRenewal(entry) && { taken }) }];
  }

  const isOpen = finite.length > 0 && isRiskier(scenario, chosen, today);
  const rivals = scenario.entries.filter((_, entry) => isOpen && lead(scenario, results[entry], today).gap > 0);
  const entry = scenario.entries[current];
  const name = Object.keys(entry.given).find((key) => entry.given[key] === Infinity);
  const [topped] = name && hoards(chosen, today) ? search({ ...entry, given: { ...entry.given, [name]: {} } }) : [];
  const [safest] = [...rivals.flatMap(search), ...(isOpen && topped ? [topped] : [])].sort(
    (a, b) => lead(scenario, b, a).gap,
  );
  const isCapital = name && Object(entry.strategy.parameters(scenario.model, scenario.basis)[name]).capital;
  return { safest, ...(isCapital && topped && { topped, top: Number(topped.parameters[name]) }) };
}

export const atTodaysRisk: Task<{ results: Result[]; best: number }, Reached> = {
  name: "at-todays-risk",
  run: (context, { results, best }) => reach(context, results, best),
};

export function gainOf(scenario: Scenario, adopted: Result, today: Result, { safest, topped, top }: Reached): Gain {
  const { gap: total, error } = lead(scenario, adopted, today);
  if (!today.feasible || risksOf(scenario, today).length === 0) return { total, error };
  const partOf = (other?: Result) => Math.max(0, Math.min(total, other ? lead(scenario, other, today).gap : 0));
  const safe = isRiskier(scenario, adopted, today) ? partOf(safest) : total;
  return {
    total,
    error,
    atTodaysRisk: safe,
    ...(safest &&
      safe > 0 &&
      safe < total && {
        safer: { label: safest.label, metrics: safest.metrics, rule: safest.rule, taken: safest.taken },
      }),
    ...(hoards(adopted, today) && { hoard: topped && Number(top) < Infinity ? { top, gain: partOf(topped) } : {} }),
  };
}
