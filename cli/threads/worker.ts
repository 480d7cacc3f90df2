import { workerData } from "node:worker_threads";
import { kernelNamed } from "../../models/index.js";
import { runBlock } from "../../src/solvers/monte-carlo/kernel.js";
import { callsOf } from "../../src/study/tasks.js";
import { loadCatalog } from "../plugins/load.js";
import { type Assignment, type Briefing, CLAIMED, claim, type Order, REPORTED, TAKEN } from "./board.js";

const { port, plugins }: Briefing = workerData;
const catalog = await loadCatalog(plugins);

function piecesOf(order: Order): (piece: number) => unknown {
  if ("batch" in order) return callsOf(order.batch, catalog);
  return (block) => runBlock(kernelNamed(order.job.kernel), order.job, order.first + block);
}

port.on("message", ({ id, order, count, board }: Assignment) => {
  let run: ReturnType<typeof piecesOf> | undefined;
  while (Atomics.load(board, CLAIMED) < count) {
    // Getting ready comes before claiming, so that the calling thread never waits for it.
    run ??= piecesOf(order);
    const taken = Atomics.load(board, TAKEN);
    const piece = claim(board, count);
    if (piece === undefined) {
      if (Atomics.load(board, CLAIMED) < count) Atomics.wait(board, TAKEN, taken);
      continue;
    }
    try {
      port.postMessage({ id, piece, result: run(piece) });
    } catch {
      port.postMessage({ id, piece });
    }
    Atomics.add(board, REPORTED, 1);
    Atomics.notify(board, REPORTED);
  }
});
