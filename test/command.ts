import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export function run(file, args, { cwd = ROOT, input = "", env = process.env } = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((done) => {
    const child = execFile(file, args, { cwd, env, maxBuffer: 1 << 26 }, (error, stdout, stderr) =>
      done({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
    // A command that ends before it reads is judged by its status.
    child.stdin.on("error", () => {}).end(input);
  });
}

/** Runs the built command. */
export function finetti(args, options = {}) {
  return run(process.execPath, [join(ROOT, "dist/cli.js"), ...args], options);
}

/** An empty folder that goes when the test ends. */
export function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), "finetti-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
