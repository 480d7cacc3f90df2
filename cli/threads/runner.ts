import { kernelNamed } from "../../models/index.js";
import type { Runner } from "../../src/contracts/engine.js";
import { runBlock } from "../../src/solvers/monte-carlo/kernel.js";
import type { Pool } from "../../src/study/pool.js";
import { createWorkerPool, type WorkerPool } from "./worker-pool.js";

/** The milliseconds of simulation, done and foreseen, that justify starting workers, and handing a job to those running. */
const WORTH = { starting: 200, sharing: 2 };
/** The first few blocks run before the compiler has warmed up, and overstate the work. */
const COLD_BLOCKS = 4;

/**
 * A worker runs the engines cold, and takes about this many milliseconds to become useful. So it starts for a batch only
 * once the study has taken as long, or at once for a batch of this many calls.
 */
const BATCH = { worth: 400, many: 16 };
/** A call may take far longer than those before it, so a worker is given these milliseconds at the least. */
const PATIENCE = 10_000;

function runnerOf(workers: WorkerPool): Runner {
  let worked = 0;
  return (job, first, count, take) => {
    const kernel = kernelNamed(job.kernel);
    const start = performance.now();
    workers({
      order: { job, first },
      count,
      runHere: (block) => runBlock(kernel, job, first + block),
      take,
      isWorthSharing({ done, quickest, elapsed, unclaimed, started }) {
        const left = unclaimed * quickest;
        if (done < (started ? 1 : COLD_BLOCKS) || left < WORTH.sharing) return false;
        return started || worked + elapsed + left >= WORTH.starting;
      },
      patience: ({ slowest }) => 50 + 4 * slowest,
    });
    worked += performance.now() - start;
  };
}

function poolOf(workers: WorkerPool): Pool {
  let worked = 0;
  return (batch, runHere, take) => {
    const [count, start] = [batch.calls.length, performance.now()];
    workers({
      order: { batch },
      count,
      runHere,
      take,
      isWorthSharing: ({ elapsed, started }) => started || count >= BATCH.many || worked + elapsed >= BATCH.worth,
      patience: ({ slowest }) => PATIENCE + 4 * slowest,
    });
    worked += performance.now() - start;
  };
}

/** A study's `runner` and `pool`, on one set of threads, each of which loads the plug-in files. */
export function threaded(threads: number, plugins: string[] = []): { runner: Runner; pool: Pool } {
  const workers = createWorkerPool(threads, { script: new URL("./worker.js", import.meta.url), plugins });
  return { runner: runnerOf(workers), pool: Object.assign(poolOf(workers), { hasPlugins: true }) };
}
