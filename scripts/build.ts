// Bundles the command and the library, dependencies included, so that the package installs nothing else.
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { licenceNotices } from "./licence-notices.js";
import { pageAssets } from "./page-assets.js";
import { zipInThread } from "./zip-in-thread.js";

const shared = {
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2023",
  outdir: "dist",
  metafile: true,
  logLevel: "warning",
  plugins: [pageAssets, zipInThread],
} satisfies BuildOptions;

rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...shared,
    // Plug-ins import `library`, which shares its code with the running command.
    entryPoints: { cli: "cli/main.ts", worker: "cli/threads/worker.ts", library: "index.ts" },
    minify: true,
    chunkNames: "cli-[hash]",
    platform: "node",
    // Bundled CommonJS packages ask for Node's own modules by require.
    banner: { js: 'import{createRequire}from"node:module";const require=createRequire(import.meta.url);' },
  }),
  build({ ...shared, entryPoints: { "plugin-hooks": "cli/plugins/hooks.ts" }, platform: "node" }),
  build({
    ...shared,
    entryPoints: ["cli/plugins/strip-types.ts"],
    // A hook that may not wait can load it only by require.
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    splitting: false,
    minify: true,
    platform: "node",
  }),
  // The library is not minified: Node prints the line at which an uncaught error arose, and its stack names functions.
  build({ ...shared, entryPoints: { index: "index.ts" }, chunkNames: "index-[hash]", platform: "browser" }),
]);
chmodSync("dist/cli.js", 0o755);
writeFileSync(
  "dist/THIRD-PARTY-NOTICES.txt",
  licenceNotices(bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);
