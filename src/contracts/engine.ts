import type { Basis } from "./basis.js";
import type { Estimate, Method } from "./estimate.js";
import type { ModelOf, ModelType, PolicyOf } from "./model.js";
import type { Objective } from "./objective.js";

/** A simulation as plain data: the name of the kernel that runs one block of paths, and that kernel's input. */
export interface Job {
  kernel: string;
  input: unknown;
  seed: string;
}

/**
 * Runs `count` blocks of a job, numbered from `first`, and hands each block's sums to `take` in the order of their
 * numbers, however many threads did the work. It returns when all are done.
 */
export type Runner = (job: Job, first: number, count: number, take: (sums: Float64Array) => void) => void;

/** Told what is being done and, where it is known, the share that is finished. It is called often. */
export type Progress = (task: string, share?: number) => void;

export interface Request {
  metrics: string[];
  basis: Basis;
  /** For policies that are themselves the solution of a control problem. */
  objective: Objective;
  /** The relative error to reach. */
  tolerance: number;
  /**
   * Set while a search or a plot compares many policies. The engine should answer in one cheap pass that varies
   * smoothly with the policy; the errors and warnings of such an answer are not used.
   */
  rough: boolean;
  /** The number of paths, when the user chose it. */
  paths?: number;
  seed: string;
  /** Without one, blocks run in the calling thread. */
  runner?: Runner;
  progress?: Progress;
  /** Told the steps, such as claims, that a simulation is about to take. */
  onSteps?(steps: number): void;
}

/** A request for other metrics. It is spelled out, since a search makes thousands, and a spread is several times slower. */
export function requestFor(request: Request, metrics: string[], rough = request.rough): Request {
  const { basis, objective, tolerance, paths, seed, runner, progress, onSteps } = request;
  return { metrics, basis, objective, tolerance, rough, paths, seed, runner, progress, onSteps } satisfies Record<
    keyof Request,
    unknown
  >;
}

/** One point of a policy curve. */
export interface RetentionPoint {
  surplus: number;
  retention: number;
}

/** What an engine's answers usually cost, and what its rough ones are worth. A study goes by this, and never by a clock. */
export interface Cost {
  /** A search can afford thousands of `cheap` answers, hundreds of `moderate` ones and dozens of `expensive` ones. */
  rough: "cheap" | "moderate" | "expensive";
  /** An `expensive` answer is worth its time only at a handful of points. */
  full: "cheap" | "expensive";
  /** The relative error that a rough answer seldom exceeds. */
  roughError: number;
  /** The first answer after a law has changed takes as long as hundreds of others, since years are drawn for it. */
  drawsYears?: boolean;
}

export const CLOSED_FORM_COST: Cost = { rough: "cheap", full: "cheap", roughError: 0 };
export const MONTE_CARLO_COST: Cost = { rough: "moderate", full: "expensive", roughError: 0.05 };

export interface Outcome {
  /** The requested metrics that the engine could compute. The next engine is asked for the rest. */
  metrics: Record<string, Estimate>;
  /** Whole sentences. An engine that misses its tolerance says so here. */
  warnings?: string[];
  /** Why metrics are missing, as a clause such as "the claims are not exponential". */
  declined?: string;
  policy?: RetentionPoint[];
  /** That of the engines that gave a metric. `measure` fills it in. */
  cost?: Cost;
}

/** One way to work out what follows from a policy. */
export interface Engine<Type extends ModelType = ModelType> {
  method: Method;
  cost(model: ModelOf<Type>, metrics: string[]): Cost;
  evaluate(model: ModelOf<Type>, policy: PolicyOf<Type>, request: Request): Outcome;
}
