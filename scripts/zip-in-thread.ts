import type { Plugin } from "esbuild";

/** The date is fixed, so that one study always gives the same bytes. */
const SOURCE = `import { zipSync } from "fflate";
export * from "fflate";
export const zip = (files, done) => done(null, zipSync(files, { mtime: "2000-01-01T00:00" }));`;

/**
 * Makes write-excel-file compress on its own thread. For a part over 160 kB it would start a web worker, which Node
 * lacks, though it runs the same build of the library as browsers do.
 */
export const zipInThread: Plugin = {
  name: "zip-in-thread",
  setup(build) {
    build.onResolve({ filter: /^fflate$/ }, ({ importer, resolveDir }) =>
      importer.includes("write-excel-file") ? { path: "zip", namespace: "in-thread", pluginData: resolveDir } : null,
    );
    build.onLoad({ filter: /^zip$/, namespace: "in-thread" }, ({ pluginData }) => ({
      contents: SOURCE,
      resolveDir: pluginData,
    }));
  },
};
