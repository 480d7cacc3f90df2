import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { deflateRawSync } from "node:zlib";
import { build, type Plugin } from "esbuild";
import { licenceNotices } from "./licence-notices.js";
import { zipInThread } from "./zip-in-thread.js";

type Assets = Record<string, unknown>;

const pathTo = (name: string): string => fileURLToPath(new URL(`../${name}`, import.meta.url));
const hashOf = (script: string): string => createHash("sha256").update(script).digest("base64");
const packed = (text: string): string => deflateRawSync(text).toString("base64");

async function bundle(name: string): Promise<{ text: string; inputs: string[] }> {
  const { outputFiles, metafile } = await build({
    entryPoints: [pathTo(`reports/${name}`)],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    platform: "browser",
    target: "es2022",
    legalComments: "none",
    metafile: true,
    plugins: [pageAssets, zipInThread],
  });
  // esbuild escapes "</script", but "<!--" would also change how a browser finds the element's end.
  const text = outputFiles[0].text.replaceAll("<!--", "\\x3c!--");
  return { text, inputs: Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)) };
}

/** A page's script, packed worker and style as text, with the licences of the packages in them. */
async function assetsOf(names: [script: string, worker: string, style: string]) {
  const bundles = await Promise.all(names.map(bundle));
  const [script, worker, style] = bundles.map(({ text }) => text);
  return { script, worker: packed(worker), style, licences: licenceNotices(bundles.flatMap(({ inputs }) => inputs)) };
}

async function reportAssets(): Promise<Assets> {
  const assets = await assetsOf(["page/main.ts", "page/worker.ts", "page/report.css"]);
  return { ...assets, scriptHash: hashOf(assets.script) };
}

async function appAssets(): Promise<Assets> {
  const assets = await assetsOf(["app/main.ts", "app/worker.ts", "app/style.css"]);
  const examples = ["examples", "examples/data"].flatMap((folder) =>
    readdirSync(pathTo(folder))
      .filter((name) => /\.(?:yaml|csv)$/.test(name))
      .map((name) => [name, readFileSync(pathTo(`${folder}/${name}`), "utf8")]),
  );
  const scriptHashes = [hashOf(assets.script), (await once(reportAssets)).scriptHash];
  return {
    ...assets,
    scriptHashes,
    examples: Object.fromEntries(examples.map(([name, text]) => [name, packed(text)])),
    scenarioTexts: Object.fromEntries(examples.filter(([name]) => name.endsWith(".yaml"))),
  };
}

const MODULES: Record<string, () => Promise<Assets>> = { "page-assets": reportAssets, "app-assets": appAssets };
const made = new Map<unknown, Promise<Assets>>();

/** Several builds ask for the report's assets, and the page's worker holds them too. */
function once(make: () => Promise<Assets>): Promise<Assets> {
  const assets = made.get(make) ?? make();
  made.set(make, assets);
  return assets;
}

/** Serves the modules `finetti:page-assets` and `finetti:app-assets` to an esbuild build. */
export const pageAssets: Plugin = {
  name: "finetti:assets",
  setup(outer) {
    outer.onResolve({ filter: /^finetti:\w+-assets$/ }, ({ path }) => ({
      path: path.split(":")[1],
      namespace: "finetti",
    }));
    outer.onLoad({ filter: /./, namespace: "finetti" }, async ({ path }) => ({
      contents: Object.entries(await once(MODULES[path]))
        .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`)
        .join("\n"),
    }));
  },
};
