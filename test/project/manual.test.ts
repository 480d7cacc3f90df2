import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { emptyFolder, ROOT, run } from "../command.js";

const read = (file) => readFileSync(join(ROOT, file), "utf8");
const squeezed = (text) => text.replace(/[ \t]+/g, " ");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((file) => (file.endsWith(".md") ? `docs/${file}` : [])),
];

/** A folder with the command on its path, the package installed, and the clone's examples and build. */
function userFolder() {
  const cwd = emptyFolder();
  mkdirSync(join(cwd, "node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, join(cwd, "node_modules/finetti"));
  symlinkSync(join(ROOT, "dist/cli.js"), join(cwd, "node_modules/.bin/finetti"));
  symlinkSync(join(ROOT, "dist"), join(cwd, "dist"));
  cpSync(join(ROOT, "examples"), join(cwd, "examples"), { recursive: true });
  return { cwd, env: { ...process.env, PATH: join(cwd, "node_modules/.bin") + delimiter + process.env.PATH } };
}

/** A test cannot install or test the project from within, so those two commands must be the ones that CI runs. */
function withoutCiSteps(script) {
  return script.replace(/npm (ci|test)/g, (step) => {
    expect(read(".ci/run").split("\n")).toContain(step);
    return "true";
  });
}

test.each(["README.md", "docs/tutorial.md", "docs/library.md", "docs/plugins.md"])(
  "every sample in %s runs, and prints what the page shows",
  async (page) => {
    const user = userFolder();
    const blocks = [...read(page).matchAll(/^```(\w*)\n([\s\S]*?)^```/gm)];
    expect(blocks.length).toBeGreaterThan(1);
    let output = "";
    for (const [, language, code] of blocks) {
      expect(["sh", "js", "yaml", "text"]).toContain(language);
      if (language === "yaml") writeFileSync(join(user.cwd, "scenario.yaml"), code);
      else if (language === "text")
        for (const line of squeezed(code).trim().split("\n")) expect(output).toContain(line);
      else {
        const { status, stdout, stderr } =
          language === "sh"
            ? await run("bash", ["-euc", withoutCiSteps(code)], user)
            : await run(process.execPath, ["--input-type=module"], { ...user, input: code });
        expect(status, code + stderr).toBe(0);
        output = squeezed(stdout);
      }
    }
  },
);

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
