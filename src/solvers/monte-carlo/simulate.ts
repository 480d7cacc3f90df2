import type { Job, Request } from "../../contracts/engine.js";
import type { Totals } from "./estimates.js";
import { type Blocks, type Kernel, PATHS_PER_KEY, runBlock } from "./kernel.js";

/** Work is counted in steps, such as claims, of some 10 to 30 nanoseconds. Counting keeps results free of the clock. */
const STEPS = { full: 6e7, rough: 1e6, block: 2e5 };
const DEFAULT_PATHS = { least: 100, most: 1e6 };

export type Settings = Pick<Request, "seed" | "rough" | "paths" | "runner" | "progress" | "onSteps">;

export interface Simulation<Input> {
  kernel: Kernel<Input>;
  input: Input;
  /** The expected steps of one path. */
  stepsPerPath: number;
  /** Shown as progress. */
  task: string;
  /** Sees the sums so far after each block, and may throw to end the simulation. */
  check?(sums: Float64Array): void;
}

/** The steps that a simulation may take when the user has not chosen the number of paths. */
export function stepBudget({ rough }: Pick<Settings, "rough">): number {
  return rough ? STEPS.rough : STEPS.full;
}

/** The user's number of paths, or else as many as the budget allows. */
export function pathCount(stepsPerPath: number, settings: Pick<Settings, "rough" | "paths">): number {
  const affordable = Math.floor(stepBudget(settings) / stepsPerPath);
  return settings.paths ?? Math.max(DEFAULT_PATHS.least, Math.min(DEFAULT_PATHS.most, affordable));
}

/** Runs a kernel block by block and adds up the sums, in an order that does not depend on the number of threads. */
export function simulate<Input>(simulation: Simulation<Input>, settings: Settings): Totals {
  const { kernel, input, stepsPerPath, task, check } = simulation;
  const paths = pathCount(stepsPerPath, settings);
  settings.onSteps?.(paths * stepsPerPath);
  const blockSize = Math.max(1, Math.min(PATHS_PER_KEY, 2 ** Math.floor(Math.log2(STEPS.block / stepsPerPath))));
  const count = Math.ceil(paths / blockSize);
  const job: Job = { kernel: kernel.name, input: { input, paths, blockSize } satisfies Blocks, seed: settings.seed };
  let sums: Float64Array = new Float64Array(0);
  let done = 0;
  function take(block: Float64Array): void {
    if (done++ === 0) sums = block.slice();
    else for (let index = 0; index < block.length; index++) sums[index] += block[index];
    check?.(sums);
    if (!settings.rough) settings.progress?.(task, done / count);
  }
  if (settings.runner) settings.runner(job, 0, count, take);
  else for (let block = 0; block < count; block++) take(runBlock(kernel, job, block));
  return { paths, sums };
}
