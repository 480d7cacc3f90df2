import seedrandom from "seedrandom";
import { frontier, InputError, parseScenario, type Result, type Scenario } from "../../index.js";
import { metricsOf } from "../../src/scenario/model-reader.js";
import { measureEntry, studyContextOf } from "../../src/study/context.js";
import { descriptorOf } from "../../src/study/descriptor.js";
import { type Aim, aimOf } from "../../src/study/frontier/aims.js";
import { tryMeasure } from "../../src/study/optimize/metric-cache.js";
import { createSearcher } from "../../src/study/optimize/searcher.js";
import { isSettled, spaceOf } from "../../src/study/optimize/space.js";
import { pick } from "./draws.js";
import { freed, generated } from "./generated.js";
import { type Allowance, type GridPoint, gridAround } from "./grid.js";

export const QUESTIONS = ["optimum", "optimum under a limit", "frontier"] as const;

export interface SearchTrial {
  index: number;
  domain: string;
  /** For each question that was put, the grid point that beats the answer, if one does. */
  answers: { question: (typeof QUESTIONS)[number]; miss?: string }[];
  fault?: string;
  seconds: number;
}

/** A grid point must win by this share, beyond both errors. A frontier's points are found on rough answers. */
export const MISS = { optimum: 2e-4, frontier: 2e-3 };
const WHOLE_GRID: Allowance = { cheap: 500, moderate: 180, expensive: 50 };
const NEAR_GRID: Allowance = { cheap: 80, moderate: 36, expensive: 10 };
const NEAR = 0.04;
/** So many of the grid points that seem to win are computed in full. */
const CONFIRMED = 3;
/** A frontier takes about five searches, and is left out where one takes more work than this, as `spend` counts it. */
const MOST_WORK_FOR_FRONTIER = 3e5;
/** Where a full answer is expensive, only one scenario in so many gets a limit, and a frontier. */
const ONE_IN = { limit: 2, frontier: 4 };

/** The scenario of an index with its parameters free, if it has any. */
export function searchable(index: number): Record<string, unknown> | undefined {
  const document = freed(generated(index).scenario);
  const scenario = parseScenario(document);
  return isSettled(scenario.entries[0], scenario) ? undefined : document;
}

/** How far one point is ahead of another on an aim, relatively, less `doubt` times their errors. */
export function lead({ metric, sign }: Aim, first: GridPoint, second: GridPoint, doubt = 0): number {
  const [mine, theirs] = [first.metrics[metric], second.metrics[metric]];
  if (mine.value === theirs.value) return 0;
  const gap = sign * (mine.value - theirs.value) - doubt * (mine.error + theirs.error);
  return Number.isFinite(gap) ? gap / Math.max(Math.abs(mine.value), Math.abs(theirs.value)) : gap;
}

/** Names a grid point that is allowed, and beats a point on an aim when computed in full. */
function beaten(
  scenario: Scenario,
  grid: GridPoint[],
  point: GridPoint,
  aim: Aim,
  allowed: (rival: GridPoint) => boolean,
  by: number,
) {
  const context = studyContextOf(scenario);
  const rivals = grid.filter((rival) => allowed(rival) && lead(aim, rival, point) > by);
  for (const { parameters, metrics } of rivals.sort((a, b) => lead(aim, b, a)).slice(0, CONFIRMED)) {
    const outcome = tryMeasure(context, scenario.entries[0], () => parameters, Object.keys(metrics), false);
    if (outcome instanceof InputError) continue;
    const rival = { parameters, metrics: outcome.metrics };
    if (!allowed(rival) || !(lead(aim, rival, point, 1) > by)) continue;
    const [found, better] = [point, rival].map(
      (it) => `${it.metrics[aim.metric].value} at ${JSON.stringify(it.parameters)}`,
    );
    return `${aim.metric} is ${found}, and ${better}`;
  }
  return undefined;
}

