import { InputError } from "../../input-error.js";
import type { OptionName } from "./options.js";

/** An option that settles a doubt, with the values worth offering. */
export interface Choice {
  option: OptionName;
  /** For `where`: the column that holds the choices. */
  column?: string;
  /** The likeliest first. For `years` and `periods` they are suggestions, and any number will do. */
  choices: (string | number)[];
  /** The value that the reader went on with. Absent when it stopped, or went on without the option. */
  taken?: string | number;
  row?: number;
}

/** What a table leaves open, as data for a page to offer. */
export interface Doubt extends Choice {
  /** The warning or the error that says it in words. */
  message: string;
}

/** A fault in a claims table. It has a `doubt` when an option would let reading go on. */
export class TableError extends InputError {
  readonly doubt: Doubt | undefined;

  constructor(message: string, doubt?: Doubt) {
    super(message);
    this.doubt = doubt;
  }
}

export interface Remarks {
  /** What was left out or assumed, in whole sentences. */
  warnings: string[];
  /** Those of the warnings that an option settles. */
  doubts: Doubt[];
}

export function warn({ warnings, doubts }: Remarks, message: string, choice?: Choice): void {
  warnings.push(message);
  if (choice) doubts.push({ ...choice, message });
}

/** The result of a step that can be done without, or undefined when the table does not allow it. */
export function unlessRefused<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof TableError) return undefined;
    throw error;
  }
}
