// Measures every engine over seeded random scenarios. With --write, it replaces the tables of docs/accuracy.md.
import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { runTrials } from "./pool.js";
import { excess, relativeGap, rowOf, tableOf } from "./table.js";
import { generated, type Trial } from "./trial.js";

const METHODS = { exact: "Closed forms", numeric: "Numeric solvers", simulation: "Simulation" };
const LEAST_COVERED = 0.95;
const PAGE = new URL("../../docs/accuracy.md", import.meta.url);

const { values: flags } = parseArgs({
  options: {
    count: { type: "string", default: "2000" },
    only: { type: "string", default: "" },
    show: { type: "string" },
    write: { type: "boolean" },
  },
});

/** Names on standard error whatever deserves a closer look. `--show INDEX` prints its scenario. */
function flag({ index, domain, fault, checks, seconds }: Trial): void {
  const say = (text: string): void => console.error(`${index} (${domain}): ${text}`);
  if (fault) say(fault);
  else if (seconds > 15) say(`${seconds.toFixed(0)} s`);
  for (const check of checks) {
    const { metric, found, reference } = check;
    if (excess(check) <= 2 && (found.method === "simulation" || relativeGap(check) <= 1e-4)) continue;
    say(
      `${metric}: ${found.method} ${found.value} ± ${found.error}, ${reference.method} ${reference.value} ± ${reference.error}`,
    );
  }
}

if (flags.show) console.log(JSON.stringify(generated(Number(flags.show)).scenario));
else {
  const indexes = [...Array(Number(flags.count)).keys()].filter((index) =>
    generated(index).source.includes(flags.only),
  );
  const trials: Trial[] = [];
  await runTrials(indexes, (trial) => {
    flag(trial);
    trials.push(trial);
  });
  const faults = trials.filter(({ fault }) => fault).length;
  const text = [
    `Of ${trials.length.toLocaleString("en")} scenarios, ${faults} crashed, gave a NaN or hung.`,
    ...Object.entries(METHODS).map(([method, title]) => `### ${title}\n\n${tableOf(method, trials)}`),
  ].join("\n\n");
  console.log(text);
  if (flags.write) {
    writeFileSync(
      PAGE,
      readFileSync(PAGE, "utf8").replace(/(?<=## Results\n\n)[\s\S]*?(?=\n\n## )/, () => text),
    );
  }
  if (faults || Object.keys(METHODS).some((method) => rowOf("", method, trials).covered < LEAST_COVERED))
    process.exitCode = 1;
}
