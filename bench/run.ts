// Runs each file in bench/cases whose name contains the argument, and prints a Markdown table.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { type Row, unitInWords } from "./measure.js";

const folder = new URL("cases/", import.meta.url);
const names = readdirSync(folder).filter((name) => name.endsWith(".ts") && name.includes(process.argv[2] ?? ""));

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}. ${unitInWords()}\n`);
console.log("| Benchmark | Measured | Target | Met |\n| --- | --- | --- | --- |");
const missed: Row[] = [];
for (const name of names) {
  const { default: measure }: { default: () => Row[] | Promise<Row[]> } = await import(new URL(name, folder).href);
  for (const row of await measure()) {
    console.log(`| ${row.name} | ${row.measured} | ${row.target} | ${row.met ? "yes" : "NO"} |`);
    if (!row.met) missed.push(row);
  }
}
console.log(missed.length > 0 ? "\nTargets missed:\n" : "\nEvery target is met.");
for (const { name, measured, target } of missed) console.log(`- ${name}: ${measured}, against ${target}`);
if (missed.length > 0) process.exitCode = 1;
