// Measures the engines, the search, the choice among quotes, and the search beside its peers, over seeded random scenarios.
// docs/accuracy.md lists the flags.
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { generated } from "./generated.js";
import { answersToPeers, peerTable, suitsPeers } from "./peers.js";
import { runTrials } from "./pool.js";
import { renewalTable } from "./renewal-trial.js";
import { MISS, type SearchTrial, searchable, searchTable } from "./search-trial.js";
import { excess, relativeGap, rowOf, tableOf } from "./table.js";
import type { Trial } from "./trial.js";

const METHODS = { exact: "Closed forms", numeric: "Numeric solvers", simulation: "Simulation" };
const LEAST_COVERED = 0.95;
const SLOW_SECONDS = 15;
/** Each seed has this many scenarios of its own. */
const PER_SEED = 100_000;

const { values: flags } = parseArgs({
  options: {
    part: { type: "string" },
    count: { type: "string" },
    seed: { type: "string", default: "0" },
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

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

function wholeNumber(name: "count" | "seed" | "from" | "processes" | "show", least: number): number {
  const value = Number(flags[name]);
  return Number.isInteger(value) && value >= least ? value : refuse(`--${name} takes a whole number from ${least} up.`);
}

/** The seed's first scenarios that suit a part. */
function indexesOf(usualCount: number, suits: (index: number) => unknown = () => true): number[] {
  const count = flags.count === undefined ? usualCount : wholeNumber("count", 1);
  const first = PER_SEED * wholeNumber("seed", 0) + wholeNumber("from", 0);
  const indexes: number[] = [];
  for (let index = first; indexes.length < count && index < first + PER_SEED / 5; index++)
    if (generated(index).source.includes(flags.only) && suits(index)) indexes.push(index);
  return indexes;
}

const processes = wholeNumber("processes", 1);

/** What a part found, if it had any scenario: its paragraphs and tables, and whether they show a fault. */
type Findings = { blocks: string[]; failed: boolean } | undefined;

async function engines(): Promise<Findings> {
  const trials = await runTrials("engines", indexesOf(2000), processes, flag);
  if (!trials.length) return undefined;
  const faults = trials.filter(({ fault }) => fault).length;
  const blocks = [
    `Of ${trials.length.toLocaleString("en")} scenarios, ${faults} crashed, gave a NaN or hung.`,
    ...Object.entries(METHODS).map(([method, title]) => `### ${title}\n\n${tableOf(method, trials)}`),
  ];
  const uncovered = Object.keys(METHODS).some((method) => rowOf("", method, trials).covered < LEAST_COVERED);
  return { blocks, failed: faults > 0 || uncovered };
}

async function search(): Promise<Findings> {
  const trials = await runTrials("search", indexesOf(300, searchable), processes, flagSearch);
  if (!trials.length) return undefined;
  const missed = trials.filter(({ fault, answers }) => fault || answers.some(({ miss }) => miss)).length;
  const summary = `In ${missed} of ${trials.length} scenarios, the search failed or a point of a dense grid beat it: an optimum by more than ${100 * MISS.optimum}%, or a point of a frontier by more than ${100 * MISS.frontier}%.`;
  return { blocks: [summary, searchTable(trials)], failed: missed > 0 };
}

async function peers(): Promise<Findings> {
  const trials = await runTrials("peers", indexesOf(60, suitsPeers), processes, (trial) =>
    flagSearch({ ...trial, answers: answersToPeers(trial) }),
  );
  return trials.length ? { blocks: [peerTable(trials)], failed: trials.some(({ fault }) => fault) } : undefined;
}

async function renewal(): Promise<Findings> {
  if (flags.only) return undefined;
  const trials = await runTrials("renewal", indexesOf(40), processes, flagSearch);
  const failed = trials.some(({ fault, answers }) => fault || answers.some(({ miss }) => miss));
  return { blocks: [renewalTable(trials)], failed };
}

/** Each part with the page that holds its findings, and their place there. */
const PARTS = [
  { run: engines, page: "accuracy.md", place: /(?<=## Results\n\n)[\s\S]*?(?=\n\n### Search)/ },
  { run: search, page: "accuracy.md", place: /(?<=### Search\n\n)[\s\S]*?(?=\n\n## )/ },
  { run: renewal, page: "search.md", place: /\| Renewals [\s\S]*?(?=\n\n)/ },
  { run: peers, page: "search.md", place: /\| Method, on [\s\S]*?(?=\n\n)/ },
];

if (flags.show) console.log(JSON.stringify(generated(wholeNumber("show", 0)).scenario));
else {
  const chosen = PARTS.filter(({ run }) => run.name === (flags.part ?? run.name));
  if (!chosen.length) refuse(`--part takes one of ${PARTS.map(({ run }) => run.name).join(", ")}.`);
  for (const { run, page, place } of chosen) {
    const findings = await run();
    if (!findings) continue;
    const text = findings.blocks.join("\n\n");
    console.log(`${text}\n`);
    const file = new URL(`../../docs/${page}`, import.meta.url);
    if (flags.write)
      writeFileSync(
        file,
        readFileSync(file, "utf8").replace(place, () => text),
      );
    if (findings.failed) process.exitCode = 1;
  }
}
