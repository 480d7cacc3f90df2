// Measures every engine over --count seeded random scenarios, and the search over --searches of them.
// With --write, it replaces the tables of docs/accuracy.md.
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { generated } from "./generated.js";
import { runTrials } from "./pool.js";
import { MISS, type SearchTrial, searchable, searchTable } from "./search-trial.js";
import { excess, relativeGap, rowOf, tableOf } from "./table.js";
import type { Trial } from "./trial.js";

const METHODS = { exact: "Closed forms", numeric: "Numeric solvers", simulation: "Simulation" };
const LEAST_COVERED = 0.95;
const SLOW_SECONDS = 15;
/** Where to stop looking, when the chosen generators have nothing to search. */
const MOST_INDEX = 20_000;
const PAGE = new URL("../../docs/accuracy.md", import.meta.url);

const { values: flags } = parseArgs({
  options: {
    count: { type: "string", default: "2000" },
    searches: { type: "string", default: "300" },
    from: { type: "string", default: "0" },
    processes: { type: "string", default: String(availableParallelism()) },
    only: { type: "string", default: "" },
    show: { type: "string" },
    write: { type: "boolean" },
  },
});

/** Names on standard error whatever deserves a closer look. `--show INDEX` prints its scenario. */
function flag({ index, domain, fault, checks, seconds }: Trial): void {
  const say = (text: string): void => console.error(`${index} (${domain}): ${text}`);
  if (fault) say(fault);
  else if (seconds > SLOW_SECONDS) say(`${seconds.toFixed(0)} s`);
  for (const check of checks) {
    const { metric, found, reference } = check;
    if (excess(check) <= 2 && (found.method === "simulation" || relativeGap(check) <= 1e-4)) continue;
    say(
      `${metric}: ${found.method} ${found.value} ± ${found.error}, ${reference.method} ${reference.value} ± ${reference.error}`,
    );
  }
}

function flagSearch({ index, domain, fault, answers, seconds }: SearchTrial): void {
  const misses = answers.map(({ question, miss }) => miss && `${question}: ${miss}`);
  for (const text of [fault, seconds > SLOW_SECONDS && `${seconds.toFixed(0)} s`, ...misses])
    if (text) console.error(`${index} (${domain}): ${text}`);
}

const isChosen = (index: number): boolean => generated(index).source.includes(flags.only);

/** The first scenarios that have something to search. */
function searchIndexes(count: number): number[] {
  const indexes: number[] = [];
  for (let index = Number(flags.from); indexes.length < count && index < MOST_INDEX; index++)
    if (isChosen(index) && searchable(index)) indexes.push(index);
  return indexes;
}

if (flags.show) console.log(JSON.stringify(generated(Number(flags.show)).scenario));
else {
  const indexes = Array.from({ length: Number(flags.count) }, (_, index) => Number(flags.from) + index).filter(
    isChosen,
  );
  const processes = Number(flags.processes);
  const trials = await runTrials("engines", indexes, processes, flag);
  const searches = await runTrials("search", searchIndexes(Number(flags.searches)), processes, flagSearch);
  const faults = trials.filter(({ fault }) => fault).length;
  const missed = searches.filter(({ fault, answers }) => fault || answers.some(({ miss }) => miss)).length;
  const engineParts = [
    `Of ${trials.length.toLocaleString("en")} scenarios, ${faults} crashed, gave a NaN or hung.`,
    ...Object.entries(METHODS).map(([method, title]) => `### ${title}\n\n${tableOf(method, trials)}`),
  ];
  const searchParts = [
    "### Search",
    `In ${missed} of ${searches.length} scenarios, the search failed or a point of a dense grid beat it: an optimum by more than ${100 * MISS.optimum}%, or a point of a frontier by more than ${100 * MISS.frontier}%.`,
    searchTable(searches),
  ];
  const text = [...(trials.length ? engineParts : []), ...(searches.length ? searchParts : [])].join("\n\n");
  console.log(text);
  if (flags.write) {
    writeFileSync(
      PAGE,
      readFileSync(PAGE, "utf8").replace(/(?<=## Results\n\n)[\s\S]*?(?=\n\n## )/, () => text),
    );
  }
  if (faults || missed || Object.keys(METHODS).some((method) => rowOf("", method, trials).covered < LEAST_COVERED))
    process.exitCode = 1;
}
