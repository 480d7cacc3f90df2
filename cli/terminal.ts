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
