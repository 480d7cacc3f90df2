// The search beside general-purpose optimizers, which get its cube and its engines.
import { nelderMead } from "fmin";
import optimization from "optimization-js";
import seedrandom from "seedrandom";
import { InputError, type Parameters, parseScenario, type Scenario, type StudyOptions } from "../../index.js";
import { isFeasible, keepingBest, trialAt, UNUSABLE, worstViolation } from "../../src/search/problem.js";
import { studyContextOf } from "../../src/study/context.js";
import { aimOf } from "../../src/study/frontier/aims.js";
import { assessment, metricsNeeded } from "../../src/study/optimize/goal.js";
import { tryMeasure } from "../../src/study/optimize/metric-cache.js";
import { findOptimum } from "../../src/study/optimize/optimum.js";
import { createSearcher, type Searcher } from "../../src/study/optimize/searcher.js";
import { type Space, spaceOf, spacesOf } from "../../src/study/optimize/space.js";
import { ifPossible } from "../../src/study/sensitivity/decide.js";
import { generated } from "./generated.js";
import { examine, lead, MISS, QUESTIONS, type SearchTrial, searchable } from "./search-trial.js";

/** How far one method fell behind the best of all on one question, relatively, and what it spent. */
interface Showing {
  method: string;
  limited: boolean;
  behind: number;
  evaluations: number;
}

export interface PeerTrial {
  index: number;
  domain: string;
  showings: Showing[];
  fault?: string;
  seconds: number;
}

type Cost = (point: number[]) => number;
type Peer = (cost: Cost, dimensions: number) => unknown;

/** Several of the peers would never stop. */
const MOST_EVALUATIONS = 500;
/** A miss of a limit by a tenth costs as much as the whole score at the start. */
const PENALTY = 10;
/** The cost of an unusable point, kept finite for the peers' arithmetic. */
const HUGE = 1e6;
/** The spacing of central differences, wide enough to see through an engine's noise. */
const DIFFERENCE = 1e-3;
const BAD_MISS = 0.01;

/** A method without bounds starts in the middle of the cube, onto which the real line is folded. */
function unbounded(minimize: (cost: Cost, start: number[]) => unknown): Peer {
  return (cost, dimensions) =>
    minimize((angles) => cost(angles.map((angle) => Math.sin(angle) ** 2)), new Array(dimensions).fill(Math.PI / 4));
}

function gradientOf(cost: Cost): (point: number[]) => number[] {
  return (point) =>
    point.map(
      (at, axis) =>
        (cost(point.with(axis, at + DIFFERENCE)) - cost(point.with(axis, at - DIFFERENCE))) / (2 * DIFFERENCE),
    );
}

const cube = (dimensions: number): object[] => new Array(dimensions).fill(optimization.Real(0, 1));

const OURS: Record<string, StudyOptions["optimizer"]> = {
  "finetti, by default": undefined,
  "finetti `--optimizer nelder-mead`": "nelder-mead",
  "finetti `--optimizer lbfgs`": "lbfgs",
};

const PEERS: Record<string, Peer> = {
  "fmin, Nelder–Mead": unbounded((cost, start) =>
    nelderMead(cost, start, { maxIterations: MOST_EVALUATIONS, nonZeroDelta: 1.25, minErrorDelta: 1e-6 }),
  ),
  "optimization-js, Powell": unbounded(optimization.minimize_Powell),
  "optimization-js, L-BFGS": unbounded((cost, start) => optimization.minimize_L_BFGS(cost, gradientOf(cost), start)),
  "optimization-js, gradient descent": unbounded((cost, start) =>
    optimization.minimize_GradientDescent(cost, gradientOf(cost), start),
  ),
  "optimization-js, genetic": (cost, dimensions) => optimization.rs_minimize(cost, cube(dimensions), MOST_EVALUATIONS),
  "optimization-js, random": (cost, dimensions) =>
    optimization.dummy_minimize(cost, cube(dimensions), MOST_EVALUATIONS),
};

interface Attempt {
  method: string;
  parameters?: Parameters;
  evaluations: number;
  /** It meets the limit on the rough answers, which are all that a peer sees. */
  roughlyFeasible?: boolean;
}

function ownAttempt(scenario: Scenario, method: string): Attempt {
  let evaluations = 0;
  const { context, goal } = createSearcher(scenario, { optimizer: OURS[method], spend: () => evaluations++ });
  const { parameters } = findOptimum(context, scenario.entries[0], goal);
  return { method, parameters, evaluations };
}

class Stop extends Error {}

