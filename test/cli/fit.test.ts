import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { emptyFolder, finetti } from "../command.js";
import { workbook } from "../src/claims/workbook.js";

const ROWS = Array.from({ length: 40 }, (_, at) => [2016 + (at % 8), Math.ceil(-1000 * Math.log((at + 0.5) / 40))]);
const CSV = `year,paid\n${ROWS.join("\n")}\n`;

function folderWith(files: Record<string, string | Uint8Array>): string {
  const cwd = emptyFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return cwd;
}

test("--json has the documented keys, and the text says how the years are counted", async () => {
  const args = ["fit", "examples/data/danish-fire.csv"];
  const [json, text, csv] = await Promise.all([["--json"], [], ["--csv"]].map((flags) => finetti([...args, ...flags])));
  expect(JSON.parse(json.stdout)).toMatchObject({
    ...{ schemaVersion: 1, count: 2167, years: 11, claimRate: 197, best: 0 },
    fits: {
      0: {
        distribution: "lognormal",
        parameters: { meanlog: expect.closeTo(0.787, 3) },
        aic: expect.closeTo(8119.8, 1),
      },
    },
  });
  expect(text.stdout).toContain("11, the calendar years from the first claim's, 1980, to the last's, 1990");
  expect(text.stderr).toContain("give --threshold 1.");
  expect(text.stderr).toContain("--model yearly allows for the dispersion");
  expect(csv.stdout.trim().split("\n")).toHaveLength(6);
});

test("a workbook goes through fit --out and report, with the claims plotted", async () => {
  const cwd = folderWith({ "my claims.xlsx": workbook({ Claims: [["Year", "Paid"], ...ROWS] }) });
  mkdirSync(join(cwd, "study"));
  await finetti(["fit", "my claims.xlsx", "--out", "study/scenario.yaml", "--distribution", "empirical"], { cwd });
  const { status, stderr } = await finetti(["report", "study/scenario.yaml", "--set", "strategies=barrier"], { cwd });
  expect(status, stderr).toBe(0);
  expect(readFileSync(join(cwd, "report.html"), "utf8")).toContain("The tail of the claims");
});

test("claims on standard input give a scenario with a fitted law", async () => {
  const cwd = emptyFolder();
  const { stdout } = await finetti(["fit", "-", "--json", "--out", "scenario.yaml"], { cwd, input: CSV });
  expect(JSON.parse(stdout).claimRate).toBe(5);
  const optimum = await finetti(["optimize", "scenario.yaml", "--json"], { cwd });
  expect(JSON.parse(optimum.stdout).results[0].metrics.dividends.method).toBe("exact");
});

test.each([[["init"]], [["fit", "claims.csv", "--out", "scenario.yaml"]]])(
  "%j overwrites only with --force",
  async (args) => {
    const cwd = folderWith({ "claims.csv": CSV, "scenario.yaml": "mine" });
    const kept = (): string => readFileSync(join(cwd, "scenario.yaml"), "utf8");
    expect(await finetti(args, { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
    expect(kept()).toBe("mine");
    expect((await finetti([...args, "--force"], { cwd })).status).toBe(0);
    expect(kept()).toContain("type: compound-poisson");
  },
);

test.each([
  [["claims.csv", "--out", "./claims.csv", "--force"], "claims.csv, which this command reads"],
  [["list.txt", "--out", "scenario.yaml"], "Give the period with --years N"],
  [["claims.csv", "--out", "scenario.yaml", "--distribution", "normal"], "Choose from exponential"],
  [["missing.csv"], "there is no such file"],
])("fit %j is refused", async (args, words) => {
  const cwd = folderWith({ "claims.csv": CSV, "list.txt": "5\n7\n19\n" });
  expect(await finetti(["fit", ...args], { cwd })).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(words),
  });
  expect(readFileSync(join(cwd, "claims.csv"), "utf8")).toBe(CSV);
});

test("the hints for a model's table lead to its figures, and to a scenario that runs", async () => {
  const rows = ROWS.flatMap(([, loss], at) => [
    `${at + 1},0.01,${at},1,1,${loss + 1},0`,
    `${at + 1},0.01,${at},1,2,${loss},0`,
  ]);
  const cwd = folderWith({
    "mplt.csv": `Period,PeriodWeight,EventId,SummaryId,SampleType,MeanLoss,SDLoss\n${rows.join("\n")}`,
  });
  const stopped = await finetti(["fit", "mplt.csv"], { cwd });
  const hint = /--where \w+=\w+/.exec(stopped.stderr)?.[0].split(" ") ?? [];
  const { stdout } = await finetti(["fit", "mplt.csv", ...hint, "--multiply-by", "0.1", "--out", "s.yaml"], { cwd });
  const mean = ROWS.reduce((sum, [, loss]) => sum + loss, 0) / 1000;
  expect([stopped.status, stdout]).toEqual([2, expect.stringContaining(`Mean loss   ${mean.toPrecision(4)} a year`)]);
  const { status, stderr } = await finetti(["optimize", "s.yaml"], { cwd });
  expect(status, stderr).toBe(0);
});
