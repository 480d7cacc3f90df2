// Node's module hooks for plug-ins. None of them waits, so they serve both in the main thread and in one of their own.
import { existsSync, readFileSync } from "node:fs";
import { createRequire, type LoadHook, type ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import type { MessagePort } from "node:worker_threads";

const TYPESCRIPT = /^file:.*\.m?ts$/;

let listener: MessagePort | undefined;

/** The port is told of each file that is loaded. */
export function initialize(port: MessagePort): void {
  listener = port;
}

/** TypeScript lets "./rule.js" and "./rule" stand for "./rule.ts". */
function sourceOf(name: string, parent: string): string {
  const candidates = [name.replace(/\.(m?)js$/, ".$1ts"), `${name}.ts`, `${name}/index.ts`];
  const exists = (candidate: string): boolean => existsSync(new URL(candidate, parent));
  if (/\.\w+$/.test(name) && exists(name)) return name;
  return candidates.find((candidate) => candidate.endsWith("ts") && exists(candidate)) ?? name;
}

/** Lets a plug-in import "finetti" from a folder in which the package is not installed. */
export const resolve: ResolveHook = (name, context, next) => {
  if (name === "finetti")
    return { url: new URL("library.js", import.meta.url).href, format: "module", shortCircuit: true };
  const { parentURL = "" } = context;
  return next(name.startsWith(".") && TYPESCRIPT.test(parentURL) ? sourceOf(name, parentURL) : name, context);
};

export const load: LoadHook = (url, context, next) => {
  if (url.startsWith("file:")) listener?.postMessage(url);
  if (!TYPESCRIPT.test(url)) return next(url, context);
  const path = fileURLToPath(url);
  const { stripTypes }: typeof import("./strip-types.js") = createRequire(import.meta.url)("./strip-types.cjs");
  return { format: "module", source: stripTypes(readFileSync(path, "utf8"), path), shortCircuit: true };
};
