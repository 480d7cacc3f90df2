import { risingOrder } from "../../numerics/rising-order.js";
import { reviseScenario } from "../../scenario/revise.js";
import type { Scenario } from "../../scenario/scenario.js";
import { contentsAt, type FileContents, tableKey } from "../../scenario/tables.js";
import { aboutInWords } from "../about.js";
import { measureEntry, type StudyContext, studyContextOf } from "../context.js";
import { movableOf } from "../descriptor.js";
import { listOf, showNumber } from "../format.js";
import { namedMetrics } from "../names.js";
import { scoreOf } from "../optimize/goal.js";
import type { Result } from "../results.js";
import { type ClaimsList, type ListedSample, samplesOf } from "../sensitivity/claims-lists.js";
import { ifPossible } from "../sensitivity/decide.js";
import { atChargedPremiums, type Revision, unchanged, withAmounts } from "../sensitivity/moves.js";
import { lineOf, roleOf } from "../sensitivity/places.js";
import { withYears, yearTablesOf } from "../sensitivity/year-tables.js";
import { headlineMetrics, named } from "./recommendation.js";

const RESTS_ON = "This rests on";
export const isAboutLargest = (warning: string): boolean => warning.startsWith(RESTS_ON);

const HANDFUL = 5;
/** A result rests on the handful when it moves by this factor without them. Lifetimes and chances move far more easily. */
const RESTS = { plain: 1.1, logarithmic: 1.5 };
/** A lead below this share of the score is within the error of rough answers. */
const ROUGH = 2e-3;

/** A year's result is a profit, so its worst amounts are its lowest. */
function isProfit({ path }: ClaimsList): boolean {
  return roleOf(path) === "result";
}

/** A way to a scenario without the worst few of some data, and what those are, as in "largest of the 2,167 amounts". */
interface Cut {
  apply(revision: Revision): Revision;
  worst: string;
  canHaveTail: boolean;
}

/** The list with its worst few amounts cut to the next one, as Winsor did. There is no cut if that changes nothing. */
function listCut(list: ListedSample): Cut[] {
  const sorted = list.amounts.toSorted();
  if (isProfit(list)) sorted.reverse();
  const limit = sorted[sorted.length - 1 - HANDFUL];
  if (list.law.tail || limit === sorted[sorted.length - 1]) return [];
  const amounts = list.amounts.map((amount) => (isProfit(list) ? Math.max : Math.min)(amount, limit));
  const line = lineOf(list.path);
  const worst = `${isProfit(list) ? "worst" : "largest"} of the ${showNumber(amounts.length, 12)} amounts${line ? ` of ${line}` : ""}`;
  return [{ apply: (revision) => withAmounts(revision, list, amounts), worst, canHaveTail: !isProfit(list) }];
}

/** The years that are worst for some lines together become copies of the next, with all its claims. Their chances stay. */
function yearsCut({ tables }: Scenario, group: ClaimsList[]): Cut[] {
  if (group[0].law.tail) return [];
  const { amounts, weights } = contentsAt(tables, group[0].path) as FileContents;
  const totals = new Float64Array(amounts.length);
  for (const list of group) {
    const [own, sign] = [tables[tableKey(list.path)], isProfit(list) ? -1 : 1];
    for (let year = 0; year < totals.length; year++) totals[year] += sign * own[year];
  }
  const years = risingOrder(totals).slice(-1 - HANDFUL);
  if (totals[years[0]] === totals[years[HANDFUL]]) return [];
  const times = new Uint32Array(totals.length).fill(1);
  for (const year of years) times[year] = year === years[0] ? years.length : 0;
  const shared = weights?.with(years[0], years.reduce((sum, year) => sum + weights[year], 0) / years.length);
  const worst = `worst of the ${showNumber(totals.length, 12)} years`;
  return [{ apply: (revision) => withYears(revision, group, times, shared), worst, canHaveTail: false }];
}

