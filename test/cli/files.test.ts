import {
  chmodSync,
  copyFileSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeOutput } from "../../cli/files.js";
import { csv } from "../../reports/csv.js";
import { CLI, emptyFolder, finetti, ROOT, run } from "../command.js";

const STARTER = join(ROOT, "examples/starter.yaml");
const shell = (line, cwd) =>
  run("bash", ["-c", `finetti() { "$0" "${CLI}" "$@"; }; ${line}`, process.execPath], { cwd });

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

test("a replaced file keeps its mode whatever the umask", () => {
  const cwd = emptyFolder();
  writeFileSync(join(cwd, "shared.yaml"), "old");
  chmodSync(join(cwd, "shared.yaml"), 0o664);
  expect(shell("umask 077; finetti init -o shared.yaml --force; finetti init -o new.yaml", cwd).status).toBe(0);
  expect(["shared.yaml", "new.yaml"].map((name) => statSync(join(cwd, name)).mode & 0o777)).toEqual([0o664, 0o600]);
});

test("a dangling link is written through, a name may have 250 characters, and a circle of links is refused", () => {
  const folder = emptyFolder();
  mkdirSync(join(folder, "deep/er"), { recursive: true });
  symlinkSync("deep/er", join(folder, "short"));
  symlinkSync("short/../target", join(folder, "link"));
  writeOutput(join(folder, "link"), "through", false);
  expect(readFileSync(join(folder, "deep/target"), "utf8")).toBe("through");
  expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  writeOutput(join(folder, "n".repeat(250)), "long", false);
  expect(readFileSync(join(folder, "n".repeat(250)), "utf8")).toBe("long");
  symlinkSync("circle", join(folder, "circle"));
  expect(() => writeOutput(join(folder, "circle"), "", true)).toThrow("lead in a circle");
});

test.each(["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "log >> log"])(
  "--out %s appends",
  (out) => {
    const cwd = emptyFolder();
    writeFileSync(join(cwd, "log"), "earlier\n");
    expect(shell(`finetti init --out ${out}`, cwd).status).toBe(0);
    expect(readFileSync(join(cwd, "log"), "utf8")).toBe(`earlier\n${readFileSync(STARTER, "utf8")}`);
  },
);

describe("no command writes over a file that it reads", () => {
  test.each([
    ["report scenario.yaml --out scenario.yaml", "scenario.yaml"],
    ["report - --out scenario.yaml < scenario.yaml", "scenario.yaml"],
    ["report scenario.yaml --out danish-fire.csv", "danish-fire.csv"],
    ["report scenario.yaml --out soft.html", "danish-fire.csv"],
    ["report scenario.yaml --out hard.html", "danish-fire.csv"],
    ["report scenario.yaml --out /dev/stdout >> danish-fire.csv", "danish-fire.csv"],
    ["report scenario.yaml --plugin rule.mjs --out rule.mjs", "rule.mjs"],
    ["report scenario.yaml --plugin rule.mjs --out buffer.mjs", "buffer.mjs"],
    ["fit - --out danish-fire.csv --force < danish-fire.csv", "danish-fire.csv"],
  ])("%s", (line, input) => {
    const cwd = emptyFolder();
    const example = readFileSync(join(ROOT, "examples/danish.yaml"), "utf8");
    writeFileSync(join(cwd, "scenario.yaml"), example.replace("data/", ""));
    copyFileSync(join(ROOT, "examples/data/danish-fire.csv"), join(cwd, "danish-fire.csv"));
    copyFileSync(join(ROOT, "examples/plugins/buffer.mjs"), join(cwd, "buffer.mjs"));
    writeFileSync(join(cwd, "rule.mjs"), 'export * from "./buffer.mjs";');
    symlinkSync("danish-fire.csv", join(cwd, "soft.html"));
    linkSync(join(cwd, "danish-fire.csv"), join(cwd, "hard.html"));
    const before = readFileSync(join(cwd, input), "utf8");
    expect(shell(`finetti ${line}`, cwd)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("would replace"),
    });
    expect(readFileSync(join(cwd, input), "utf8")).toBe(before);
  });
});

test("a closed standard error leaves the exit status as it is", () => {
  // The reader of the pipe has gone by the time that the command starts.
  const closed = (line) => shell(`exec 3> >(true); wait $!; finetti ${line} 2>&3`, ROOT).status;
  expect(closed("optimize nowhere.yaml")).toBe(2);
  expect(closed(`optimize ${STARTER} --json --set objective.subjectTo.dividends.min=20`)).toBe(3);
});

test("init copies the plug-in that an example names, and warns of a misleading name", () => {
  const cwd = emptyFolder();
  const { stdout, stderr } = finetti("init", "buffer", "--out", "mine.pdf", { cwd });
  expect(stdout).toContain("Next: finetti optimize mine.pdf --plugin buffer.mjs");
  expect(stderr).toContain("mine.pdf holds YAML");
  expect(readFileSync(join(cwd, "buffer.mjs"))).toEqual(readFileSync(join(ROOT, "examples/plugins/buffer.mjs")));
  expect(readFileSync(join(cwd, "mine.pdf"), "utf8")).toContain("--plugin buffer.mjs");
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
  [["report", STARTER, "--out", "board.PDF"], "writes no .pdf files"],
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
