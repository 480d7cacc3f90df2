import type { Job } from "../../src/contracts/engine.js";

/** Places on a job's board of shared integers: the blocks claimed, handed over in order, and reported by workers. */
export const [CLAIMED, TAKEN, REPORTED] = [0, 1, 2];

/** Threads run at most this many blocks ahead of the one due next, which keeps memory flat. */
export const WINDOW = 1024;

/** Sent to each worker. It claims blocks from the board until none is left. */
export interface Assignment {
  id: number;
  job: Job;
  first: number;
  count: number;
  board: Int32Array;
}

export type Report = { id: number; block: number } & ({ sums: Float64Array } | { fault: unknown });

export function newBoard(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
}

/** Claims the next block, if there is one within the window. */
export function claim(board: Int32Array, count: number): number | undefined {
  for (;;) {
    const block = Atomics.load(board, CLAIMED);
    if (block >= Math.min(count, Atomics.load(board, TAKEN) + WINDOW)) return undefined;
    if (Atomics.compareExchange(board, CLAIMED, block, block + 1) === block) return block;
  }
}
