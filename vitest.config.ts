import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** The files with a browser are the slowest. Were one started last, the other cores would stand idle meanwhile. */
class BrowsersFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification) => Number(!moduleId.includes("/test/reports/"));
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
    server: { deps: { external: [/\/dist\//] } },
    // Node reads these certificates at every start, which takes longer than many a command. No test uses the network.
    env: { NODE_EXTRA_CA_CERTS: "" },
    sequence: { sequencer: BrowsersFirst },
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
