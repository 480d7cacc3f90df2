import {
  type Estimate,
  evaluate,
  InputError,
  optimize,
  parseScenario,
  type StudyOptions,
  toJson,
} from "../../index.js";
import { kernelNamed } from "../../models/index.js";
import type { Runner } from "../../src/contracts/engine.js";
import { runBlock } from "../../src/solvers/monte-carlo/kernel.js";
import { createSearcher } from "../../src/study/optimize/searcher.js";
import { freed, generated } from "./generated.js";

/** One metric by one engine, against the best other figure for it. */
export interface Check {
  metric: string;
  found: Estimate;
  reference: Estimate;
}

export interface Trial {
  index: number;
  domain: string;
  checks: Check[];
  /** A crash, a NaN or a hang. */
  fault?: string;
  seconds: number;
}

/** The numbers of paths to try in turn, and the most blocks of paths that a simulation may then take. */
const PATHS = [4000, 500];
const MOST_BLOCKS = 40;
const MOST_OWN_BLOCKS = 400;
const FINE_TOLERANCE = 1e-7;
/** Every so many scenarios are also searched. */
const SEARCHED = 5;

function checked(data: unknown): void {
  JSON.stringify(data, (key, value) => {
    if (Number.isNaN(value) || (typeof value === "string" && /\bNaN\b|undefined|broke down/.test(value)))
      throw new Error(`${key} is ${value}`);
    return value;
  });
  toJson(data);
}

/** The metrics that one engine gives, without the advice around them; none if it declines. */
function metricsBy(document: object, options: StudyOptions): Record<string, Estimate> {
  const scenario = parseScenario(document);
  try {
    const result = createSearcher(scenario, options).search(scenario.entries[0]);
    checked(result);
    return result.metrics;
  } catch (error) {
    if (error instanceof InputError && options.method) return {};
    throw error;
  }
}

class TooLong extends Error {}

const runner: Runner = (job, first, count, take) => {
  if (count > MOST_BLOCKS) throw new TooLong();
  for (let block = first; block < first + count; block++) take(runBlock(kernelNamed(job.kernel), job, block));
};

/** The same guard for an engine that runs its own blocks. */
function progress(_: string, share = 1): void {
  if (share < 1 / MOST_OWN_BLOCKS) throw new TooLong();
}

/** A short simulation of as many metrics as allow one. Lifetimes and eventual ruin take the longest paths. */
function simulated(document: { metrics?: string[] }, seed: number): Record<string, Estimate> {
  const quick = document.metrics?.filter((name) => !/^lifetime|^ruinProbability$/.test(name));
  const variants = quick?.length ? [document, { ...document, metrics: quick }] : [document];
  for (const variant of variants) {
    for (const paths of PATHS) {
      try {
        return metricsBy(variant, { method: "simulation", seed, paths, runner, progress });
      } catch (error) {
        if (!(error instanceof TooLong)) throw error;
      }
    }
  }
  return {};
}

function checksOf(document: object, seed: number, twin?: object): Check[] {
  const comparison = evaluate(parseScenario(document), { seed });
  checked(comparison);
  const exact = metricsBy(document, { method: "exact" });
  const numeric = metricsBy(document, { method: "numeric", seed });
  const simulation = simulated(document, seed);
  const fine = twin ? metricsBy(twin, {}) : metricsBy(document, { method: "numeric", tolerance: FINE_TOLERANCE });
  return Object.keys(comparison.results[0].metrics).flatMap((metric) =>
    [
      [exact[metric], fine[metric]],
      [numeric[metric], exact[metric] ?? fine[metric]],
      [simulation[metric], exact[metric] ?? fine[metric]],
    ].flatMap(([found, reference]) => (found && reference ? { metric, found, reference } : [])),
  );
}

export function runTrial(index: number): Trial {
  const { domain, scenario, twin, round } = generated(index);
  const start = performance.now();
  const trial: Trial = { index, domain, checks: [], seconds: 0 };
  try {
    trial.checks = checksOf(scenario, index, twin);
    if (round % SEARCHED === 0) checked(optimize(parseScenario(freed(scenario)), { seed: index }));
  } catch (error) {
    trial.fault = String(error);
  }
  return { ...trial, seconds: (performance.now() - start) / 1000 };
}
