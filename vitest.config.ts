import { defineConfig } from "vitest/config";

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
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
