// The engines in a web worker: the side that serves tasks, and the side of the page that asks for them.
import type { Progress } from "../../src/contracts/engine.js";
import { unpacked } from "../page-data.js";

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

/** In milliseconds. A job that nobody waits for any more may run this long, since a new worker starts cold. */
const PATIENCE = 120;

interface Order {
  task: string;
  input: unknown;
  progress?: Progress;
  take(answer: Answer<never>): void;
}

export interface Engines<Known extends Tasks> {
  /** Only the latest question is answered. The promise of an earlier one never settles. */
  ask<Task extends keyof Known & string>(
    task: Task,
    input: Parameters<Known[Task]>[0],
    progress?: Progress,
  ): Promise<Answer<Awaited<ReturnType<Known[Task]>>>>;
  /** Drops the question that is open. */
  cancel(): void;
}

let address: string | undefined;

/** Where workers start from. The page holds their source deflated, and most readers of a report never need it. */
function workerAddress(): string {
  if (address) return address;
  const source = unpacked(document.getElementById("engines")?.textContent ?? "");
  address = URL.createObjectURL(new Blob([source as BlobPart], { type: "text/javascript" }));
  return address;
}

/** Runs tasks in a web worker of its own. */
export function createEngines<Known extends Tasks>(): Engines<Known> {
  let worker: Worker | undefined;
  let running: Order | undefined;
  let latest: Order | undefined;
  let failed = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function start(): void {
    clearTimeout(timer);
    timer = undefined;
    running = latest;
    try {
      // A worker stands ready even while there is no job, since it takes a moment to load.
      if (running || !failed) worker ??= spawn();
      if (running) worker?.postMessage({ task: running.task, input: running.input });
    } catch (error) {
      failed = true;
      finish({ fault: `This browser does not let the page compute: ${error}` });
    }
  }

  function finish(answer: Answer): void {
    const done = running === latest ? running : undefined;
    if (done) latest = undefined;
    start();
    done?.take(answer as Answer<never>);
  }

  function stop(): void {
    worker?.terminate();
    worker = undefined;
  }

  function spawn(): Worker {
    const started = new Worker(workerAddress());
    started.onmessage = ({ data }: MessageEvent<Message>) => {
      if (started !== worker) return;
      if (!data.doing) finish(data);
      else if (running === latest) running?.progress?.(...data.doing);
    };
    started.onerror = ({ message = "it was blocked" }) => {
      failed = true;
      stop();
      finish({ fault: `The computation could not run: ${message}` });
    };
    return started;
  }

  function order(next?: Order): void {
    latest = next;
    if (running) {
      timer ??= setTimeout(() => {
        stop();
        start();
      }, PATIENCE);
    } else start();
  }

  return {
    ask: (task, input, progress) => new Promise((take) => order({ task, input, progress, take })),
    cancel: () => order(),
  };
}
