/** Keys and list positions from the top of a scenario down to one value. */
export type Path = readonly (string | number)[];

/**
 * A fault in what the user supplied. The message gives the cause and the remedy; `path` says which scenario value is
 * at fault, so that whoever holds the scenario's text can add its line.
 */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly path: Path | undefined;

  constructor(message: string, path?: Path) {
    super(message);
    this.path = path;
  }
}
