import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeOutput } from "../../cli/files.js";
import { csv } from "../../cli/views/csv.js";
import { emptyFolder, finetti, ROOT, run } from "../command.js";

test("a write that fails halfway leaves the old file, and nothing else", async () => {
  const cwd = emptyFolder();
  writeFileSync(join(cwd, "scenario.yaml"), "mine");
  const fit = [
    join(ROOT, "dist/cli.js"),
    "fit",
    join(ROOT, "examples/data/danish-fire.csv"),
    "-o",
    "scenario.yaml",
    "--force",
  ];
  // No file may grow past one block, which is shorter than the scenario.
  const { status, stderr } = await run("sh", ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, ...fit], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining("Cannot write scenario.yaml")]);
  expect(readdirSync(cwd)).toEqual(["scenario.yaml"]);
  expect(readFileSync(join(cwd, "scenario.yaml"), "utf8")).toBe("mine");
});

test("a replaced file keeps its permissions and the links to it", () => {
  const folder = emptyFolder();
  const [file, link] = [join(folder, "file"), join(folder, "link")];
  writeFileSync(file, "old");
  chmodSync(file, 0o600);
  symlinkSync(file, link);
  writeOutput(link, "new", true);
  expect([readFileSync(file, "utf8"), statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
    "new",
    0o600,
    true,
  ]);
});

test("init writes nothing when one of its files is in the way", async () => {
  const cwd = emptyFolder();
  writeFileSync(join(cwd, "danish-fire.csv"), "mine");
  expect((await finetti(["init", "danish"], { cwd })).status).toBe(2);
  expect(readdirSync(cwd)).toEqual(["danish-fire.csv"]);
});

test.each([
  [["fit", "huge"], "larger than the limit of 400 MB"],
  [["optimize", "huge"], "larger than the limit of 2 MB"],
  [["optimize", join(ROOT, "examples/starter.yaml"), "--paths", "2e9"], "from 2 to 1,000,000,000"],
  [["optimize", join(ROOT, "examples/starter.yaml"), "--threads", "257"], "from 1 to 256"],
  [["optimize", join(ROOT, "examples/starter.yaml"), "--tolerance", "1e-15"], "from 1e-12"],
  [["report", join(ROOT, "examples/starter.yaml"), "--out", "nowhere/report.html"], "no such file or folder"],
])("case %# is refused before the work begins", async (args, words) => {
  const cwd = emptyFolder();
  writeFileSync(join(cwd, "huge"), "");
  truncateSync(join(cwd, "huge"), 401 << 20);
  expect(finetti(args, { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

test.each([
  ["=1+1", "'=1+1"],
  ["+A1", "'+A1"],
  ["-A1", "'-A1"],
  [" @SUM(A1)", "' @SUM(A1)"],
  ["\tA1", `"'\tA1"`],
  ['a;=1,"b"', '"a;=1,""b"""'],
  [-1.5, "-1.5"],
])("CSV writes %j as %s", (label, cell) => {
  expect(csv([{ label }])).toBe(`label\n${cell}`);
});

test("a strategy's label cannot become a formula", async () => {
  const { stdout } = await finetti(["optimize", "examples/starter.yaml", "--csv", "--set", "strategies.0.label==A1"]);
  expect(stdout).toContain("'=A1");
});
