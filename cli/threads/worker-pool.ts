// Worker threads that share the pieces of a job with the calling thread, by claiming them from shared counters.

import { createRequire as requireFrom } from "node:module";
import type { MessagePort } from "node:worker_threads";
import type { Job } from "../../src/contracts/engine.js";
import type { Batch } from "../../src/study/pool.js";

/** An order's shared counters: the pieces claimed, handed over in order, and reported by workers. */
export const [CLAIMED, TAKEN, REPORTED] = [0, 1, 2];

/** Threads run at most this many pieces ahead of the one due next, which keeps memory flat. */
const WINDOW = 1024;

/** Work in numbered pieces: the blocks of a simulation from `first` on, or the calls of a batch. */
export type Order = { job: Job; first: number } | { batch: Batch };

/** What a worker starts with. */
export interface WorkerData {
  port: MessagePort;
  plugins: string[];
}

/** Sent to each worker. It claims pieces from the counters until none is left. */
export interface Assignment {
  id: number;
  order: Order;
  count: number;
  counters: Int32Array;
}

/** A piece that failed has no `result`. The calling thread does it again, and so throws the error in its own words. */
export interface Report {
  id: number;
  piece: number;
  result?: unknown;
}

function sharedCounters(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
}

/** Claims the next piece, if there is one within the window. */
export function claim(counters: Int32Array, count: number): number | undefined {
  for (;;) {
    const piece = Atomics.load(counters, CLAIMED);
    if (piece >= Math.min(count, Atomics.load(counters, TAKEN) + WINDOW)) return undefined;
    if (Atomics.compareExchange(counters, CLAIMED, piece, piece + 1) === piece) return piece;
  }
}

/** What the calling thread knows of an order, in milliseconds. */
export interface Pace {
  /** The pieces that it has finished, and the times of the quickest and the slowest. */
  done: number;
  quickest: number;
  slowest: number;
  /** Since the order began. */
  elapsed: number;
  unclaimed: number;
  /** Whether workers are running. */
  started: boolean;
}

export interface PoolJob<Result> {
  order: Order;
  count: number;
  /** Does a piece on the calling thread. A long one may call `tick`, to have `isWorthSharing` asked meanwhile. */
  runHere(piece: number, tick: () => void): Result;
  /** Gets the results in the order of their pieces. */
  take(result: Result): void;
  isWorthSharing(pace: Pace): boolean;
  /** The milliseconds without a report after which a worker is taken for dead. */
  patience(pace: Pace): number;
}

export type WorkerPool = <Result>(job: PoolJob<Result>) => void;

/** What each worker runs, and the plug-in files that it loads. */
export interface Workplace {
  script: URL;
  plugins: string[];
}

let loaded: typeof import("node:worker_threads") | undefined;

/** Loaded on first use, since most runs start no worker. */
function workerThreads(): NonNullable<typeof loaded> {
  loaded ??= requireFrom(import.meta.url)("node:worker_threads") as NonNullable<typeof loaded>;
  return loaded;
}

function startWorker({ script, plugins }: Workplace): MessagePort {
  const { MessageChannel, Worker } = workerThreads();
  const { port1, port2 } = new MessageChannel();
  // Left alone, V8 lets each worker's space for short-lived garbage grow to 48 MB over a long run.
  const resourceLimits = { maxYoungGenerationSizeMb: 6 };
  const workerData: WorkerData = { port: port2, plugins };
  // What a plug-in prints as it loads has been printed by the calling thread.
  const muted = { stdout: true, stderr: true };
  const worker = new Worker(script, { workerData, transferList: [port2], execArgv: [], resourceLimits, ...muted });
  worker.on("error", (error) => process.emitWarning(`A worker thread failed, and others did its work: ${error}`));
  worker.unref();
  return port1;
}

/**
 * Does orders on the calling thread and on up to `threads` − 1 workers, which start when an order is first worth
 * sharing. It blocks until an order is done, and a piece may itself give an order. It handles no signal, so Ctrl-C ends
 * the process at once.
 */
export function createWorkerPool(threads: number, workplace: Workplace): WorkerPool {
  const ports: MessagePort[] = [];
  /** The reports for each order that is open. */
  const inboxes = new Map<number, Map<number, Report>>();
  let orders = 0;

  function collect(): void {
    for (const port of ports) {
      const receive = () => workerThreads().receiveMessageOnPort(port)?.message as Report | undefined;
      for (let report = receive(); report; report = receive()) inboxes.get(report.id)?.set(report.piece, report);
    }
  }

  return <Result>({ order, count, runHere, take, isWorthSharing, patience }: PoolJob<Result>) => {
    const [id, counters, inbox, start] = [orders++, sharedCounters(), new Map<number, Report>(), performance.now()];
    const times = { done: 0, quickest: Infinity, slowest: 0 };
    let [taken, shared] = [0, threads < 2];
    const pace = (): Pace => ({
      ...times,
      elapsed: performance.now() - start,
      unclaimed: count - Atomics.load(counters, CLAIMED),
      started: ports.length > 0,
    });

    function tick(): void {
      if (shared || Atomics.load(counters, CLAIMED) === count || !isWorthSharing(pace())) return;
      shared = true;
      while (ports.length < Math.min(threads - 1, pace().unclaimed)) ports.push(startWorker(workplace));
      for (const port of ports) port.postMessage({ id, order, count, counters });
    }

    function work(piece: number): void {
      tick();
      const begun = performance.now();
      inbox.set(piece, { id, piece, result: runHere(piece, tick) });
      const time = performance.now() - begun;
      times.done++;
      [times.quickest, times.slowest] = [Math.min(times.quickest, time), Math.max(times.slowest, time)];
    }

    inboxes.set(id, inbox);
    try {
      while (taken < count) {
        const reported = Atomics.load(counters, REPORTED);
        collect();
        const due = inbox.get(taken);
        if (due && "result" in due) {
          inbox.delete(taken);
          take(due.result as Result);
          Atomics.store(counters, TAKEN, ++taken);
          Atomics.notify(counters, TAKEN);
          continue;
        }
        const piece = due ? taken : claim(counters, count);
        if (piece !== undefined) work(piece);
        // A worker that has died cannot say so while this thread is busy, so an overdue piece is done again here.
        else if (Atomics.wait(counters, REPORTED, reported, patience(pace())) === "timed-out") work(taken);
      }
    } finally {
      inboxes.delete(id);
      Atomics.store(counters, CLAIMED, count);
      Atomics.store(counters, TAKEN, count);
      Atomics.notify(counters, TAKEN);
    }
  };
}
