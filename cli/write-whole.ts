import {
  type BigIntStats,
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, patiently } from "./file-errors.js";

/** Only the superuser may give a file away, and some disks know neither owners nor modes. */
function ifPermitted(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!["EPERM", "EINVAL", "ENOTSUP", "ENOSYS"].includes(codeOf(error))) throw error;
  }
}

function fill(descriptor: number, content: string | Uint8Array, existing?: BigIntStats): void {
  try {
    writeFileSync(descriptor, content);
    if (existing) {
      ifPermitted(() => fchownSync(descriptor, Number(existing.uid), Number(existing.gid)));
      ifPermitted(() => fchmodSync(descriptor, Number(existing.mode) & 0o7777));
    }
    ifPermitted(() => fsyncSync(descriptor));
  } finally {
    closeSync(descriptor);
  }
}

/** A draft beside the file takes its place in one step, with its owner and mode. */
export function replaceFile(path: string, content: string | Uint8Array, existing?: BigIntStats): void {
  // The draft's name is its own, since the file's may be as long as a name can be.
  const draft = join(dirname(path), `.finetti-${process.pid}-${Date.now()}.part`);
  const descriptor = openSync(draft, "wx", existing ? 0o600 : 0o666);
  try {
    fill(descriptor, content, existing);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** An open descriptor is written as it stands. To open it again by its path would empty the file behind it. */
export function appendTo(stream: number | string, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const descriptor = typeof stream === "number" ? stream : openSync(stream, "a");
  try {
    for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(descriptor, bytes, done));
  } catch (error) {
    // A reader such as `head` may close the pipe early, which is no fault.
    if (codeOf(error) !== "EPIPE") throw error;
  } finally {
    if (descriptor !== stream) closeSync(descriptor);
  }
}
