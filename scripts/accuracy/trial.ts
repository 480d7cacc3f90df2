import { readdirSync } from "node:fs";
import seedrandom from "seedrandom";
import {
  type Estimate,
  evaluate,
  InputError,
  optimize,
  parseScenario,
  type StudyOptions,
  toJson,
} from "../../index.js";
import type { Generator } from "./draws.js";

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

const PATHS = 4000;
const FINE_TOLERANCE = 1e-7;
/** Every so many scenarios are also searched. */
const SEARCHED = 5;

const folder = new URL("scenarios/", import.meta.url);
/** The compound Poisson model has the most domains, and takes three turns. */
const names = readdirSync(folder).flatMap((name) => new Array(name.startsWith("compound-poisson") ? 3 : 1).fill(name));
const generators: Generator[] = await Promise.all(
  names.map(async (name) => (await import(new URL(name, folder).href)).default),
);

export function generated(index: number): ReturnType<Generator> & { source: string } {
  const turn = index % generators.length;
  return { ...generators[turn](seedrandom(`${names[turn]} ${index}`)), source: names[turn] };
}

function checked(data: unknown): void {
  JSON.stringify(data, (key, value) => {
    if (Number.isNaN(value) || (typeof value === "string" && /\bNaN\b|undefined|broke down/.test(value)))
      throw new Error(`${key} is ${value}`);
    return value;
  });
  toJson(data);
}

/** The metrics that one engine gives; none if it declines. */
function metricsBy(document: object, options: StudyOptions): Record<string, Estimate> {
  const scenario = parseScenario(document);
  try {
    const comparison = evaluate(scenario, options);
    checked(comparison);
    return comparison.results[0].metrics;
  } catch (error) {
    if (error instanceof InputError && options.method) return {};
    throw error;
  }
}

/** The same scenario with its parameters left to the search. */
function freed(document: object): object {
  const { model, basis, entries } = parseScenario(document);
  const free = Object.keys(entries[0].strategy.parameters(model, basis));
  const [given] = (document as { strategies: object[] }).strategies;
  const kept = Object.entries(given).filter(([key]) => !free.includes(key));
  return { ...document, strategies: [Object.fromEntries(kept)] };
}

function checksOf(document: object, seed: number): Check[] {
  const usual = metricsBy(document, { seed, paths: PATHS });
  const [exact, numeric, simulation] = (["exact", "numeric", "simulation"] as const).map((method) =>
    metricsBy(document, { method, seed, paths: PATHS }),
  );
  const fine = metricsBy(document, { method: "numeric", tolerance: FINE_TOLERANCE });
  return Object.keys(usual).flatMap((metric) =>
    [
      [exact[metric], fine[metric]],
      [numeric[metric], exact[metric] ?? fine[metric]],
      [simulation[metric], exact[metric] ?? fine[metric]],
    ].flatMap(([found, reference]) => (found && reference ? { metric, found, reference } : [])),
  );
}

export function runTrial(index: number): Trial {
  const { domain, scenario } = generated(index);
  const start = performance.now();
  const trial: Trial = { index, domain, checks: [], seconds: 0 };
  try {
    trial.checks = checksOf(scenario, index);
    if (Math.floor(index / generators.length) % SEARCHED === 0)
      checked(optimize(parseScenario(freed(scenario)), { seed: index, paths: PATHS }));
  } catch (error) {
    trial.fault = String(error);
  }
  return { ...trial, seconds: (performance.now() - start) / 1000 };
}
