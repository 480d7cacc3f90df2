import { type MessagePort, workerData } from "node:worker_threads";
import { kernelNamed } from "../../models/index.js";
import { runBlock } from "../../src/solvers/monte-carlo/kernel.js";
import { type Assignment, CLAIMED, claim, REPORTED, type Report, TAKEN } from "./board.js";

const port: MessagePort = workerData;

function attempt({ id, job, first }: Assignment, block: number): Report {
  try {
    return { id, block, sums: runBlock(kernelNamed(job.kernel), job, first + block) };
  } catch (fault) {
    return { id, block, fault };
  }
}

port.on("message", (assignment: Assignment) => {
  const { board, count } = assignment;
  while (Atomics.load(board, CLAIMED) < count) {
    const taken = Atomics.load(board, TAKEN);
    const block = claim(board, count);
    if (block === undefined) {
      Atomics.wait(board, TAKEN, taken);
      continue;
    }
    port.postMessage(attempt(assignment, block));
    Atomics.add(board, REPORTED, 1);
    Atomics.notify(board, REPORTED);
  }
});
