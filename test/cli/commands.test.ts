import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { parseScenario } from "../../dist/index.js";
import { expectClose } from "../close.js";
import { emptyFolder, finetti, ROOT } from "../command.js";

const STARTER = "examples/starter.yaml";
const json = async (...args) => JSON.parse((await finetti([...args, "--json"])).stdout);

test("optimize prints a table and a recommendation", async () => {
  const { status, stdout } = await finetti(["optimize", STARTER]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Dividends \(million EUR\) +13\.4726 +13\.4058/);
  expect(stdout).toContain("Pay out all surplus above 3.527 million EUR (barrier)");
});

test("--json writes infinite values as strings, and --set changes the scenario", async () => {
  const { schemaVersion, results, best } = await json("optimize", STARTER, "--set", "discount=0.07");
  expect([schemaVersion, best, results[1].parameters.q]).toEqual([1, 0, "Infinity"]);
});

test("--csv has a row for each strategy, and for each point of a frontier", async () => {
  const lines = async (command) => (await finetti([command, STARTER, "--csv"])).stdout.trim().split(/\r?\n/);
  expect(await lines("optimize")).toHaveLength(3);
  const { curves } = await json("frontier", STARTER);
  expect(await lines("frontier")).toHaveLength(1 + curves.flatMap(({ points }) => points).length);
});

test("--verify shows the gap to a simulation, or why there is none", async () => {
  const strategies = "strategies=[{type: barrier, level: 5}, {type: barrier, level: 900}]";
  const { results } = await json("evaluate", STARTER, "--verify", "--paths", "2000", "--set", strategies);
  expect(results[0].verification.dividends).toMatchObject({ method: "simulation", agrees: true });
  // A life of 1e19 years cannot be simulated, so the solver stands in.
  expect(results[1].verification.lifetime).toMatchObject({ method: "numeric", agrees: true });
  const gamma = "model.claims={distribution: gamma, shape: 2, scale: 1.5}";
  const other = await json("evaluate", STARTER, "--verify", "--paths", "2000", "--set", strategies, "--set", gamma);
  expect(other.results[1].verification.lifetime.reason).toMatch(/too long to simulate/);
});

test("--tolerance tightens the numeric error", async () => {
  const { results } = await json("optimize", STARTER, "--method", "numeric", "--tolerance", "1e-9");
  const exact = (await json("optimize", STARTER)).results[0].metrics.dividends;
  expect(results[0].metrics.dividends.method).toBe("numeric");
  expectClose(results[0].metrics.dividends.value, exact.value, 1e-9);
});

test("nothing feasible ends with status 3", async () => {
  const { status, stdout } = await finetti(["optimize", STARTER, "--set", "objective.subjectTo.dividends.min=20"]);
  expect(status).toBe(3);
  expect(stdout).toContain("the nearest it comes");
});

