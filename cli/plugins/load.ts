import { existsSync } from "node:fs";
import module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createCatalog, type Plugin } from "../../catalog.js";
import type { Catalog } from "../../src/contracts/catalog.js";
import { InputError } from "../../src/input-error.js";
import { noteInput } from "../files.js";

/** Puts the module hooks in place. What it returns gives the addresses of the modules that have been imported since. */
async function installHooks(): Promise<() => string[]> {
  const { MessageChannel, receiveMessageOnPort } = await import("node:worker_threads");
  const { port1, port2 } = new MessageChannel();
  const address = new URL("plugin-hooks.js", import.meta.url).href;
  // Node 26 warns of hooks in a thread of their own. In some earlier versions, those in this thread break `require`.
  const { registerHooks } = module as { registerHooks?(hooks: object): void };
  if (registerHooks && Number.parseInt(process.versions.node, 10) >= 26) {
    const hooks: typeof import("./hooks.js") = await import(address);
    hooks.initialize(port2);
    registerHooks({ resolve: hooks.resolve, load: hooks.load });
  } else module.register(address, { data: port2, transferList: [port2] });
  return () => {
    const urls: string[] = [];
    for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1)) urls.push(next.message);
    return urls;
  };
}

/** Gives the running library to `require("finetti")`, which in most versions of Node neither asks the hooks nor loads a module. */
async function serveRequire(): Promise<void> {
  const library: unknown = await import(new URL("library.js", import.meta.url).href);
  const usual = module.prototype.require;
  module.prototype.require = function (name: string) {
    return name === "finetti" ? library : usual.call(this, name);
  };
}

const isPlugin = (item: unknown): item is Plugin =>
  typeof item === "object" && item !== null && ("policy" in item || "score" in item);

async function load(file: string): Promise<Plugin[]> {
  if (!existsSync(file))
    throw new InputError(`Cannot load the plug-in ${file}: there is no such file. Check the path.`);
  noteInput(file);
  const exported: Record<string, unknown> = await import(pathToFileURL(file).href).catch((error: unknown) => {
    const { message = error, remedy = "It must be a JavaScript or TypeScript module that Node can import." } =
      Object(error);
    throw new InputError(`Cannot load the plug-in ${file}: ${message}. ${remedy}`);
  });
  // All that a CommonJS module exports arrives as its default.
  const members = isPlugin(exported.default) ? [] : Object.values(Object(exported.default));
  const found = [...new Set([...Object.values(exported), ...members].flat())].filter(isPlugin);
  if (!found.length)
    throw new InputError(
      `${file} exports no strategy or objective. Export what defineStrategy or defineObjective returns.`,
    );
  return found;
}

/** The built-in catalog with the plug-ins named on the command line. This is the only place where users' code loads. */
export async function loadCatalog(files: string[] = []): Promise<Catalog> {
  if (!files.length) return createCatalog();
  await serveRequire();
  const imported = await installHooks();
  const fileOf = new Map<Plugin, string>();
  for (const file of files) for (const plugin of await load(file)) fileOf.set(plugin, file);
  for (const url of imported()) noteInput(fileURLToPath(url));
  return createCatalog([...fileOf.keys()], fileOf);
}
