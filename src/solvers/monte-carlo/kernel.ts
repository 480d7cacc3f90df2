import type { Job } from "../../contracts/engine.js";
import { Random } from "../../numerics/random.js";

/** The inner loop of a simulation. Worker threads find it by its name among its model's `kernels`. */
export interface Kernel<Input = unknown> {
  name: string;
  /** Follows `paths` paths and returns sums over them. `input` is plain data, the same object for all of a job. */
  run(input: Input, random: Random, paths: number): Float64Array;
}

/** Each run of this many paths has a key of its own from `seedrandom`. A block's size divides it. */
export const PATHS_PER_KEY = 4096;

/** What a job carries: the kernel's input, and how the paths are cut into blocks. */
export interface Blocks {
  input: unknown;
  paths: number;
  blockSize: number;
}

/** The sums of one block. A path's random numbers depend on the seed and the path's number alone. */
export function runBlock(kernel: Kernel, job: Job, block: number): Float64Array {
  const { input, paths, blockSize } = job.input as Blocks;
  const first = block * blockSize;
  const random = new Random(`${job.seed}/${Math.floor(first / PATHS_PER_KEY)}`, first % PATHS_PER_KEY);
  return kernel.run(input, random, Math.min(blockSize, paths - first));
}
