import { InputError, type Path } from "../input-error.js";

export interface Note {
  path: Path;
  text: string;
}

/** What reading a scenario has found so far. */
export interface Notes {
  faults: Note[];
  warnings: Note[];
}

/** The result of a step, or undefined once its fault is noted, so that the other steps can report theirs too. */
export function attempt<Result>(notes: Notes, path: Path, step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.faults.push({ path: error.path ?? path, text: error.message });
    return undefined;
  }
}

const FAULTS_SHOWN = 10;

/** One error for all the faults, a line each. It has no path, since each line already begins with its place. */
export function refusal({ faults }: Notes, locate: (path: Path) => string): InputError {
  const lines = faults.slice(0, FAULTS_SHOWN).map(({ path, text }) => `${locate(path)}: ${text}`);
  if (faults.length > FAULTS_SHOWN) lines.push(`… and ${faults.length - FAULTS_SHOWN} more.`);
  return new InputError(lines.join("\n"));
}
