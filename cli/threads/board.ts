import type { MessagePort } from "node:worker_threads";
import type { Job } from "../../src/contracts/engine.js";
import type { Batch } from "../../src/study/pool.js";

/** Places on an order's board of shared integers: the pieces claimed, handed over in order, and reported by workers. */
export const [CLAIMED, TAKEN, REPORTED] = [0, 1, 2];

/** Threads run at most this many pieces ahead of the one due next, which keeps memory flat. */
export const WINDOW = 1024;

/** Work in numbered pieces: the blocks of a simulation from `first` on, or the calls of a batch. */
export type Order = { job: Job; first: number } | { batch: Batch };

/** What a worker starts with. */
export interface Briefing {
  port: MessagePort;
  plugins: string[];
}

/** Sent to each worker. It claims pieces from the board until none is left. */
export interface Assignment {
  id: number;
  order: Order;
  count: number;
  board: Int32Array;
}

/** A piece that failed has no `result`. The calling thread does it again, and so throws the error in its own words. */
export interface Report {
  id: number;
  piece: number;
  result?: unknown;
}

export function newBoard(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
}

/** Claims the next piece, if there is one within the window. */
export function claim(board: Int32Array, count: number): number | undefined {
  for (;;) {
    const piece = Atomics.load(board, CLAIMED);
    if (piece >= Math.min(count, Atomics.load(board, TAKEN) + WINDOW)) return undefined;
    if (Atomics.compareExchange(board, CLAIMED, piece, piece + 1) === piece) return piece;
  }
}
