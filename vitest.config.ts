import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { NODE_FLAGS } from "./test/node-flags.js";

/** The manual and the files with a browser are the slowest. Were one started last, the other cores would stand idle meanwhile. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification) => Number(!/\/test\/(reports\/|project\/manual)/.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Vitest would leave one core idle, which on two is half the machine.
    maxWorkers: "100%",
    // The files share their modules, so that the engines are loaded and compiled once in each process.
    isolate: false,
    // Node loads the build and the source, and Vitest only the tests.
    server: { deps: { external: [/^(?!.*\/test\/)/] } },
    execArgv: [...NODE_FLAGS, "--import", new URL("test/source-hooks.mjs", import.meta.url).href],
    env: {
      // Node reads these certificates at every start, which takes longer than many a command. No test uses the network.
      NODE_EXTRA_CA_CERTS: "",
      // The other test files keep the cores busy, so a command's workers would only add their own warming up.
      FINETTI_THREADS: "1",
    },
    sequence: { sequencer: SlowestFirst },
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
