import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, run } from "../command.js";
import { compileStrictly, userFolder } from "./user-folder.js";

const read = (file) => readFileSync(join(ROOT, file), "utf8");
const squeezed = (text) => text.replace(/[ \t]+/g, " ");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((file) => (file.endsWith(".md") ? `docs/${file}` : [])),
];

/** A test cannot install or test the project from within, so those two commands must be the ones that CI runs. */
function withoutCiSteps(script) {
  return script.replace(/npm (ci|test)/g, (step) => {
    expect(read(".ci/run").split("\n")).toContain(step);
    return "true";
  });
}

test.each([
  "README.md",
  "docs/tutorial.md",
  "docs/tutorial-insurer.md",
  "docs/how-to.md",
  "docs/library.md",
  "docs/plugins.md",
])("every sample in %s runs, and prints what the page shows", (page) => {
  const user = userFolder();
  const blocks = [...read(page).matchAll(/^```(\w*)\n([\s\S]*?)^```/gm)];
  expect(blocks.length).toBeGreaterThan(1);
  let output = "";
  for (const [, language, code] of blocks) {
    expect(["sh", "js", "yaml", "text"]).toContain(language);
    if (language === "yaml") writeFileSync(join(user.cwd, "scenario.yaml"), code);
    else if (language === "text") for (const line of squeezed(code).trim().split("\n")) expect(output).toContain(line);
    else {
      const { status, stdout, stderr } =
        language === "sh"
          ? run("bash", ["-euc", withoutCiSteps(code)], user)
          : run(process.execPath, ["--input-type=module"], { ...user, input: code });
      expect(status, code + stderr).toBe(0);
      output = squeezed(stdout);
    }
  }
});

test("the tutorial's program passes a strict compiler as it stands", () => {
  const [, program] = /```js\n([\s\S]*?)```/.exec(read("docs/tutorial.md"));
  expect(compileStrictly({ "program.ts": program }, "node")).toMatchObject({ status: 0, stdout: "" });
});

test("an uncaught InputError prints its message and a few readable lines", () => {
  const input = 'import { parseScenario } from "finetti"; parseScenario("model: { type: brownain }");';
  const { stderr } = run(process.execPath, ["--input-type=module"], { ...userFolder(), input });
  expect(stderr).toMatch(/^InputError: scenario, line 1.*brownian/m);
  expect(stderr.length).toBeLessThan(2000);
});

test("the plug-in on its page is the one that ships", () => {
  expect(read("examples/plugins/buffer.mjs")).toContain(/```js\n([\s\S]*?)```/.exec(read("docs/plugins.md"))[1]);
});

test("the README lists every page, and every link leads somewhere", () => {
  for (const page of PAGES.slice(1)) expect(read("README.md")).toContain(`(${page})`);
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(page), target)),
  );
  expect(links.filter((link) => !existsSync(join(ROOT, link)))).toEqual([]);
});