function valuesIn(context: StudyContext, entry: number, { parameters }: Result, names: string[]) {
  const found = ifPossible(
    () => measureEntry(context, context.scenario.entries[entry], parameters, names, true).metrics,
  );
  return found && names.every((name) => found[name]) ? found : undefined;
}

function movesInWords(scenario: Scenario, before: Result["metrics"], after: Result["metrics"]): string[] {
  return Object.keys(after).flatMap((name) => {
    const about = namedMetrics(scenario)[name];
    const [from, to] = [before[name].value, after[name].value];
    const factor = from === to ? 1 : from * to < 0 ? Infinity : Math.max(from / to, to / from);
    if (!(factor >= RESTS[about.logarithmic ? "logarithmic" : "plain"])) return [];
    const [old, now] = [from, to].map((value) => aboutInWords(value, about.unit, scenario));
    return `${about.noun ? `the ${about.noun}` : named(about)} from ${old} to ${now}`;
  });
}

/**
 * For each result, a warning if it rests on a handful of the largest amounts of a list. It is scored again, roughly and
 * at the same premium, with those cut down. A list with a tail rests on all the claims that the tail is fitted to.
 */
export function largestClaimsWarnings(context: StudyContext, results: Result[], best: number | null): string[][] {
  const { scenario, options } = context;
  const source = movableOf(scenario);
  const lists = samplesOf(scenario);
  const groups = yearTablesOf(source, lists);
  const cuts = [
    ...groups.flatMap((group) => yearsCut(scenario, group)),
    ...lists.filter((list) => !groups.flat().includes(list)).flatMap(listCut),
  ];
  const revision = cuts.reduce((next, cut) => cut.apply(next), unchanged(source));
  const { changes, tables } = atChargedPremiums(revision, source);
  const milder =
    cuts.length > 0 && ifPossible(() => studyContextOf(reviseScenario(scenario, changes, tables), options));
  if (!milder) return results.map(() => []);

  const pairs = results.map((result, entry) => {
    const names = [...new Set([...scenario.objective.score.metrics, ...headlineMetrics(scenario, result)])];
    // Rough simulations are compared with each other, on the same random numbers.
    const simulated = names.some((name) => result.metrics[name]?.method === "simulation");
    const known = names.filter((name) => result.metrics[name]);
    return [
      simulated ? valuesIn(context, entry, result, known) : result.metrics,
      valuesIn(milder, entry, result, known),
    ];
  });
  const sign = scenario.objective.sense === "maximize" ? 1 : -1;
  const scores = pairs.map((pair) =>
    pair.map((metrics) => (metrics ? sign * scoreOf(scenario.objective, metrics) : Number.NaN)),
  );
  const losesLeadTo = (other: Result, entry: number): boolean => {
    if (best === null || !other.feasible) return false;
    const [was, is] = [0, 1].map((side) => (scores[best][side] - scores[entry][side]) / Math.abs(scores[best][side]));
    return was > 2 * ROUGH && is < Math.min(ROUGH, was / 4);
  };

  const worst =
    cuts.length > 1
      ? `${cuts.every(({ canHaveTail }) => canHaveTail) ? "largest" : "worst"} amounts of each list`
      : cuts[0].worst;
  const remedy = cuts.some(({ canHaveTail }) => canHaveTail)
    ? "The list allows for nothing larger: give it a tail, as in tail: { above: AMOUNT }."
    : "A longer list would be firmer.";
  return pairs.map(([before, after], entry) => {
    const moves = before && after ? movesInWords(scenario, before, after) : [];
    const rivals = entry === best ? results.filter(losesLeadTo).map(({ label }) => label) : [];
    const effects = [
      ...(moves.length > 0 ? [`take ${listOf(moves)}`] : []),
      ...(rivals.length > 0 ? [`end its lead over ${listOf(rivals)}`] : []),
    ];
    if (effects.length === 0) return [];
    const text = `${RESTS_ON} the ${HANDFUL} ${worst}: cutting them down to the next would ${effects.join(", and ")}.`;
    return [entry === (best ?? 0) ? `${text} ${remedy}` : text];
  });
}
