import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { generated } from "./generated.js";
import type { Runs } from "./worker.js";

/** A scenario that takes longer than this, all its runs together, counts as a hang. */
export const HANG_SECONDS = 120;

/** The workers run as a bundle, as the product does. The loader that runs this script slows every closure down. */
function bundledWorker(): string {
  const outfile = fileURLToPath(new URL("../../node_modules/.cache/accuracy-worker.mjs", import.meta.url));
  buildSync({
    entryPoints: [fileURLToPath(new URL("worker.ts", import.meta.url))],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    define: { "import.meta.url": JSON.stringify(import.meta.url) },
  });
  return outfile;
}

async function startWorker(bundle: string): Promise<ChildProcess> {
  const worker = fork(bundle, { serialization: "advanced", execArgv: [] });
  await once(worker, "message");
  return worker;
}

/** Runs trials in other processes, so that one that hangs or dies can be told. */
export async function runTrials<Kind extends keyof Runs>(
  kind: Kind,
  indexes: number[],
  processes: number,
  tell: (trial: ReturnType<Runs[Kind]>) => void,
): Promise<ReturnType<Runs[Kind]>[]> {
  const trials: ReturnType<Runs[Kind]>[] = [];
  function take(trial: object): void {
    trials.push(trial as ReturnType<Runs[Kind]>);
    tell(trials[trials.length - 1]);
  }
  const bundle = bundledWorker();
  const queue = indexes.values();
  async function drain(): Promise<void> {
    let worker = await startWorker(bundle);
    for (const index of queue) {
      worker.send([kind, index]);
      try {
        take((await once(worker, "message", { signal: AbortSignal.timeout(1000 * HANG_SECONDS) }))[0]);
      } catch {
        take({
          index,
          domain: generated(index).domain,
          checks: [],
          answers: [],
          showings: [],
          fault: "no answer",
          seconds: HANG_SECONDS,
        });
        worker.kill("SIGKILL");
        worker = await startWorker(bundle);
      }
    }
    worker.kill();
  }
  await Promise.all(Array.from({ length: processes }, drain));
  return trials;
}
