import { createRequire as requireFrom } from "node:module";
import type { MessagePort } from "node:worker_threads";
import { kernelNamed } from "../../models/index.js";
import type { Runner } from "../../src/contracts/engine.js";
import { runBlock } from "../../src/solvers/monte-carlo/kernel.js";
import { type Assignment, CLAIMED, claim, newBoard, REPORTED, type Report, TAKEN } from "./board.js";

/** The milliseconds of work, done and foreseen, that justify starting workers, and handing a job to those running. */
const WORTH = { starting: 200, sharing: 2 };

let loaded: typeof import("node:worker_threads") | undefined;

/** Loaded on first use, since most runs start no worker. */
function workerThreads(): NonNullable<typeof loaded> {
  loaded ??= requireFrom(import.meta.url)("node:worker_threads") as NonNullable<typeof loaded>;
  return loaded;
}

function startWorker(script: URL): MessagePort {
  const { MessageChannel, Worker } = workerThreads();
  const { port1, port2 } = new MessageChannel();
  // Left alone, V8 lets each worker's space for short-lived garbage grow to 48 MB over a long run.
  const resourceLimits = { maxYoungGenerationSizeMb: 6 };
  const worker = new Worker(script, { workerData: port2, transferList: [port2], execArgv: [], resourceLimits });
  worker.on("error", (error) => process.emitWarning(`A worker thread failed, and others did its work: ${error}`));
  worker.unref();
  return port1;
}

/**
 * Runs blocks on the calling thread and on up to `threads` − 1 workers, which start when a job first needs them. It
 * blocks until a job is done. It handles no signal, so Ctrl-C ends the process at once.
 */
export function threadedRunner(threads: number, script = new URL("./worker.js", import.meta.url)): Runner {
  const ports: MessagePort[] = [];
  let [jobs, worked] = [0, 0];

  function share(assignment: Assignment, blocksLeft: number, timeLeft: number): boolean {
    if (timeLeft < WORTH.sharing || (ports.length === 0 && worked + timeLeft < WORTH.starting)) return false;
    while (ports.length < Math.min(threads - 1, blocksLeft)) ports.push(startWorker(script));
    for (const port of ports) port.postMessage(assignment);
    return true;
  }

  function* reports(id: number): Generator<Report> {
    if (ports.length === 0) return;
    const { receiveMessageOnPort } = workerThreads();
    for (const port of ports) {
      for (let letter = receiveMessageOnPort(port); letter; letter = receiveMessageOnPort(port)) {
        if (letter.message.id === id) yield letter.message;
      }
    }
  }

  return (job, first, count, take) => {
    const kernel = kernelNamed(job.kernel);
    const [id, board] = [jobs++, newBoard()];
    const finished = new Map<number, Report>();
    let [taken, shared, quickest, slowest] = [0, threads < 2, Infinity, 0];

    function work(block: number): void {
      const start = performance.now();
      finished.set(block, { id, block, sums: runBlock(kernel, job, first + block) });
      const time = performance.now() - start;
      [worked, quickest, slowest] = [worked + time, Math.min(quickest, time), Math.max(slowest, time)];
      // The first few blocks run before the compiler has warmed up, and overstate the work.
      const left = count - block - 1;
      if (!shared && (block >= 3 || ports.length > 0))
        shared = share({ id, job, first, count, board }, left, left * quickest);
    }

    try {
      while (taken < count) {
        const reported = Atomics.load(board, REPORTED);
        for (const report of reports(id)) if (report.block >= taken) finished.set(report.block, report);
        const due = finished.get(taken);
        if (due) {
          if ("fault" in due) throw due.fault;
          finished.delete(taken);
          take(due.sums);
          Atomics.store(board, TAKEN, ++taken);
          Atomics.notify(board, TAKEN);
          continue;
        }
        const block = claim(board, count);
        if (block !== undefined) work(block);
        // A worker that has died cannot say so while this thread is busy, so an overdue block is done again here.
        else if (Atomics.wait(board, REPORTED, reported, 50 + 4 * slowest) === "timed-out") work(taken);
      }
    } finally {
      Atomics.store(board, CLAIMED, count);
      Atomics.store(board, TAKEN, count);
      Atomics.notify(board, TAKEN);
    }
  };
}
