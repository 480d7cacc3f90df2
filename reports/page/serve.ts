import type { Progress } from "../../src/contracts/engine.js";

/** What a worker can be asked to do. Inputs and outputs are plain data. */
export type Tasks = Record<string, (input: never, progress: Progress) => unknown>;

export interface Answer<Output = unknown> {
  output?: Output;
  fault?: string;
}

/** A worker sends any number of these with `doing`, and then one without. */
export interface Message extends Answer {
  doing?: Parameters<Progress>;
}

/** In milliseconds. Engines report far more often than anyone can read. */
const BETWEEN_REPORTS = 150;

/** Makes this worker answer the page. */
export function serve(tasks: Tasks): void {
  const send = (message: Message): void => postMessage(message);
  addEventListener("message", async ({ data: { task, input } }: MessageEvent<{ task: string; input: never }>) => {
    let reported = 0;
    const progress: Progress = (...doing) => {
      if (Date.now() - reported < BETWEEN_REPORTS) return;
      reported = Date.now();
      send({ doing });
    };
    try {
      send({ output: await tasks[task](input, progress) });
    } catch (error) {
      send({ fault: error instanceof Error ? error.message : String(error) });
    }
  });
}
