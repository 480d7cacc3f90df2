import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { NODE_FLAGS } from "./node-flags.js";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.js");

export function run(file, args, { cwd = ROOT, input = "", env = process.env } = {}) {
  const { status, stdout, stderr } = spawnSync(file, args, { cwd, env, input, encoding: "utf8", maxBuffer: 1 << 28 });
  return { status, stdout, stderr };
}

/** Runs the built command. Its words come one by one or in lists, and the options of `run` may follow them. */
export function finetti(...args) {
  const words = args.flat();
  const options = typeof words.at(-1) === "object" ? words.pop() : {};
  return run(process.execPath, [...NODE_FLAGS, CLI, ...words], options);
}

/** An empty folder that goes when the test ends. */
export function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), "finetti-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
