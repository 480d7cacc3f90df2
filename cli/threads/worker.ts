import { workerData } from "node:worker_threads";
import { kernelNamed } from "../../models/index.js";
import { runBlock } from "../../src/solvers/monte-carlo/kernel.js";
import { callsOf } from "../../src/study/tasks.js";
import { loadCatalog } from "../plugins/load.js";
import { type Assignment, CLAIMED, claim, type Order, REPORTED, TAKEN, type WorkerData } from "./worker-pool.js";

const { port, plugins }: WorkerData = workerData;
const catalog = await loadCatalog(plugins);

function piecesOf(order: Order): (piece: number) => unknown {
  if ("batch" in order) return callsOf(order.batch, catalog);
  return (block) => runBlock(kernelNamed(order.job.kernel), order.job, order.first + block);
}

port.on("message", ({ id, order, count, counters }: Assignment) => {
  let run: ReturnType<typeof piecesOf> | undefined;
  while (Atomics.load(counters, CLAIMED) < count) {
    // Getting ready comes before claiming, so that the calling thread never waits for it.
    run ??= piecesOf(order);
    const taken = Atomics.load(counters, TAKEN);
    const piece = claim(counters, count);
    if (piece === undefined) {
      if (Atomics.load(counters, CLAIMED) < count) Atomics.wait(counters, TAKEN, taken);
      continue;
    }
    try {
      port.postMessage({ id, piece, result: run(piece) });
    } catch {
      port.postMessage({ id, piece });
    }
    Atomics.add(counters, REPORTED, 1);
    Atomics.notify(counters, REPORTED);
  }
});
