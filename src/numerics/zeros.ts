/** The numbers in one block of memory, and the longest array that is cut from one. */
const BLOCK = 8192;
const LONGEST = BLOCK / 16;

let block = new ArrayBuffer(0);
let used = 0;

/**
 * A new array of zeros, for short-lived use. Short ones are cut from a shared block, since a buffer of its own costs
 * more than a small sum does. The block stays in memory for as long as any of them.
 */
export function zeros(length: number): Float64Array {
  if (length > LONGEST) return new Float64Array(length);
  const bytes = length * Float64Array.BYTES_PER_ELEMENT;
  if (used + bytes > block.byteLength) {
    block = new ArrayBuffer(BLOCK * Float64Array.BYTES_PER_ELEMENT);
    used = 0;
  }
  used += bytes;
  return new Float64Array(block, used - bytes, length);
}
