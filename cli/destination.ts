import {
  accessSync,
  type BigIntStats,
  constants,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  statSync,
  writeSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";

/** A file that is replaced, at the end of any links; or a stream, by descriptor or path, that is appended to. */
export type Destination =
  { kind: "file"; path: string; existing?: BigIntStats } | { kind: "stream"; stream: number | string };

/** The folder of a process's open descriptors, where /dev/stdout leads. */
const DESCRIPTORS = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd$/;
const STANDARD_STREAMS = [1, 2];

/** What a path or a descriptor leads to, if anything. */
export function statOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

export function isOneFile(first: BigIntStats | undefined, second: BigIntStats | undefined): boolean {
  return first?.isFile() === true && first.ino === second?.ino && first.dev === second.dev;
}

/** Writing nothing shows whether a descriptor is open for writing. */
function openStream(descriptor: number): Destination {
  writeSync(descriptor, "");
  return { kind: "stream", stream: descriptor };
}

/** Where a path leads. It throws the system's error if nothing could be written there. */
export function destinationOf(path: string): Destination {
  // This also throws for links that lead in a circle, so the recursion below ends.
  const existing = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (existing?.isDirectory() || path === "" || path.endsWith(sep) || path.endsWith("/")) throw { code: "EISDIR" };
  if (existing && !existing.isFile() && process.platform === "win32") return { kind: "stream", stream: path };
  const folder = realpathSync.native(dirname(path));
  if (!statSync(folder).isDirectory()) throw { code: "ENOTDIR" };
  const real = join(folder, basename(path));

  const descriptors = DESCRIPTORS.exec(folder);
  if (descriptors) {
    if (!existing) throw { code: "EBADF" };
    const own = descriptors[1] === undefined || Number(descriptors[1]) === process.pid;
    return own ? openStream(Number(basename(path))) : { kind: "stream", stream: path };
  }
  if (lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()) {
    const target = readlinkSync(real);
    // `join` would cancel a ".." against a folder that may itself be a link.
    return destinationOf(isAbsolute(target) ? target : folder + sep + target);
  }
  if (existing) accessSync(real, constants.W_OK);
  if (existing && !existing.isFile()) return { kind: "stream", stream: real };
  // As in `--out log >> log`.
  const redirected = STANDARD_STREAMS.find((descriptor) => isOneFile(existing, statOf(descriptor)));
  if (redirected) return openStream(redirected);
  accessSync(folder, constants.W_OK);
  return { kind: "file", path: real, existing };
}
