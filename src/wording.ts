import { InputError } from "./input-error.js";

/** A name without its case, spaces and punctuation, so that `Claim Rate` and `claim_rate` both find `claimRate`. */
export function fold(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

/** The edits between two words, where swapping neighbours counts as one (Damerau 1964). */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      rows[i][j] = Math.min(replace, swap, rows[i - 1][j] + 1, rows[i][j - 1] + 1);
    }
  }
  return rows[a.length][b.length];
}

/** The name that a mistyped word most likely stands for. */
export function nearest(word: string, names: readonly string[]): string | undefined {
  const typed = fold(word).slice(0, 60);
  const ranked = names
    .map((name) => ({ name, folded: fold(name).slice(0, 60) }))
    .map((candidate) => ({ ...candidate, distance: editDistance(typed, candidate.folded) }))
    .sort((a, b) => a.distance - b.distance);
  const close = ranked.find(({ distance }) => distance < typed.length && distance <= Math.max(1, typed.length / 3));
  const part = ranked.find(
    ({ folded }) => Math.min(typed.length, folded.length) > 2 && (folded.includes(typed) || typed.includes(folded)),
  );
  return (close ?? part)?.name;
}

/** "a, b or c". */
export function listed(words: readonly string[], last = "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${last} ${words.at(-1)}`;
}

/** "Did you mean …?" when a name is near the word, and the whole choice otherwise. */
export function suggestion(word: string, names: readonly string[]): string {
  const near = nearest(word, names);
  return near ? `Did you mean "${near}"?` : `Choose from ${listed(names)}.`;
}

/** A user's text for a message: on one short line, with control characters escaped. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}…` : text).replace(
    /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A computed number for a message. */
export function rounded(value: number, digits = 6): string {
  const short = Number(value.toPrecision(digits));
  return Math.abs(short) >= 1e15 && Number.isFinite(short) ? short.toExponential() : String(short);
}

/** "1 row", "2 rows". */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Runs a step, and begins the message of its `InputError` with the place that it concerns. */
export function within<Result>(place: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}
