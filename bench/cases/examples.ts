// Each example's search and report, as whole processes, in multiples of a bare Node process.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { commandCost, inFolder, ROOT, type Row, ratioRow } from "../measure.js";

/** The examples as version 0.1.0 shipped them, which keep these rows comparable over time. */
const RELEASED = "test/project/released/706ccd6/examples";
const OPTIMIZE: Record<string, number> = { "danish.yaml": 8, "capital-exchange.yaml": 20, "solvency.yaml": 20 };
const USUAL = { optimize: 25, report: 70 };

function examplesIn(folder: string): string[] {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(".yaml")).sort();
}

function rowsOf(folder: string, name: string, mostForSearch: number, page: string): Row[] {
  const file = `${folder}/${name}`;
  const plugin = file.replace(/yaml$/, "mjs");
  const args = [file, ...(existsSync(join(ROOT, plugin)) ? ["--plugin", plugin] : [])];
  const title = `${name.replace(".yaml", "")}${folder === RELEASED ? " of 0.1.0" : ""}`;
  return [
    ratioRow(`\`optimize\` ${title}`, commandCost(["optimize", ...args]), mostForSearch),
    ratioRow(`\`report\` ${title}`, commandCost(["report", ...args, "--out", page], 1), USUAL.report),
  ];
}

export default function measure(): Promise<Row[]> {
  const text = (folder: string, name: string) =>
    existsSync(join(ROOT, folder, name)) && readFileSync(join(ROOT, folder, name), "utf8");
  const changed = examplesIn(RELEASED).filter((name) => text(RELEASED, name) !== text("examples", name));
  return inFolder((folder) => {
    const page = join(folder, "report.html");
    return [
      ...changed.flatMap((name) => rowsOf(RELEASED, name, OPTIMIZE[name] ?? USUAL.optimize, page)),
      ...examplesIn("examples").flatMap((name) =>
        rowsOf("examples", name, (!changed.includes(name) && OPTIMIZE[name]) || USUAL.optimize, page),
      ),
    ];
  });
}