/** The best point that a peer tries, whether or not it ends there. */
function peerAttempt({ context, goal }: Searcher, space: Space, method: string): Attempt {
  const [entry] = context.scenario.entries;
  const middle = space.axes.map(() => 0.5);
  let evaluations = 0;
  const assess = keepingBest(
    (point) => {
      if (evaluations === MOST_EVALUATIONS || point.some(Number.isNaN)) throw new Stop();
      evaluations++;
      const outcome = tryMeasure(context, entry, () => space.decode(point).parameters, metricsNeeded(goal), true);
      return trialAt(point, outcome instanceof InputError ? UNUSABLE : assessment(goal, outcome.metrics));
    },
    trialAt(middle, UNUSABLE),
  );
  const first = Math.abs(assess(middle).value);
  const scale = first > 0 && first < Infinity ? first : 1;
  function cost(point: number[]): number {
    const trial = assess(point);
    const penalized = PENALTY * Math.max(0, worstViolation(trial)) - Math.asinh(trial.value / scale);
    return Math.max(-HUGE, Math.min(HUGE, penalized));
  }
  try {
    PEERS[method](cost, middle.length);
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
  }
  const best = assess.best();
  const parameters = best.value > -Infinity ? space.decode(best.point).parameters : undefined;
  return { method, parameters, evaluations, roughlyFeasible: isFeasible(best) };
}

/** Every method's point is scored in full, and set against the best that meets the limit. */
function showingsFor(scenario: Scenario): Showing[] {
  const searcher = createSearcher({ ...scenario, metrics: [] });
  const [entry] = scenario.entries;
  const own = Object.keys(OURS).map((method) => ownAttempt(scenario, method));
  const [{ space }] = spacesOf(scenario, entry, own[0].parameters ?? {});
  const attempts = [...own, ...Object.keys(PEERS).map((method) => peerAttempt(searcher, space, method))];
  const results = attempts.map(({ parameters }) => parameters && ifPossible(() => searcher.score(entry, parameters)));
  const feasible = results.flatMap((result) => (result?.feasible ? result : []));
  if (!feasible.length) return [];
  const aim = aimOf(scenario, scenario.objective.score.metrics[0]);
  const best = feasible.reduce((top, result) => (lead(aim, result, top) > 0 ? result : top));
  return attempts.map(({ method, evaluations, roughlyFeasible }, at) => {
    const result = results[at];
    const behind = result && (result.feasible || roughlyFeasible) ? lead(aim, best, result, 1) : Infinity;
    return { method, limited: searcher.goal.limits.length > 0, behind, evaluations };
  });
}

/** Whether the scenario of an index has something to search, on an engine that can afford all the peers. */
export function suitsPeers(index: number): boolean {
  const document = searchable(index);
  if (!document) return false;
  const scenario = parseScenario(document);
  const [entry] = scenario.entries;
  const space = spaceOf(scenario, entry);
  const middle = () => space.decode(space.axes.map(() => 0.5)).parameters;
  const outcome = tryMeasure(studyContextOf(scenario), entry, middle, scenario.objective.score.metrics, true);
  return !(outcome instanceof InputError) && outcome.cost?.rough === "cheap";
}

export function runPeerTrial(index: number): PeerTrial {
  const start = performance.now();
  const trial: PeerTrial = { index, domain: generated(index).domain, showings: [], seconds: 0 };
  // optimization-js draws from Math.random.
  seedrandom(`peers ${index}`, { global: true });
  try {
    const document = searchable(index);
    if (document) trial.showings = examine(document, index, false).posed.flatMap(showingsFor);
  } catch (error) {
    trial.fault = String(error);
  }
  return { ...trial, seconds: (performance.now() - start) / 1000 };
}

/** The questions on which another method beat the default search. */
export function answersToPeers({ showings }: PeerTrial): SearchTrial["answers"] {
  return showings
    .filter(({ method, behind }) => method === Object.keys(OURS)[0] && behind > MISS.optimum)
    .map(({ limited, behind }) => ({
      question: QUESTIONS[Number(limited)],
      miss: `behind by ${behind.toPrecision(2)}`,
    }));
}

/** A Markdown table with a row for each method. */
export function peerTable(trials: PeerTrial[]): string {
  const all = trials.flatMap(({ showings }) => showings);
  const rows = [...Object.keys(OURS), ...Object.keys(PEERS)].map((method) => {
    const own = all.filter((showing) => showing.method === method);
    const misses = (some: Showing[], by: number) =>
      `${some.filter(({ behind }) => behind > by).length} of ${some.length}`;
    const counts = own.map(({ evaluations }) => evaluations).sort((a, b) => a - b);
    const cells = [
      ...[false, true].map((limited) =>
        misses(
          own.filter((showing) => showing.limited === limited),
          MISS.optimum,
        ),
      ),
      misses(own, BAD_MISS),
      counts[counts.length >> 1],
      Math.round(counts.reduce((sum, count) => sum + count, 0) / counts.length),
    ];
    return `| ${method} | ${cells.join(" | ")} |`;
  });
  return [
    `| Method, on ${trials.length} scenarios | Misses | Misses under a limit | Either, by over ${100 * BAD_MISS}% | Median evaluations | Mean |`,
    "| --- | ---: | ---: | ---: | ---: | ---: |",
    ...rows,
  ].join("\n");
}
