// All that a command reads and writes passes through here, so that it never writes over a file that it read.
import { type BigIntStats, closeSync, fstatSync, openSync, readSync } from "node:fs";
import { InputError } from "../src/input-error.js";
import { destinationOf, isOneFile, statOf } from "./destination.js";
import { fileError, patiently } from "./file-errors.js";
import { print, tell } from "./terminal.js";
import { appendTo, replaceFile } from "./write-whole.js";

const inputs: { name: string; stats: BigIntStats | undefined }[] = [];
const outputs = new Set<string>();

/** It runs at each read and at each output that is announced, so the order of the two does not matter. */
function refuseClash(output: string, among: typeof inputs): void {
  const written = statOf(output);
  const input = among.find(({ stats }) => isOneFile(stats, written));
  if (!input) return;
  const name = input.name === "-" ? "the file on standard input" : input.name;
  throw new InputError(
    `Writing ${output} would replace ${name}, which this command reads. Name another file with --out.`,
  );
}

/** Records that a file is read, and refuses it if it is also to be written. */
export function noteInput(name: string, stats = statOf(name)): void {
  inputs.push({ name, stats });
  for (const output of outputs) refuseClash(output, inputs.slice(-1));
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
    noteInput(path, fstatSync(descriptor, { bigint: true }));
    const { size } = fstatSync(descriptor);
    if (size > limit) throw tooLarge();
    let buffer = Buffer.allocUnsafe(Math.max(size + 1, 1 << 16));
    for (let length = 0; length <= limit; ) {
      const read = patiently(() => readSync(descriptor, buffer, length, buffer.length - length, null));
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

/** Announces an output before any long work, and refuses a path that cannot be written or that would lose a file. */
export function checkOutput(path: string, overwrite: boolean): void {
  refuseClash(path, inputs);
  outputs.add(path);
  try {
    const destination = destinationOf(path);
    if (destination.kind === "file" && destination.existing && !overwrite)
      throw new InputError(`${path} already exists. Choose another name, or pass --force to replace it.`);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Writes a file whole or not at all. A device, a pipe or a stream that is open already is appended to. */
export function writeOutput(path: string, content: string | Uint8Array, overwrite: boolean): void {
  checkOutput(path, overwrite);
  try {
    const destination = destinationOf(path);
    if (destination.kind === "file") replaceFile(destination.path, content, destination.existing);
    else appendTo(destination.stream, content);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** The descriptor or device that a checked output leads to, unless it is a file. */
export function streamOf(path: string): number | string | undefined {
  const destination = destinationOf(path);
  return destination.kind === "stream" ? destination.stream : undefined;
}

/** Says what was written, on standard error if the output itself went to standard output. */
export function confirmOutput(path: string, text: string): void {
  (streamOf(path) === process.stdout.fd ? tell : print)(text);
}
