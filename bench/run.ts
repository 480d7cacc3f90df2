// Runs the cases in bench/cases, or times this build beside another. docs/benchmarks.md has the flags.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { EXAMPLES, ROOT, type Row, unitSeconds } from "./measure.js";
import { sideBySide } from "./side-by-side.js";

const PAGE = join(ROOT, "docs/benchmarks.md");
const CASES = readdirSync(join(ROOT, "bench/cases")).flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);

const program = new Command("npm run bench --")
  .argument("[names...]", `cases (${CASES.join(", ")}), or with --against, examples`)
  .option("--write", "put the measured tables into docs/benchmarks.md")
  .option("--against <cli.js>", "time the examples side by side with another build")
  .option("--runs <count>", "the runs of each build, with --against", Number, 5)
  .parse();
const { write, against, runs } = program.opts<{ write?: boolean; against?: string; runs: number }>();
const other = against && resolve(process.env.INIT_CWD ?? ".", against);
const known = other ? EXAMPLES : CASES;
const unknown = program.args.find((name) => !known.includes(name));
if (unknown) program.error(`There is no ${unknown}. Choose among ${known.join(", ")}.`);
if (other && !existsSync(other)) program.error(`There is no ${other}. Name another build's dist/cli.js.`);
if (other && write) program.error("--write is for the cases, and does not go with --against.");
if (!(Number.isInteger(runs) && runs > 0)) program.error("--runs takes a whole number from 1.");
const names = program.args.length > 0 ? program.args : known;

const missed: Row[] = [];

/** Prints rows as they are measured, and returns their table. */
function tableOf(rows: Iterable<Row>): string {
  const lines = ["| Benchmark | Measured | Target | Met |\n| --- | --- | --- | --- |"];
  console.log(lines[0]);
  for (const row of rows) {
    lines.push(`| ${row.name} | ${row.measured} | ${row.target} | ${row.met ? "yes" : "**no**"} |`);
    console.log(lines.at(-1));
    if (!row.met) missed.push(row);
  }
  return lines.join("\n");
}

/** Replaces a section of the page, or adds it before the last. */
function putInPage(heading: string, body: string): void {
  const sections = readFileSync(PAGE, "utf8").split(/^(?=## )/m);
  const place = sections.findIndex((section) => section.startsWith(`${heading}\n`));
  sections.splice(place, place < 0 ? 0 : 1, `${heading}\n\n${body}\n\n`);
  writeFileSync(PAGE, sections.join(""));
  execFileSync("npx", ["biome", "format", "--write", PAGE], { cwd: ROOT, stdio: "ignore" });
}

const machine = `${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}. The unit took ${(1000 * unitSeconds()).toFixed(0)} ms.`;
console.log(`${machine}\n`);
if (other) tableOf(sideBySide(other, names, runs));
else {
  if (write) putInPage("## The machine", machine);
  for (const name of names) {
    const { default: measure }: { default: () => Row[] | Promise<Row[]> } = await import(`./cases/${name}.js`);
    const heading = `## Case \`${name}\``;
    console.log(`\n${heading}\n`);
    const table = tableOf(await measure());
    if (write) putInPage(heading, table);
  }
}
console.log(missed.length > 0 ? "\nTargets missed:\n" : "\nEvery target is met.");
for (const { name, measured, target } of missed) console.log(`- ${name}: ${measured}, against ${target}`);
if (missed.length > 0) process.exitCode = 1;
