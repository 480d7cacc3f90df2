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
  /** Told the work done, in the microseconds of `Effort`. An engine whose cost varies widely adds to it here. */
  spend?(work: number): void;
}

/** A request for other metrics. It is spelled out, since a search makes thousands, and a spread is several times slower. */
export function requestFor(request: Request, metrics: string[], rough = request.rough): Request {
  const { basis, objective, tolerance, paths, seed, runner, progress, spend } = request;
  return { metrics, basis, objective, tolerance, rough, paths, seed, runner, progress, spend } satisfies Record<
    keyof Request,
    unknown
  >;
}

/** One point of a policy curve. */
export interface RetentionPoint {
  surplus: number;
  retention: number;
}

/** What an engine's answers cost, and what its rough ones are worth. */
export interface Effort {
  /** The usual microseconds of a rough answer and of a full one. They are counted and never timed, so that a study is the same on any machine. */
  rough: number;
  full: number;
  /** The relative error that a rough answer seldom exceeds. */
  roughError: number;
}

export const CLOSED_FORM_EFFORT: Effort = { rough: 120, full: 120, roughError: 0 };
/** A simulation also reports its steps, through `spend`. */
export const MONTE_CARLO_EFFORT: Effort = { rough: 1000, full: 20_000, roughError: 0.05 };

export interface Outcome {
  /** The requested metrics that the engine could compute. The next engine is asked for the rest. */
  metrics: Record<string, Estimate>;
  /** Whole sentences. An engine that misses its tolerance says so here. */
  warnings?: string[];
  /** Why metrics are missing, as a clause such as "the claims are not exponential". */
  declined?: string;
  policy?: RetentionPoint[];
  /** That of the dearest engine that gave a metric. `measure` fills it in. */
  effort?: Effort;
}

/** One way to work out what follows from a policy. */
export interface Engine<Type extends ModelType = ModelType> {
  method: Method;
  effort(model: ModelOf<Type>): Effort;
  evaluate(model: ModelOf<Type>, policy: PolicyOf<Type>, request: Request): Outcome;
}
