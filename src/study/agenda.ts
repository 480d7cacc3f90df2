import type { Scenario } from "../scenario/scenario.js";
import { type StudyContext, studyContextOf } from "./context.js";
import type { StudyOptions } from "./options.js";
import type { Call, Done } from "./pool.js";

/** Work that any thread can do. Its input and output are plain data, and the output depends on nothing else. */
export interface Task<Input = never, Output = unknown> {
  name: string;
  /** Shown as progress, with the share of such calls that is done. Without it, the task reports its own progress. */
  doing?: string;
  run(context: StudyContext, input: Input): Output;
}

/** The work of one study that is still to be done. */
export interface Agenda {
  context: StudyContext;
  /**
   * Notes a call, and returns the way to its output or its error. With a pool, the first output asked for sets all the
   * calls noted so far running, so note the long ones first, and all before asking.
   */
  add<Input, Output>(task: Task<Input, Output>, input: Input): () => Output;
}

interface Item extends Call {
  run(): unknown;
  doing?: string;
  outcome?: { output: unknown } | { error: unknown };
}

export function agendaOf(scenario: Scenario, options: StudyOptions = {}): Agenda {
  const { pool, runner, progress, spend, ...settings } = options;
  let [tick, muted] = [() => {}, false];
  function report(task: string, share?: number): void {
    tick();
    if (!muted) progress?.(task, share);
  }
  // A task does its own work on one thread.
  const context = studyContextOf(scenario, { ...settings, runner, spend, progress: (pool || progress) && report });
  const items: Item[] = [];

  function announce({ doing }: Item): void {
    if (!doing || !progress) return;
    const alike = items.filter((other) => other.doing === doing);
    progress(doing, alike.filter(({ outcome }) => outcome).length / alike.length);
  }

  function runHere(item: Item): Done {
    announce(item);
    muted = item.doing !== undefined;
    try {
      const output = item.run();
      item.outcome = { output };
      return { output };
    } catch (error) {
      item.outcome = { error };
      return { output: undefined };
    } finally {
      muted = false;
    }
  }

  function settle(wanted: Item): void {
    const open = items.filter(({ outcome }) => !outcome);
    if (!pool || (scenario.catalog.plugins?.length && !pool.hasPlugins)) return void runHere(wanted);
    const { document, tables } = scenario;
    let taken = 0;
    pool(
      { document, tables, settings, calls: open.map(({ task, input }) => ({ task, input })) },
      (index, onTick) => {
        tick = onTick;
        const done = runHere(open[index]);
        tick = () => {};
        return done;
      },
      ({ output, spent }) => {
        open[taken++].outcome ??= { output };
        if (spent) spend?.(spent);
      },
    );
  }

  return {
    context,
    add<Input, Output>(task: Task<Input, Output>, input: Input) {
      const item: Item = { task: task.name, input, doing: task.doing, run: () => task.run(context, input) };
      items.push(item);
      return () => {
        if (!item.outcome) settle(item);
        if (item.outcome && "error" in item.outcome) throw item.outcome.error;
        return item.outcome?.output as Output;
      };
    },
  };
}
