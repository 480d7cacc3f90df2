import {
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../src/input-error.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "a part of the path is not a folder. Check the path",
  EISDIR: "it is a folder. Name a file",
  EACCES: "permission is denied. Check its permissions",
  EPERM: "permission is denied. Check its permissions, and close it in other programs",
  EBUSY: "another program holds it. Close it there",
  EFBIG: "it would be larger than this system allows. Choose another place",
  EROFS: "the disk is read-only. Choose another place",
  ENOSPC: "the disk is full. Free some space",
};

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

function fileError(verb: string, path: string, error: unknown): InputError {
  return error instanceof InputError
    ? error
    : new InputError(`Cannot ${verb} ${path}: ${CAUSES[codeOf(error)] ?? (error as Error).message}.`);
}

/** Reads from a pipe that its writer may have left non-blocking. */
function readPatiently(descriptor: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      if (codeOf(error) === "EOF") return 0;
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** The bytes of a file, or of standard input for "-". It stops as soon as there are more than `limit`. */
export function readInput(path: string, limit: number): Uint8Array {
  const tooLarge = (): InputError =>
    new InputError(
      `${path} is larger than the limit of ${Math.round(limit / 2 ** 20)} MB. Check that it is the right file, or cut it down.`,
    );
  let descriptor = 0;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    const { size } = fstatSync(descriptor);
    if (size > limit) throw tooLarge();
    let buffer = Buffer.allocUnsafe(Math.max(size + 1, 1 << 16));
    for (let length = 0; length <= limit; ) {
      const read = readPatiently(descriptor, buffer, length);
      if (read === 0) return buffer.subarray(0, length);
      length += read;
      if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(2 * length, limit + 2));
    }
    throw tooLarge();
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

/** Whether two paths lead to one file that exists, through links or in another case too. */
export function isSameFile(first: string, second: string): boolean {
  if (!existsSync(first) || !existsSync(second)) return false;
  const [a, b] = [statSync(first, { bigint: true }), statSync(second, { bigint: true })];
  return a.isFile() && a.ino === b.ino && a.dev === b.dev;
}

/** Refuses, before any long work, a path that cannot be written or that would lose a file. */
export function checkOutput(path: string, overwrite: boolean): void {
  try {
    if (!statSync(dirname(path)).isDirectory()) throw { code: "ENOTDIR" };
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw { code: "EISDIR" };
    if (existing?.isFile() && !overwrite)
      throw new InputError(`${path} already exists. Choose another name, or pass --force to replace it.`);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Writes a file whole or not at all: a draft beside it takes its place in one step. */
export function writeOutput(path: string, content: string | Uint8Array, overwrite: boolean): void {
  checkOutput(path, overwrite);
  const exists = existsSync(path);
  // A device or a pipe cannot be replaced, and a link should go on pointing at its file.
  const direct = exists && !statSync(path).isFile();
  const target = exists && !direct ? realpathSync(path) : path;
  const draft = direct ? path : join(dirname(target), `.${basename(target)}.${process.pid}.part`);
  try {
    writeFileSync(draft, content, { mode: exists ? statSync(path).mode : undefined });
    if (!direct) renameSync(draft, target);
  } catch (error) {
    if (!direct) rmSync(draft, { force: true });
    throw fileError("write", path, error);
  }
}
