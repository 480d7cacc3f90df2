/** Windows-1252 from 0x80 to 0x9f. Some releases of Node decode these bytes as Latin-1 control characters. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The kind of UTF-16 that some bytes begin with, if they do. */
export function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  const head = bytes.subarray(0, 512);
  for (const [index, byte] of head.entries()) if (byte === 0) zeros[index % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) * 4 <= head.length) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Whether bytes that are not valid UTF-8 are that all the same, but for a few strays. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const wide = new TextDecoder().decode(bytes.subarray(0, 1 << 20)).match(/\P{ASCII}/gu) ?? [];
  const strays = wide.filter((character) => character === "\ufffd").length;
  return 3 * strays < wide.length;
}

/**
 * The text in a file: UTF-16 or UTF-8, with or without a byte-order mark. Failing those, Windows-1252 is `guessed`,
 * which keeps the digits of every code page but the letters of western Europe only.
 */
export function decode(bytes: Uint8Array): { text: string; guessed: boolean } {
  const wide = wideEncoding(bytes);
  try {
    return { text: new TextDecoder(wide ?? "utf-8", { fatal: !wide }).decode(bytes), guessed: false };
  } catch {
    if (isMostlyUtf8(bytes)) return { text: new TextDecoder().decode(bytes), guessed: false };
  }
  const western = new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(/^ï»¿/, "")
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_EXTRAS[character.charCodeAt(0) - 0x80]);
  return { text: western, guessed: true };
}
