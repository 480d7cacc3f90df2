import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import { licenceNotices } from "./licence-notices.js";

const NAME = "finetti:page-assets";

async function bundle(name: string): Promise<{ text: string; inputs: string[] }> {
  const { outputFiles, metafile } = await build({
    entryPoints: [fileURLToPath(new URL(`../reports/page/${name}`, import.meta.url))],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    platform: "browser",
    target: "es2022",
    legalComments: "none",
    metafile: true,
  });
  // esbuild escapes "</script", but "<!--" would also change how a browser finds the element's end.
  const text = outputFiles[0].text.replaceAll("<!--", "\\x3c!--");
  return { text, inputs: Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)) };
}

/** The source of the module that holds the report's script, worker and style as text. */
async function pageAssetsSource(): Promise<string> {
  const bundles = await Promise.all(["main.ts", "worker.ts", "style.css"].map(bundle));
  const [script, worker, style] = bundles.map(({ text }) => text);
  const licences = licenceNotices(bundles.flatMap(({ inputs }) => inputs));
  const scriptHash = createHash("sha256").update(script).digest("base64");
  return Object.entries({ script, scriptHash, worker, style, licences })
    .map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};`)
    .join("\n");
}

/** Serves the module `finetti:page-assets` to an esbuild build. */
export const pageAssets: Plugin = {
  name: NAME,
  setup(outer) {
    outer.onResolve({ filter: new RegExp(`^${NAME}$`) }, () => ({ path: "page-assets", namespace: "finetti" }));
    outer.onLoad({ filter: /^page-assets$/, namespace: "finetti" }, async () => ({
      contents: await pageAssetsSource(),
    }));
  },
};
