import { existsSync, readdirSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { optimize } from "../../dist/index.js";
import { brief } from "../../reports/amounts.js";
import { accessibilityFaults, overflow, paperOf, plotFlaws, scenarioAt, settled, useBrowser } from "./harness.js";

const { report, reportHere, open } = useBrowser();
const EXAMPLES = readdirSync("examples", { recursive: true, encoding: "utf8" }).filter((name) =>
  name.endsWith(".yaml"),
);
/** Fewer paths and resamples than a user gets. The manual's samples run two of these reports in full. */
const BRIEF = { paths: 300, samples: 19 };
/** Another example has the model of each of these, and recomputes it in the page. */
const SAME_ENGINES = /^(band|starter|solvency|danish-(annual|reinsured|yearly))\./;
const FIRST_INPUT = ["surplus", "firms-0-surplus", "loading", "premium"].map((id) => `#model-${id}-slider`).join();

/** Runs along the slider that limits the frontier's horizontal metric, and follows the recommendation's ring. */
async function expectRingToMove(page, { x }) {
  const side = (await page.locator(`#min-${x}-slider`).count()) > 0 ? "min" : "max";
  const rings = await page.$eval(`#${side}-${x}-slider`, (slider) =>
    Array.from({ length: 9 }, (_, step) => {
      slider.value = Math.round((slider.max * step) / 8);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      return document.querySelector("#moving .chosen")?.getAttribute("cx");
    }),
  );
  const places = rings.filter(Boolean).map(Number);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
  expect(new Set(rings).size).toBeGreaterThan(1);
  await page.click("button[type=reset]");
  await page.waitForSelector("#what-if[data-state=original]");
}

async function expectAnswerOfOptimize(page, scenario, metrics) {
  const slider = page.locator(FIRST_INPUT).first();
  await slider.press("ArrowRight");
  const id = (await slider.getAttribute("id")).replace(/-slider$/, "");
  const change = `${id.replaceAll("-", ".")}=${await page.inputValue(`#${id}`)}`;
  const [verdict, cells] = [await settled(page), await page.locator("#outcome td").allTextContents()];
  // The page would go on to trace the new frontier.
  await page.close();
  const expected = optimize(scenarioAt(scenario, [change]), BRIEF);
  expect(verdict).toBe(expected.recommendation);
  const isCertain = (metric, { value }) => metric === "ruinProbability" && value === 1;
  const numbers = expected.results.flatMap((result) =>
    Object.entries(result.metrics)
      .filter(([metric, estimate]) => !isCertain(metric, estimate))
      .map(([metric, { value, error }]) => brief({ value: Number(value), error: Number(error) }, metrics[metric].unit)),
  );
  expect(cells).toEqual(expect.arrayContaining(numbers));
}

test.each(EXAMPLES)(
  "the report of %s is three pages and an appendix, fits a phone, and its what-if is right",
  async (name) => {
    const scenario = `examples/${name}`;
    const plugin = scenario.replace(/yaml$/, "mjs");
    const { file, study } = existsSync(plugin)
      ? report(scenario, "--plugin", plugin, "--paths", "300")
      : await reportHere(scenario, BRIEF);
    expect(statSync(file).size).toBeLessThan(2e6);
    const page = await open(file);
    expect(await page.textContent("#decision h2")).toBe(study.board.headline);
    const { text, words, pages } = await paperOf(page);
    expect([pages, words < 1000], `${words} words`).toEqual([3, true]);
    // A plug-in objective goes by the name that its author gave it.
    expect(text.replace("safeDividends", "")).not.toMatch(
      /objective|constraint|feasible|resample|\b[a-z]+[A-Z]\w+|Ruin (probability|at any time)\s+100%/,
    );
    expect(await page.innerText("main")).not.toMatch(/NaN|undefined|\[object|DISAGREES/);
    expect(study.omissions).toEqual([]);
    expect(study.figures.length).toBeGreaterThan(0);
    for (const { id } of study.figures) expect(await page.locator(`[data-plot="${id}"] svg`).count()).toBe(1);
    expect(await plotFlaws(page)).toEqual([]);
    expect(await page.locator('.sheet [data-plot="frontier"] .chosen').count()).toBe(study.frontier ? 1 : 0);
    // Between them, these have every kind of part.
    if (/^(insurer|danish)\./.test(name)) expect(await accessibilityFaults(page)).toEqual([]);

    // The width of A4 within its margins.
    await page.setViewportSize({ width: 680, height: 1000 });
    await page.emulateMedia({ media: "print" });
    expect(await overflow(page)).toBe(0);
    await page.emulateMedia({ media: "screen" });
    await page.setViewportSize({ width: 360, height: 740 });
    await page.waitForFunction(() => Number(document.querySelector("figure svg").getAttribute("width")) === 328);
    expect(await plotFlaws(page)).toEqual([]);
    expect(await overflow(page)).toBe(0);

    if (study.plugins.length > 0) {
      expect(await page.innerText("#what-if")).toContain("stay as first computed");
      return;
    }
    if (study.frontier) await expectRingToMove(page, study.frontier);
    if (!SAME_ENGINES.test(name)) await expectAnswerOfOptimize(page, scenario, study.metrics);
  },
);
