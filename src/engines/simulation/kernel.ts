import { Random } from "../../numerics/random.js";
import type { Job } from "../engine.js";

/** The inner loop of a simulation. Worker threads find it by its name in `src/engines/kernels.ts`. */
export interface Kernel<Input = unknown> {
  name: string;
  /** Follows `paths` paths and returns sums over them. `input` is plain data, the same object for all of a job. */
  run(input: Input, random: Random, paths: number): Float64Array;
}

/** What a job carries: the kernel's input, and how the paths are cut into blocks. */
export interface Blocks {
  input: unknown;
  paths: number;
  blockSize: number;
}

/** The sums of one block. They depend on the job and the block's number alone, never on the thread. */
export function runBlock(kernel: Kernel, job: Job, block: number): Float64Array {
  const { input, paths, blockSize } = job.input as Blocks;
  return kernel.run(input, new Random(`${job.seed}/${block}`), Math.min(blockSize, paths - block * blockSize));
}
