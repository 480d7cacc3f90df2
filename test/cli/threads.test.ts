import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectClose } from "../close.js";
import { emptyFolder, finetti, ROOT, run } from "../command.js";

const MODELS = {
  "compound Poisson": {
    type: "compound-poisson",
    surplus: 30,
    loading: 0.2,
    claimRate: 10,
    claims: { distribution: "lognormal", mean: 1, sd: 2 },
  },
  Brownian: { type: "brownian", surplus: 15, drift: 2, volatility: 7, interest: 0.01 },
};
const SIMULATE = ["evaluate", "-", "--json", "--method", "simulation"];

function scenario(model = MODELS["compound Poisson"] as object) {
  const metrics = ["dividends", "lifetime", "ruinProbabilityByHorizon", "dividendVolatility"];
  const strategies = [{ type: "barrier", level: 30 }];
  return { input: JSON.stringify({ model, discount: 0.05, horizon: 10, strategies, metrics }) };
}

test.each(Object.entries(MODELS))("a %s simulation prints the same with any number of threads", async (_, model) => {
  const [one, three] = await Promise.all(
    ["1", "3"].map((threads) => finetti([...SIMULATE, "--paths", "20001", "--threads", threads], scenario(model))),
  );
  expect(JSON.parse(one.stdout).results[0].metrics.lifetime.method).toBe("simulation");
  expect(three.stdout).toBe(one.stdout);
  expect(three.stderr).not.toMatch(/worker/);
});

test("FINETTI_THREADS stands in for --threads, and is named when it is wrong", () => {
  const options = { ...scenario(), env: { ...process.env, FINETTI_THREADS: "many" } };
  const args = [...SIMULATE, "--paths", "100"];
  expect(finetti(args, options)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('FINETTI_THREADS cannot be "many"'),
  });
  expect(finetti(args, "--threads", "1", options).status).toBe(0);
});

test("when workers cannot start, the command says so and does their work", async () => {
  const folder = emptyFolder();
  for (const name of ["dist", "package.json"]) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  rmSync(join(folder, "dist/worker.js"));
  const args = [...SIMULATE, "--paths", "50001", "--threads", "2"];
  const broken = await run(process.execPath, [join(folder, "dist/cli.js"), ...args], scenario());
  expect(broken.stdout).toBe((await finetti(args, scenario())).stdout);
  expect(broken.stderr).toMatch(/A worker thread failed/);
});

test("a long simulation shows progress, and Ctrl-C ends it with no output and no trace", async () => {
  const child = spawn(process.execPath, ["dist/cli.js", ...SIMULATE, "--paths", "1e9", "--threads", "2"], {
    cwd: ROOT,
  });
  const heard = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (heard[stream] += text));
  child.stdin.end(scenario().input);
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect((await once(child, "close"))[1]).toBe("SIGINT");
  expect(heard.stdout).toBe("");
  expect(heard.stderr).toMatch(/^(Simulating .*, \d+% \(\d+ s\)\n)+$/);
});

test("without WebAssembly, a seed gives the same numbers", async () => {
  const args = [...SIMULATE, "--paths", "5000"];
  const outputs = [
    await finetti(args, scenario()),
    await run(process.execPath, ["--no-expose-wasm", "dist/cli.js", ...args], scenario()),
  ];
  const [usual, plain] = outputs.map(({ stdout }) => JSON.parse(stdout).results[0].metrics.dividends);
  expect(usual.method).toBe("simulation");
  expect(plain).toEqual(usual);
});

test("without WebAssembly, the numeric solver gives the same answers", () => {
  const input = JSON.stringify({
    model: { ...MODELS["compound Poisson"], interest: 0.01 },
    discount: 0.05,
    horizon: 3,
    strategies: [
      { type: "barrier", level: 20 },
      { type: "affine", q: 0.5, beta: 1 },
      { type: "threshold", level: 25, rate: 1 },
      { type: "band", levels: [5, 15, 40] },
    ],
    metrics: ["dividends", "discountedSurplus", "ruinProbability", "ruinProbabilityByHorizon"],
  });
  const [usual, plain] = [[], ["--no-expose-wasm"]].map((flags) =>
    JSON.parse(
      run(process.execPath, [...flags, "dist/cli.js", "evaluate", "-", "--json"], { input }).stdout,
    ).results.flatMap(({ metrics }) => Object.values(metrics)),
  );
  expect(usual.filter(({ method }) => method === "numeric").length).toBeGreaterThan(10);
  expect(plain).not.toEqual(usual);
  for (const [index, { value }] of usual.entries()) expectClose(plain[index].value, value, 1e-8);
});

test("a report's study is the same with any number of threads", async () => {
  const values = Array.from({ length: 40 }, (_, index) => -Math.log((index + 0.5) / 40));
  const loss = { distribution: "empirical", values };
  const model = { type: "annual-loss", loss, loading: 0.2, reinsurerLoading: 0.3, confidence: 0.9 };
  const input = JSON.stringify({ model, costOfCapital: 0.2, strategies: ["none", "stop-loss"] });
  const out = join(emptyFolder(), "report.html");
  const studyOn = (threads) =>
    finetti(["report", "-", "--json", "--paths", "2000", "--out", out, "--threads", threads], { input });
  const [one, three] = [await studyOn("1"), await studyOn("3")];
  expect(JSON.parse(one.stdout).sensitivity.bootstrap.samples).toBe(100);
  expect(three.stdout).toBe(one.stdout);
  expect(three.stderr).not.toMatch(/worker/);
});

test("workers load a plug-in too, silently, and the study is the same", () => {
  const folder = emptyFolder();
  const [plugin, log] = ["plugin.mjs", "threads.log"].map((name) => join(folder, name));
  writeFileSync(
    plugin,
    `import { appendFileSync } from "node:fs";
    import { threadId } from "node:worker_threads";
    import { defineStrategy, levelParameter } from "finetti";
    console.error("loading");
    let heard = false;
    export const mine = defineStrategy({
      name: "mine",
      models: ["compound-poisson"],
      parameters: (model, basis) => ({ level: levelParameter(model, basis) }),
      policy({ level }) {
        if (!heard) appendFileSync(${JSON.stringify(log)}, threadId + " ");
        heard = true;
        return { zones: [{ from: level, payDownTo: level }] };
      },
    });`,
  );
  const values = Array.from({ length: 600 }, (_, index) => -Math.log((index + 0.5) / 600));
  const model = { ...MODELS["compound Poisson"], claims: { distribution: "empirical", values } };
  const input = JSON.stringify({ model, discount: 0.05, strategies: ["mine"] });
  const [one, two] = ["1", "2"].map((threads) =>
    finetti(["sensitivity", "-", "--json", "--samples", "400", "--plugin", plugin, "--threads", threads], { input }),
  );
  expect(JSON.parse(one.stdout).bootstrap.samples).toBe(400);
  expect(two.stdout).toBe(one.stdout);
  expect(two.stderr.match(/loading|worker/g)).toEqual(["loading"]);
  expect(new Set(readFileSync(log, "utf8").trim().split(" ")).size).toBe(2);
});
