// Lets Node load the TypeScript source itself. Vitest's own loader reads every import through a getter, which slows the
// engines' inner loops.
import { readFileSync } from "node:fs";
import { register } from "node:module";
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";
import { transform } from "sucrase";

if (isMainThread) register(import.meta.url);

export function resolve(specifier, context, next) {
  const isSource = specifier.startsWith(".") && context.parentURL?.endsWith(".ts");
  return next(isSource ? specifier.replace(/\.js$/, ".ts") : specifier, context);
}

export function load(url, context, next) {
  if (!url.endsWith(".ts")) return next(url, context);
  const text = readFileSync(fileURLToPath(url), "utf8");
  const { code } = transform(text, { transforms: ["typescript"], disableESTransforms: true });
  return { format: "module", source: code, shortCircuit: true };
}
