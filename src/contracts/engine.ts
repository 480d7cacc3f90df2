import type { RetentionPoint } from "../../models/one-firm/treaty.js";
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
  /** An engine whose cost varies widely tells it here, in rough microseconds that are counted and never timed. */
  spend?(work: number): void;
}

export interface Outcome {
  /** The requested metrics that the engine could compute. The next engine is asked for the rest. */
  metrics: Record<string, Estimate>;
  /** Whole sentences. An engine that misses its tolerance says so here. */
  warnings?: string[];
  /** Why metrics are missing, as a clause such as "the claims are not exponential". */
  declined?: string;
  policy?: RetentionPoint[];
}

/** One way to work out what follows from a policy. */
export interface Engine<Type extends ModelType = ModelType> {
  method: Method;
  evaluate(model: ModelOf<Type>, policy: PolicyOf<Type>, request: Request): Outcome;
}
