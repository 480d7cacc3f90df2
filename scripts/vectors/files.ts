import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

export const SOURCE = new URL("../../src/numerics/random-vectors.as", import.meta.url);
export const TARGET = new URL("../../src/numerics/random-vectors-compiled.ts", import.meta.url);

/** The first line of the compiled file. Its digest lets a test see that the source has changed, without compiling. */
export function stamp(): string {
  const digest = createHash("sha256").update(readFileSync(SOURCE, "utf8").replaceAll("\r", "")).digest("hex");
  return `// Written by "npm run vectors" from random-vectors.as (${digest.slice(0, 16)}): a WebAssembly module in base 64.`;
}
