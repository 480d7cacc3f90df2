import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** One line of the benchmark table. */
export interface Row {
  name: string;
  /** The figure, beside the peer or baseline that it was measured against. */
  measured: string;
  target: string;
  met: boolean;
}

export interface Cost {
  seconds: number;
  megabytes: number;
  output: string;
}

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

// Node would read these certificates at every start, which takes longer than the unit itself.
delete process.env.NODE_EXTRA_CA_CERTS;

const SCRATCH = mkdtempSync(join(tmpdir(), "finetti-bench-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true }));

/** A path in a folder that goes when the benchmarks end. */
export const scratchFile = (name: string): string => join(SCRATCH, name);

export const EXAMPLES = readdirSync(join(ROOT, "examples"), { recursive: true, encoding: "utf8" })
  .flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? [])
  .sort();

/** An example's file, with its plug-in if it has one. */
export function exampleArguments(name: string, folder = join(ROOT, "examples")): string[] {
  const plugin = join(folder, `${name}.mjs`);
  return [join(folder, `${name}.yaml`), ...(existsSync(plugin) ? ["--plugin", plugin] : [])];
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function timed<Value>(work: () => Value): { seconds: number; value: Value } {
  const start = performance.now();
  const value = work();
  return { seconds: (performance.now() - start) / 1000, value };
}

export function runNode(args: string[]): { seconds: number; stdout: string; stderr: string } {
  const {
    seconds,
    value: { status, stdout, stderr },
  } = timed(() => spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8", maxBuffer: 1 << 28 }));
  if (status !== 0) throw new Error(`node ${args.join(" ")} ended with status ${status}: ${stderr}`);
  return { seconds, stdout, stderr };
}

const REPORT_USAGE = `data:text/javascript,process.on("exit",()=>console.error("usage",JSON.stringify(process.resourceUsage())))`;

/** One run of a Node process, with the processor time of all its threads. */
export function usageOf(args: string[]): Cost & { cpuSeconds: number } {
  const { seconds, stdout, stderr } = runNode(["--import", REPORT_USAGE, ...args]);
  const usage: NodeJS.ResourceUsage = JSON.parse(stderr.slice(stderr.lastIndexOf("usage {") + "usage".length));
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { seconds, cpuSeconds, megabytes: usage.maxRSS / 1024, output: stdout };
}

/** The median wall time of a whole Node process over some runs, and its peak resident memory in one more. */
export function nodeCost(args: string[], runs = 3): Cost {
  return { ...usageOf(args), seconds: median(Array.from({ length: runs }, () => runNode(args).seconds)) };
}

export function commandCost(args: string[], runs = 3): Cost {
  return nodeCost(["dist/cli.js", ...args], runs);
}

/** The unit of time: a Node process that does nothing. It is timed anew for each row, since a machine's speed drifts. */
export function unitSeconds(): number {
  return median(Array.from({ length: 15 }, () => runNode(["-e", "0"]).seconds));
}

/** A row for a command that must stay within so many units of time, and so much memory. */
export function ratioRow(name: string, cost: Cost, most: number, megabytes = 400): Row {
  const ratio = cost.seconds / unitSeconds();
  return {
    name,
    measured: `${ratio.toFixed(ratio < 10 ? 1 : 0)} × (${cost.seconds.toFixed(2)} s), ${cost.megabytes.toFixed(0)} MB`,
    target: `${most} ×, ${megabytes} MB`,
    met: ratio <= most && cost.megabytes <= megabytes,
  };
}
