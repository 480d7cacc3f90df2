import type { Progress } from "../src/contracts/engine.js";
import { capitalized } from "../src/study/format.js";
import { plain } from "./terminal.js";

const QUIET_MILLISECONDS = 1000;

/**
 * Runs work that may report progress. Nothing is said in the first second. A terminal then gets one line that is
 * rewritten and finally wiped; a log gets a line every few seconds.
 */
export function withProgress<Value>(work: (progress: Progress) => Value): Value {
  const start = Date.now();
  let next = start + QUIET_MILLISECONDS;
  let drawn = false;
  try {
    return work((task, share) => {
      const now = Date.now();
      if (now < next) return;
      const done = share === undefined ? "" : `, ${Math.floor(100 * share)}%`;
      const line = plain(`${capitalized(task)}${done} (${Math.round((now - start) / 1000)} s)`).replace(/\s/g, " ");
      const { isTTY, columns } = process.stderr;
      drawn = isTTY;
      process.stderr.write(isTTY ? `\r${line.slice(0, (columns || 80) - 1)}\x1b[K` : `${line}\n`);
      next = now + (isTTY ? 100 : 5000);
    });
  } finally {
    if (drawn) process.stderr.write("\r\x1b[K");
  }
}
