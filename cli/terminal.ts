// What a command tells its caller: text, warnings, progress and the exit status.
import type { Progress } from "../src/contracts/engine.js";
import { capitalized } from "../src/study/format.js";

export const EXIT = { fault: 1, badInput: 2, infeasible: 3 };

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to disarm
const CONTROLS = /[\u0000-\u0008\u000b-\u001f\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g;

/** Text that a terminal shows instead of obeying: escape sequences and direction overrides are spelled out. */
export function plain(text: string): string {
  return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Writes text and a line end to standard output. */
export function print(text: string): void {
  process.stdout.write(`${plain(text)}\n`);
}

/** Writes text and a line end to standard error. */
export function tell(text: string): void {
  process.stderr.write(`${plain(text)}\n`);
}

export function warn(warnings: string[]): void {
  for (const warning of warnings) tell(`Warning: ${warning}`);
}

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
