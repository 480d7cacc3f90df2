import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename } from "node:path";

/** Each AssemblyScript source, and the file that it is compiled to. */
export const MODULES = [
  "src/numerics/random-vectors",
  "src/numerics/kronecker-vectors",
  "src/numerics/chain-vectors",
  "src/solvers/claim-integrals/block-vectors",
  "models/one-firm/solvers/numeric/increment-vectors",
].map((path) => ({
  name: basename(path),
  source: new URL(`../../${path}.as`, import.meta.url),
  target: new URL(`../../${path}-compiled.ts`, import.meta.url),
}));

/** The first line of a compiled file. Its digest lets a test see that the source has changed, without compiling. */
export function stamp({ name, source }: (typeof MODULES)[number]): string {
  const digest = createHash("sha256").update(readFileSync(source, "utf8").replaceAll("\r", "")).digest("hex");
  return `// Written by "npm run vectors" from ${name}.as (${digest.slice(0, 16)}): a WebAssembly module in base 64.`;
}