/** Puts the questions to the search. `posed` are the scenarios of those that ask for an optimum. */
export function examine(document: Record<string, unknown>, index: number, withFrontier: boolean) {
  const random = seedrandom(`search ${index}`);
  const given = parseScenario(document);
  const { tradeOff, metrics } = descriptorOf(given);
  const usual = tradeOff?.[1] ?? Object.keys(metrics)[0];
  const known = metricsOf(given);
  // Half of the limits are on the model's usual trade-off, and the rest on any metric that the scenario shows.
  const others = given.metrics.filter((name) => name !== usual && !known[name].simulated);
  const { limited: trap, scenario: drawn, round } = generated(index);
  const other = trap ?? (tradeOff && random() < 0.5 ? tradeOff[0] : pick(random, others));
  const ask = (subjectTo?: object): Scenario =>
    parseScenario({
      ...document,
      metrics: [usual],
      objective: { [known[usual].better === "higher" ? "maximize" : "minimize"]: usual, subjectTo },
    });
  const scenario = ask();
  const [x, y] = [aimOf(scenario, other), aimOf(scenario, usual)];
  const around = ({ parameters }: Pick<Result, "parameters">, reach: number, allowance: Allowance): GridPoint[] =>
    gridAround(scenario, parameters, reach, [usual, other], allowance, random);

  const posed: Scenario[] = [];
  let work = 0;
  function solved(asked: Scenario): Result {
    posed.push(asked);
    work = 0;
    return createSearcher(asked, { spend: (more) => (work += more) }).search(asked.entries[0]);
  }
  const free = solved(scenario);
  const grid = [...around(free, 1, WHOLE_GRID), ...around(free, NEAR, NEAR_GRID)];
  if (trap) {
    const stated = parseScenario(drawn);
    grid.push(...around(spaceOf(stated, stated.entries[0]).decode([]), NEAR, NEAR_GRID));
  }
  const answers: SearchTrial["answers"] = [
    { question: "optimum", miss: beaten(scenario, grid, free, y, () => true, MISS.optimum) },
  ];
  const cost = measureEntry(
    studyContextOf(scenario),
    scenario.entries[0],
    grid[0]?.parameters ?? free.parameters,
    [usual],
    true,
  ).cost;
  const turn = cost?.full === "expensive" ? round : 0;
  if (!grid.length || (!trap && turn % ONE_IN.limit)) return { answers, posed };

  // A limit that binds, and that some point of the grid meets with room to spare.
  const top = grid.reduce((best, point) => (lead(y, point, best) > 0 ? point : best));
  const safer = grid.filter(
    (point) => lead(x, point, top) > 0.05 && lead(x, point, top) < 0.999 && lead(y, top, point) < 0.9,
  );
  if (safer.length) {
    const { value } = pick(random, safer).metrics[other];
    const limit = Number((value - 0.02 * x.sign * Math.abs(value)).toPrecision(3));
    const limited = solved(ask({ [other]: { [x.sign > 0 ? "min" : "max"]: limit } }));
    grid.push(...around(limited, NEAR, NEAR_GRID));
    const meets = (point: GridPoint): boolean => x.sign * (point.metrics[other].value - limit) >= 0;
    const miss = beaten(scenario, grid, limited, y, meets, limited.feasible ? MISS.optimum : -Infinity);
    answers.push({ question: "optimum under a limit", miss: miss && `with ${other} at ${limit}, ${miss}` });
  }
  if (withFrontier && tradeOff && turn % ONE_IN.frontier === 0 && work < MOST_WORK_FOR_FRONTIER) {
    const [{ points }] = frontier(scenario, { x: other, y: usual }).curves;
    const misses = points.map((point) =>
      beaten(scenario, grid, point, y, (rival) => lead(x, rival, point, 1) >= 0, MISS.frontier),
    );
    const miss = misses.find(Boolean);
    answers.push({ question: "frontier", miss: miss && `against ${other}, ${miss}` });
  }
  return { answers, posed };
}

/** Sets the search's answers for one scenario against a dense grid. */
export function runSearchTrial(index: number): SearchTrial {
  const start = performance.now();
  const trial: SearchTrial = { index, domain: generated(index).domain, answers: [], seconds: 0 };
  try {
    const document = searchable(index);
    if (document) trial.answers = examine(document, index, true).answers;
  } catch (error) {
    trial.fault = String(error);
  }
  return { ...trial, seconds: (performance.now() - start) / 1000 };
}

/** A Markdown table of the misses, with a row for each domain and one for all. */
export function searchTable(trials: SearchTrial[]): string {
  function row(name: string, some: SearchTrial[]): string {
    const cells = QUESTIONS.map((question) => {
      const answers = some.flatMap((trial) => trial.answers).filter((answer) => answer.question === question);
      return `${answers.filter(({ miss }) => miss).length} of ${answers.length}`;
    });
    return `| ${name} | ${cells.join(" | ")} |`;
  }
  const domains = [...new Set(trials.map(({ domain }) => domain))].sort();
  return [
    "| Domain | Optima beaten | Optima under a limit beaten | Frontiers with a dominated point |",
    "| --- | ---: | ---: | ---: |",
    ...domains.map((name) =>
      row(
        name,
        trials.filter(({ domain }) => domain === name),
      ),
    ),
    row("**all**", trials),
  ].join("\n");
}
