import type { Answer, Job } from "./job.js";

/** In milliseconds. A job that nobody waits for any more may run this long, since a new worker starts cold. */
const PATIENCE = 120;

interface Order {
  job: Job;
  take(answer: Answer): void;
}

export interface Engines {
  /** Only the latest question is answered. */
  ask(job: Job, take: Order["take"]): void;
  /** Drops the question that is open. */
  cancel(): void;
}

/** Runs jobs in a web worker made from `source`. */
export function createEngines(source: string): Engines {
  const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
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
      if (running) worker?.postMessage(running.job);
    } catch (error) {
      failed = true;
      finish({ fault: `This browser does not let the page compute: ${error}` });
    }
  }

  function finish(answer: Answer): void {
    const done = running === latest ? running : undefined;
    if (done) latest = undefined;
    start();
    done?.take(answer);
  }

  function stop(): void {
    worker?.terminate();
    worker = undefined;
  }

  function spawn(): Worker {
    const started = new Worker(address);
    started.onmessage = ({ data }: MessageEvent<Answer>) => started === worker && finish(data);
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

  return { ask: (job, take) => order({ job, take }), cancel: () => order() };
}
