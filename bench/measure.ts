import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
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

const REPORT_PEAK = `data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function timed<Value>(work: () => Value): { seconds: number; value: Value } {
  const start = performance.now();
  const value = work();
  return { seconds: (performance.now() - start) / 1000, value };
}

export function runNode(args: string[], env = process.env): { seconds: number; stdout: string; stderr: string } {
  const {
    seconds,
    value: { status, stdout, stderr },
  } = timed(() =>
    spawnSync(process.execPath, args, {
      cwd: ROOT,
      env,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    }),
  );
  if (status !== 0) throw new Error(`node ${args.join(" ")} ended with status ${status}: ${stderr}`);
  return { seconds, stdout, stderr };
}

/** The median wall time of a whole Node process over some runs, and its peak resident memory in one more. */
export function nodeCost(args: string[], runs = 3): Cost {
  const { stdout, stderr } = runNode(["--import", REPORT_PEAK, ...args]);
  const kilobytes = Math.max(...[...stderr.matchAll(/peak (\d+)/g)].map((match) => Number(match[1])));
  const seconds = median(Array.from({ length: runs }, () => runNode(args).seconds));
  return { seconds, megabytes: kilobytes / 1024, output: stdout };
}

export function commandCost(args: string[], runs = 3): Cost {
  return nodeCost(["dist/cli.js", ...args], runs);
}

/** A row for a command that must stay within a time and a memory budget, beside a bare Node process. */
export function budgetRow(name: string, cost: Cost, seconds: number, megabytes: number): Row {
  const ratio = cost.seconds / nodeCost(["-e", "0"], 9).seconds;
  return {
    name,
    measured: `${cost.seconds.toFixed(2)} s (${ratio.toFixed(0)} × bare Node), ${cost.megabytes.toFixed(0)} MB`,
    target: `${seconds} s, ${megabytes} MB`,
    met: cost.seconds <= seconds && cost.megabytes <= megabytes,
  };
}

/** The memory that any study must stay within. */
const MEGABYTES = 400;

/** A row for a command that must stay within a multiple of a bare Node process's time. */
export function ratioRow(name: string, cost: Cost, most: number): Row {
  const ratio = cost.seconds / nodeCost(["-e", "0"], 9).seconds;
  return {
    name,
    measured: `${ratio.toFixed(ratio < 10 ? 1 : 0)} × (${cost.seconds.toFixed(1)} s), ${cost.megabytes.toFixed(0)} MB`,
    target: `${most} ×, ${MEGABYTES} MB`,
    met: ratio <= most && cost.megabytes <= MEGABYTES,
  };
}

/** Measures with an empty folder at hand, and removes it afterwards. */
export async function inFolder<Value>(work: (folder: string) => Value | Promise<Value>): Promise<Value> {
  const folder = mkdtempSync(join(tmpdir(), "finetti-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * What the unit of the multiples is here. Where NODE_EXTRA_CA_CERTS is set, every Node process first reads those
 * certificates, which makes the unit much longer and every multiple smaller.
 */
export function unitInWords(): string {
  const bare = (env: NodeJS.ProcessEnv) =>
    (1000 * median(Array.from({ length: 15 }, () => runNode(["-e", "0"], env).seconds))).toFixed(0);
  const without = process.env.NODE_EXTRA_CA_CERTS && bare({ ...process.env, NODE_EXTRA_CA_CERTS: undefined });
  return `Bare Node takes ${bare(process.env)} ms${without ? `, and ${without} ms without NODE_EXTRA_CA_CERTS` : ""}.`;
}
