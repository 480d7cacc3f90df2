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
  ENAMETOOLONG: "the name is too long. Shorten it",
  ELOOP: "its links lead in a circle. Check them",
  EBADF: "it is not open for that. Check the redirection",
  ENOSPC: "the disk is full. Free some space",
};

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

export function fileError(verb: string, path: string, error: unknown): InputError {
  return error instanceof InputError
    ? error
    : new InputError(`Cannot ${verb} ${path}: ${CAUSES[codeOf(error)] ?? (error as Error).message}.`);
}

/** Reads or writes a pipe that another program may have left non-blocking, and gives the number of bytes moved. */
export function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === "EOF") return 0;
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}
