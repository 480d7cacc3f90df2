// Sets the search among optional quotes against trying every programme.

import seedrandom from "seedrandom";
import { type Parameters, parseScenario, type Result, type Scenario } from "../../index.js";
import { allSubsets } from "../../src/search/subsets.js";
import { optimumWithAll } from "../../src/study/optimize/entry-search.js";
import { scoreError } from "../../src/study/optimize/goal.js";
import { conflictsOf, entryUnder, withDeclined } from "../../src/study/optimize/programmes.js";
import { createSearcher } from "../../src/study/optimize/searcher.js";
import { ifPossible } from "../../src/study/sensitivity/decide.js";
import { between } from "./draws.js";
import { drawRenewal, type MadeRenewal, QUESTIONS } from "./renewals.js";
import { MISS, type SearchTrial } from "./search-trial.js";

const YEARS = 5000;
/** The two kinds of renewal, by their quotes and by the programmes that those allow. More could not all be tried. */
const KINDS = [
  { name: "6 to 10 quotes", quotes: [6, 11], programmes: [0, 1024] },
  { name: "12 to 20 quotes, with 1,025 to 2,500 programmes", quotes: [12, 21], programmes: [1024, 2500] },
];
/** So many of the programmes that lead on rough answers are searched in full. */
const CONFIRMED = 5;
/** Among more programmes than this, each is climbed from the optimum before it, and not scanned. */
const MOST_SCANNED = 300;

export function scenarioOfRenewal({ document, files }: MadeRenewal): Scenario {
  return parseScenario(document, { readFile: (name) => new TextEncoder().encode(files[name]) });
}

/** The best of all programmes, each searched as a strategy of its own. */
export function tryingAll(scenario: Scenario): Result | undefined {
  const searcher = createSearcher(scenario);
  const { context, goal } = searcher;
  const [entry] = scenario.entries;
  const programmes = allSubsets(conflictsOf(entry), Infinity) as number[];
  let last: Parameters | undefined;
  function solved(programme: number, rough: boolean): Result[] {
    const from = rough && programmes.length > MOST_SCANNED ? last : undefined;
    const result = ifPossible(() => {
      const { parameters } = optimumWithAll(context, entryUnder(entry, programme), { ...goal }, { rough, from });
      return searcher.score(entry, withDeclined(entry, parameters), rough);
    });
    if (!result?.feasible) return [];
    last = result.parameters;
    return [result];
  }
  const rough = programmes.flatMap((programme) => solved(programme, true).map(({ score }) => ({ programme, score })));
  const leaders = rough.sort((a, b) => b.score - a.score).slice(0, CONFIRMED);
  return leaders.flatMap(({ programme }) => solved(programme, false)).sort((a, b) => b.score - a.score)[0];
}

export function runRenewalTrial(index: number): SearchTrial {
  const start = performance.now();
  const random = seedrandom(`renewal ${index}`);
  const { name, quotes, programmes } = KINDS[index % KINDS.length];
  const questions = Object.keys(QUESTIONS) as (keyof typeof QUESTIONS)[];
  const question = questions[Math.floor(index / KINDS.length) % questions.length];
  const trial: SearchTrial = { index, domain: name, answers: [], seconds: 0 };
  try {
    let scenario: Scenario;
    do
      scenario = scenarioOfRenewal(
        drawRenewal(random, YEARS, Math.floor(between(random, quotes[0], quotes[1])), question),
      );
    while (!((allSubsets(conflictsOf(scenario.entries[0]), programmes[1])?.length ?? 0) > programmes[0]));
    const searcher = createSearcher(scenario);
    const found = searcher.search(scenario.entries[0]);
    const best = tryingAll(scenario);
    const errors = best ? scoreError(searcher.goal, found.metrics) + scoreError(searcher.goal, best.metrics) : 0;
    const isMissed = best && (!found.feasible || best.score - errors > found.score * (1 + MISS.optimum));
    const miss = isMissed ? `${found.score} by "${found.action}", and ${best.score} by "${best.action}"` : undefined;
    trial.answers = [{ question: question === "free" ? "optimum" : "optimum under a limit", miss }];
  } catch (error) {
    trial.fault = String(error);
  }
  return { ...trial, seconds: (performance.now() - start) / 1000 };
}

export function renewalTable(trials: SearchTrial[]): string {
  const rows = KINDS.map(({ name }, kind) => {
    const own = trials.filter(({ index }) => index % KINDS.length === kind);
    return `| ${name} | ${own.filter(({ fault, answers }) => fault || answers.some(({ miss }) => miss)).length} of ${own.length} |`;
  });
  return ["| Renewals | Beaten by trying all |", "| --- | ---: |", ...rows].join("\n");
}
