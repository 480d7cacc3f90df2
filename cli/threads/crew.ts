import { createRequire as requireFrom } from "node:module";
import type { MessagePort } from "node:worker_threads";
import { type Briefing, CLAIMED, claim, newBoard, type Order, REPORTED, type Report, TAKEN } from "./board.js";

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

export interface Shift<Result> {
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

export type Crew = <Result>(shift: Shift<Result>) => void;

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
  const workerData: Briefing = { port: port2, plugins };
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
export function createCrew(threads: number, workplace: Workplace): Crew {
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

  return <Result>({ order, count, runHere, take, isWorthSharing, patience }: Shift<Result>) => {
    const [id, board, inbox, start] = [orders++, newBoard(), new Map<number, Report>(), performance.now()];
    const times = { done: 0, quickest: Infinity, slowest: 0 };
    let [taken, shared] = [0, threads < 2];
    const pace = (): Pace => ({
      ...times,
      elapsed: performance.now() - start,
      unclaimed: count - Atomics.load(board, CLAIMED),
      started: ports.length > 0,
    });

    function tick(): void {
      if (shared || Atomics.load(board, CLAIMED) === count || !isWorthSharing(pace())) return;
      shared = true;
      while (ports.length < Math.min(threads - 1, pace().unclaimed)) ports.push(startWorker(workplace));
      for (const port of ports) port.postMessage({ id, order, count, board });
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
        const reported = Atomics.load(board, REPORTED);
        collect();
        const due = inbox.get(taken);
        if (due && "result" in due) {
          inbox.delete(taken);
          take(due.result as Result);
          Atomics.store(board, TAKEN, ++taken);
          Atomics.notify(board, TAKEN);
          continue;
        }
        const piece = due ? taken : claim(board, count);
        if (piece !== undefined) work(piece);
        // A worker that has died cannot say so while this thread is busy, so an overdue piece is done again here.
        else if (Atomics.wait(board, REPORTED, reported, patience(pace())) === "timed-out") work(taken);
      }
    } finally {
      inboxes.delete(id);
      Atomics.store(board, CLAIMED, count);
      Atomics.store(board, TAKEN, count);
      Atomics.notify(board, TAKEN);
    }
  };
}