describe("bad input ends with status 2 and no stack trace", () => {
  const starter = readFileSync(join(ROOT, STARTER), "utf8");
  test.each([
    ["a mistyped key", ["optimize", "-"], starter.replace("claimRate", "claimRat"), /line 10.*claimRate/],
    ["an impossible value", ["optimize", "-"], starter.replace("surplus: 10", "surplus: -1"), /line 8.*surplus/],
    ["a missing file", ["optimize", "nowhere.yaml"], "", /nowhere\.yaml/],
    ["a parameter left free", ["evaluate", STARTER], "", /needs a number for level/],
    ["an unknown flag", ["optimize", STARTER, "--jsno"], "", /--json/],
    ["an impossible tolerance", ["optimize", STARTER, "--tolerance", "0"], "", /tolerance/],
    ["an unknown metric", ["frontier", STARTER, "--x", "life"], "", /no metric "life"/],
    ["a method that does not apply", ["optimize", "examples/danish.yaml", "--method", "exact"], "", /exponential/],
  ])("%s", async (_, args, input, message) => {
    const { status, stdout, stderr } = await finetti(args, { input });
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

test("every command's help has examples", async () => {
  for (const command of ["optimize", "evaluate", "frontier", "sensitivity", "report", "fit", "init", "list"])
    expect((await finetti([command, "--help"])).stdout).toContain(`  finetti ${command}`);
});

test("list names every model", async () => {
  const { stdout } = await finetti(["list"]);
  for (const name of [
    "compound-poisson-group",
    "brownian-pair",
    "shared-claims",
    "annual-loss",
    "randomized-stop-loss",
  ])
    expect(stdout).toContain(name);
});

test.each(readdirSync(join(ROOT, "examples")).flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? []))(
  "init %s writes a scenario with all its files",
  async (name) => {
    const cwd = emptyFolder();
    expect((await finetti(["init", name], { cwd })).status).toBe(0);
    // The report's tests study each example, so here it need only be the same one.
    const [written, shipped] = [join(cwd, "scenario.yaml"), join(ROOT, "examples", `${name}.yaml`)].map((path) => {
      const { document, tables } = parseScenario(readFileSync(path), {
        readFile: (file) => readFileSync(join(dirname(path), file)),
      });
      return { document: JSON.stringify(document).replaceAll('"data/', '"'), tables };
    });
    expect(isDeepStrictEqual(written, shipped)).toBe(true);
  },
);

describe("a plug-in", () => {
  const [SCENARIO, PLUGIN] = ["examples/plugins/buffer.yaml", "examples/plugins/buffer.mjs"];

  test("gets the search, a cross-check and a frontier", async () => {
    const { results } = await json("optimize", SCENARIO, "--plugin", PLUGIN, "--verify", "--paths", "1000");
    const { metrics, score, verification } = results[1];
    expectClose(score, metrics.dividends.value * (1 - metrics.ruinTransform.value), 1e-12);
    expect(verification.dividends).toMatchObject({ method: "simulation", agrees: true });
    expect((await json("frontier", SCENARIO, "--plugin", PLUGIN)).curves[1].points.length).toBeGreaterThan(5);
  });

  test("with no buffer equals the affine rule", async () => {
    const strategies = "strategies=[{type: buffer, floor: 0, share: 0.2}, {type: affine, q: 0.2, beta: 0}]";
    const { results } = await json("evaluate", SCENARIO, "--plugin", PLUGIN, "--set", strategies);
    expect(results[0].metrics).toEqual(results[1].metrics);
  });

  test("imports the library from any folder, and its faults are named", async () => {
    const file = join(emptyFolder(), "broken.mjs");
    writeFileSync(file, readFileSync(join(ROOT, PLUGIN), "utf8").replace("-share * floor", "-share * flor"));
    const { status, stderr } = await finetti(["optimize", SCENARIO, "--plugin", file]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/broken\.mjs failed in policy of "buffer": flor is not defined/);
  });

  test("may be TypeScript in several files, and loads without a warning", () => {
    const cwd = emptyFolder();
    const rule = `import { defineStrategy, levelParameter, type Zone } from "finetti";
      import { zonesAt } from "./zones.js";
      export default defineStrategy({ name: "typed", models: ["compound-poisson"], summary: "",
        parameters: (model, basis) => ({ level: levelParameter(model, basis) }),
        policy: ({ level }) => ({ zones: zonesAt(level) satisfies Zone[] }) });`;
    writeFileSync(join(cwd, "rule.ts"), rule);
    writeFileSync(join(cwd, "zones.ts"), 'export { zonesAt } from "./lump.ts";');
    writeFileSync(join(cwd, "lump.ts"), "export const zonesAt = (from: number) => [{ from, payDownTo: from }];");
    const flags = ["--plugin", join(cwd, "rule.ts"), "--set", "strategies=[typed]"];
    const { stdout, stderr } = finetti("optimize", STARTER, flags);
    expect(stderr).toBe("");
    expect(stdout).toMatch(/Dividends \(million EUR\) +13\.47/);
  });

  const BARRIER = `defineStrategy({ name: "mine", models: ["compound-poisson"], summary: "",
    parameters: (model, basis) => ({ level: levelParameter(model, basis) }),
    policy: ({ level }) => ({ zones: [{ from: level, payDownTo: level }] }) })`;
  const IMPORTS = 'import { defineStrategy, levelParameter } from "finetti";';
  const REQUIRES = 'const { defineStrategy, levelParameter } = require("finetti");';

  function optimizeWith(name, source) {
    const file = join(emptyFolder(), name);
    writeFileSync(file, source);
    return finetti("optimize", STARTER, "--plugin", file, "--set", "strategies=[mine]");
  }

  test.each([
    ["rule.cjs", `${REQUIRES} module.exports = ${BARRIER};`],
    ["rules.cjs", `${REQUIRES} module.exports = { version: 1, mine: ${BARRIER} };`],
    [
      "types.ts",
      `${IMPORTS} namespace A.B { export type C = \`\${string}\`; export interface D { class: 1 } namespace E {} }
      declare namespace F { namespace G { const h: 1; } } const namespace = "namespace I { const j = 1 }";
      export default ${BARRIER};`,
    ],
  ])("%s loads", (name, source) => {
    const { stdout, stderr } = optimizeWith(name, source);
    expect(stderr).toBe("");
    expect(stdout).toMatch(/Dividends \(million EUR\) +13\.47/);
  });

  test.each(["export namespace Rules { export const most = 1; }", "module Rules { namespace Deep { enum A { b } } }"])(
    "with the code of %s is refused for that cause",
    (code) => {
      expect(optimizeWith("rule.ts", `${IMPORTS}\n${code}\nexport default ${BARRIER};`)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/rule\.ts, line 2: the namespace Rules holds code.*\. Move that code[^.]*\.\n$/),
      });
    },
  );

  test("with a misspelt key stops the search", () => {
    const file = join(emptyFolder(), "slip.mjs");
    writeFileSync(
      file,
      readFileSync(join(ROOT, PLUGIN), "utf8").replace("rate: -share * floor, share", "paydownTo: floor"),
    );
    expect(finetti("optimize", SCENARIO, "--plugin", file)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/slip\.mjs failed in policy of "buffer".*"paydownTo". Did you mean "payDownTo"/),
    });
  });

  test("is never loaded by a scenario", async () => {
    const cwd = emptyFolder();
    writeFileSync(join(cwd, "a.mjs"), 'import("node:fs").then((fs) => fs.writeFileSync("loaded", ""));');
    const input = `${readFileSync(join(ROOT, STARTER), "utf8")}plugin: ./a.mjs\n`;
    expect((await finetti(["optimize", "-"], { cwd, input })).status).toBe(2);
    expect(
      (await finetti(["optimize", "-", "--set", "plugin=", "--set", "strategies[0].type=./a.mjs"], { cwd, input }))
        .status,
    ).toBe(2);
    expect(readdirSync(cwd)).toEqual(["a.mjs"]);
  });
});
