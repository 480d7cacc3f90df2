import { existsSync } from "node:fs";
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { createCatalog, type Plugin } from "../catalog.js";
import type { Catalog } from "../src/contracts/catalog.js";
import { InputError } from "../src/input-error.js";

/** Turns a fault in a plug-in's own code into a message about that plug-in. */
function guarded(plugin: Plugin, file: string): Plugin {
  const members = Object.entries(plugin).map(([key, member]) => {
    if (typeof member !== "function") return [key, member];
    const call = (...args: unknown[]): unknown => {
      try {
        return member.apply(plugin, args);
      } catch (error) {
        // The plug-in's InputError may come from its own copy of the library.
        const { name, message } = error as Error;
        if (name === "InputError") throw new InputError(message);
        throw new PluginError(`The plug-in ${file} failed in ${key} of "${plugin.name}": ${message}. Mend it there.`);
      }
    };
    return [key, call];
  });
  return Object.fromEntries(members);
}

/** Unlike an `InputError`, this is not something that a search may step around. */
export class PluginError extends Error {}

async function load(file: string): Promise<Plugin[]> {
  if (!existsSync(file))
    throw new InputError(`Cannot load the plug-in ${file}: there is no such file. Check the path.`);
  const exported: Record<string, unknown> = await import(pathToFileURL(file).href).catch((error: Error) => {
    throw new InputError(
      `Cannot load the plug-in ${file}: ${error.message}. It must be a JavaScript module that Node can import.`,
    );
  });
  const found = [...new Set(Object.values(exported).flat())].filter(
    (item): item is Plugin => typeof item === "object" && item !== null && ("policy" in item || "score" in item),
  );
  if (!found.length)
    throw new InputError(
      `${file} exports no strategy or objective. Export what defineStrategy or defineObjective returns.`,
    );
  return found.map((plugin) => guarded(plugin, file));
}

/** Lets a plug-in import "finetti" from a folder in which the package is not installed. */
function lendLibrary(): void {
  const library = JSON.stringify(new URL("index.js", import.meta.url));
  const hook = `export const resolve = (name, context, next) =>
    name === "finetti" ? { url: ${library}, format: "module", shortCircuit: true } : next(name, context);`;
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
}

/** The built-in catalog with the plug-ins named on the command line. This is the only place where users' code loads. */
export async function loadCatalog(files: string[] = []): Promise<Catalog> {
  if (files.length) lendLibrary();
  return createCatalog((await Promise.all(files.map(load))).flat());
}
