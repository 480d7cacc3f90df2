// The labels of years and events as numbers, which mean the same in every file and take no room as text.
import { scramble } from "../../numerics/random.js";
import { isMissing } from "./amount.js";
import { type Cell, textOf } from "./sheet.js";

/** Hashes lie from here up, and a label that is its own number below. */
export const LEAST_HASH = 2 ** 52;

const hashFrom = (high: number, low: number): number =>
  LEAST_HASH + (scramble(high) >>> 12) * 2 ** 32 + (scramble(low) >>> 0);

function hashOf(text: string): number {
  let [high, low] = [0x9e3779b9, 0x811c9dc5];
  for (let at = 0; at < text.length; at++) {
    high = scramble(high + text.charCodeAt(at));
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
  }
  return hashFrom(high, low);
}

/** Three zeros after a mark may be thousands, so `1.000` is not `1`. */
const WHOLE = /^[+-]?\d{1,15}(?=(?:[.,](?:0{1,2}|0{4,}))?$)/;

/** A number as it is, so that `7`, `07` and `7.0` agree; other text by its hash, in any case; NaN for an empty cell. */
export function labelNumber(cell: Cell | undefined): number {
  const text = textOf(cell);
  // Nearly every label is a few digits.
  let [whole, at] = [0, 0];
  for (let digit = text.charCodeAt(0) - 48; digit >= 0 && digit <= 9; digit = text.charCodeAt(++at) - 48)
    whole = 10 * whole + digit;
  if (at === text.length && at > 0 && at <= 15) return whole;
  if (WHOLE.test(text)) return Number.parseInt(text, 10) + 0;
  if (isMissing(text)) return Number.NaN;
  const value = Number(text);
  return Math.abs(value) < LEAST_HASH && String(value) === text ? value : hashOf(text.toLowerCase());
}

const DOUBLE = new Float64Array(2);
const WORDS = new Int32Array(DOUBLE.buffer);

/** One label for two. An empty second one counts as a label of its own, but an empty first one stays empty. */
export function paired(first: number, second: number): number {
  if (Number.isNaN(first)) return first;
  DOUBLE[0] = first;
  DOUBLE[1] = Number.isNaN(second) ? Infinity : second;
  const high = scramble(scramble(scramble(WORDS[0]) + WORDS[1]) + WORDS[2]) + WORDS[3];
  return hashFrom(high, scramble(scramble(scramble(WORDS[3] ^ 0x9e3779b9) + WORDS[2]) + WORDS[1]) + WORDS[0]);
}

/** Numbers labels from 0 as they first appear, at the positions `firsts`. Each empty label gets a number of its own. */
export function numbered(labels: ArrayLike<number>): { numbers: Int32Array; firsts: Int32Array } {
  const { length } = labels;
  const [numbers, firsts] = [new Int32Array(length), new Int32Array(length)];
  // A hash table with linear probing, of each label's first position plus 1.
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * length + 1)));
  // Years have a place each, in their order, which keeps the table in the processor's cache.
  const small = new Int32Array(length);
  let count = 0;
  for (let at = 0; at < length; at++) {
    const label = labels[at];
    let first = at > 0 && label === labels[at - 1] ? at - 1 : at;
    if (first === at && label >= 0 && label < length && Number.isInteger(label)) {
      small[label] ||= at + 1;
      first = small[label] - 1;
    } else if (first === at && !Number.isNaN(label)) {
      DOUBLE[0] = label;
      let slot = scramble(scramble(WORDS[0]) + WORDS[1]) & (slots.length - 1);
      while (slots[slot] && labels[slots[slot] - 1] !== label) slot = (slot + 1) & (slots.length - 1);
      slots[slot] ||= at + 1;
      first = slots[slot] - 1;
    }
    if (first === at) firsts[count++] = at;
    numbers[at] = first === at ? count - 1 : numbers[first];
  }
  return { numbers, firsts: firsts.subarray(0, count) };
}

/** One label for each row's labels in several lists. */
export function joined(first: Float64Array, others: (Float64Array | undefined)[]): Float64Array {
  const varies = (list?: Float64Array): list is Float64Array => Boolean(list?.some((label) => label !== list[0]));
  const lists = [...new Set(others)].filter(varies);
  const all = lists.length ? first.slice() : first;
  for (const list of lists) for (let at = 0; at < all.length; at++) all[at] = paired(all[at], list[at]);
  return all;
}

/** The rows whose label an earlier row has. */
export const repeatsIn = (labels: Float64Array): number => labels.length - numbered(labels).firsts.length;
