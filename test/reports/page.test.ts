import { statSync } from "node:fs";
import { resolve } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { accessibilityFaults, finetti, overflow, plotFlaws, saved, settled, useBrowser } from "./harness.js";

const { write, report, reportHere, open } = useBrowser();
const MARKUP = `</title></script><!--<b id="intruder">&amp;"'`;
const BOOK = {
  model: {
    type: "compound-poisson",
    surplus: 10,
    premium: 3.5,
    claimRate: 1,
    claims: { distribution: "exponential", mean: 3 },
  },
  discount: 0.05,
  costOfCapital: 0.06,
  strategies: ["barrier", { type: "affine", beta: 0 }],
};
const FEW_PATHS = ["--paths", "2000"];

let book: ReturnType<typeof report>;
beforeAll(() => {
  book = report(write("book.json", { ...BOOK, currency: "EUR", unit: "million" }), ...FEW_PATHS);
});

function optimized(text) {
  return JSON.parse(finetti("optimize", write("changed.yaml", text), "--json").stdout);
}

/** Sets a field, and reads the answer before the worker can have spoken. */
function atOnce(page, id, value) {
  return page.$eval(
    id,
    (field, typed) => {
      field.value = typed;
      field.dispatchEvent(new Event("input", { bubbles: true }));
      const ring = document.querySelector("#moving .chosen").getAttribute("cx");
      return { verdict: document.getElementById("verdict").textContent, ring: Number(ring) };
    },
    value,
  );
}

const levelIn = (verdict) => Number(/above ([\d.]+)/.exec(verdict)[1]);

test("without JavaScript the page gives the recommendation, in its currency, with plots and no dead controls", async () => {
  const page = await open(book.file, { javaScriptEnabled: false });
  // Cani (2018), Table 4.4, with the barrier 3.527426.
  expect(await page.innerText("#decision")).toMatch(/above 3\.5 million EUR[\s\S]*13\.5/);
  expect(await page.innerText("#comparison")).toMatch(/above 3\.527 million EUR[\s\S]*13\.473/);
  expect(await page.locator("#decision svg").isVisible()).toBe(true);
  expect(await page.locator("input:visible, button:visible").count()).toBe(0);
  expect(await page.innerText("#methods")).toMatch(/closed form\s.*simulation: agrees/);
});

test("a least lifetime moves the recommendation along the frontier at once, and then to the command's answer", async () => {
  const page = await open(book.file);
  const near = await atOnce(page, "#min-lifetime", "6");
  const far = await atOnce(page, "#min-lifetime", "15");
  expect(far.ring).toBeGreaterThan(near.ring);
  const verdict = await settled(page);
  const expected = optimized(await saved(page, "#save-changed"));
  expect(verdict).toBe(expected.recommendation);
  const { metrics, parameters } = expected.results[expected.best];
  expect(metrics.lifetime.value).toBeCloseTo(15, 2);
  expect(Math.abs(levelIn(far.verdict) / parameters.level - 1)).toBeLessThan(0.15);
});

test("a weight on the cost of capital lowers the barrier, and starting again restores it", async () => {
  const page = await open(book.file);
  await page.fill("#weight-capitalCost", "-0.2");
  expect(levelIn(await settled(page))).toBeLessThan(3.5);
  expect(await saved(page, "#save-changed")).toContain("capitalCost: -0.2");
  await page.click("button[type=reset]");
  await page.waitForSelector("#what-if[data-state=original]");
  expect(await page.textContent("#verdict")).toBe(book.study.comparison.recommendation);
});

test("changed inputs give the command's answer and a new frontier", async () => {
  const page = await open(book.file);
  const before = await saved(page, "#moving [data-download=CSV]");
  await page.fill("#model-premium", "4");
  await page.fill("#model-surplus", "5");
  await page.fill("#discount", "0.04");
  const { recommendation, results } = optimized({
    ...BOOK,
    currency: "EUR",
    unit: "million",
    model: { ...BOOK.model, premium: 4, surplus: 5 },
    discount: 0.04,
  });
  expect(await settled(page)).toBe(recommendation);
  await page.waitForSelector("#moving[aria-busy=false]");
  const after = await saved(page, "#moving [data-download=CSV]");
  expect(after).not.toBe(before);
  expect(Number(/Mark: barrier,[^,]+,([^,]+)/.exec(after)[1])).toBeCloseTo(results[0].metrics.dividends.value, 9);
});

test("the sliders of the claims keep the premium that was charged, and scale a list with its truncation", async () => {
  const listed = (factor) => ({
    distribution: "empirical",
    values: [1, 2, 6, 7].map((amount) => factor * amount),
    truncateAt: factor * 6,
  });
  const scenario = (model) => ({
    ...BOOK,
    strategies: ["barrier"],
    model: { ...BOOK.model, premium: undefined, ...model },
  });
  const page = await open(
    (await reportHere(write("loaded.json", scenario({ loading: 0.5, claims: listed(1) })), { paths: 2000 })).file,
  );
  await page.fill("#model-claimRate", "0.5");
  await page.fill("#model-claims", "8");
  await page.fill("#model-loading", "1");
  const { recommendation } = optimized(scenario({ premium: 6, claimRate: 0.5, claims: listed(2) }));
  expect(await settled(page)).toBe(recommendation);
  expect(optimized(await saved(page, "#save-changed")).recommendation).toBe(recommendation);
});

test("an impossible or empty input is refused in words, and the page recovers", async () => {
  const page = await open(book.file);
  await page.fill("#model-surplus", "-1");
  expect(await settled(page)).toMatch(/model\.surplus.*-1/);
  await page.fill("#model-surplus", "");
  expect(await settled(page)).toBe("Surplus needs a number.");
  await page.fill("#model-surplus", "11");
  expect(await settled(page)).toMatch(/above 3\.527 .* dividends 14\.473/);
});

test("a limit that is a share of the best has a slider, and moves to the command's answer", async () => {
  const aim = (share) => ({
    ...BOOK,
    objective: { maximize: "lifetime", subjectTo: { dividends: { minShareOfBest: share } } },
  });
  const page = await open((await reportHere(write("share.json", aim(0.99)), { paths: 2000 })).file);
  const near = await atOnce(page, "#minShareOfBest-dividends", "0.9");
  const { recommendation } = optimized(aim(0.9));
  expect(await settled(page)).toBe(recommendation);
  expect(Math.abs(levelIn(near.verdict) / levelIn(recommendation) - 1)).toBeLessThan(0.15);
});

test("the report's trade-off and chance of early ruin are what the command finds", async () => {
  const page = await open(book.file, { javaScriptEnabled: false });
  const text = await page.innerText("main");
  const subjectTo = { dividends: { minShareOfBest: 0.98 } };
  const safer = optimized({ ...BOOK, objective: { maximize: "lifetime", subjectTo } });
  expect(text).toContain(`from 2.91 years to ${safer.results[safer.best].metrics.lifetime.value.toPrecision(3)} years`);
  const scenario = write("early.json", { ...BOOK, strategies: [{ type: "barrier", level: 3.5274 }], horizon: 1 });
  const simulated = JSON.parse(
    finetti("evaluate", scenario, "--method", "simulation", "--paths", "1e5", "--json").stdout,
  );
  const stated = Number(/Ruin within a year\s+1 in 3 \((\d+)%/.exec(text)[1]);
  expect(Math.abs(stated - 100 * simulated.results[0].metrics.ruinProbabilityByHorizon.value)).toBeLessThan(1);
});

test("axe-core finds nothing serious", async () => {
  const page = await open(book.file);
  await page.fill("#model-surplus", "11");
  await settled(page);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("the comparison is not repeated until something changes", async () => {
  const page = await open(book.file);
  expect(await page.locator("#outcome table").isVisible()).toBe(false);
  await page.fill("#model-surplus", "11");
  await settled(page);
  expect(await page.locator("#outcome table").isVisible()).toBe(true);
});

test("the first screen names today's policy, the gain over it and the placeholders, each once", async () => {
  const text = `model:
  type: compound-poisson
  surplus: 10 # REPLACE: the capital today
  premium: 3.5
  claimRate: 1
  claims: { distribution: exponential, mean: 3 }
discount: 5%
strategies: [barrier, { type: barrier, level: 10, current: true }]`;
  const { file, study } = report(write("marked.yaml", text), ...FEW_PATHS);
  const page = await open(file, { javaScriptEnabled: false });
  const screen = await page.innerText("#decision");
  const gain = study.comparison.results[0].score - study.comparison.results[1].score;
  // 10 less the barrier of Cani (2018), Table 4.4, in round figures.
  expect(screen).toMatch(/^RECOMMENDATION\s+Pay 6\.5 now/);
  expect(Number(/The gain in value of dividends is ([\d.]+)/.exec(screen)[1])).toBeCloseTo(gain, 1);
  expect(screen.match(/model\.surplus is a placeholder|Until now\s+Pay out all surplus above 10\./g)).toHaveLength(2);
  expect(await page.innerText("#assumptions")).toContain("Poisson");
});

test("a scenario in single euros has its tables and sentences in millions, and a phone breaks no figure", async () => {
  const result = { distribution: "normal", mean: 30e6, sd: 45e6 };
  const model = { type: "yearly", surplus: 300e6, minimumCapital: 100e6, result };
  const strategies = [{ type: "barrier", level: 280e6, current: true }, "barrier"];
  const scenario = write("euros.json", { currency: "EUR", model, discount: 0.08, strategies });
  const page = await open((await reportHere(scenario, { paths: 2000 })).file, {
    viewport: { width: 360, height: 740 },
  });
  const text = (await page.locator(".sheet").allInnerTexts()).join(" ");
  // Today's policy pays 300 less 280, and a 1-in-200 year is 30 less 2.576 × 45.
  expect(text).toMatch(
    /above 280 million EUR[\s\S]*Amounts in million EUR[\s\S]*Dividend now\s+20\s[\s\S]*1 in 200\s+Recommended\s+−85\.9/,
  );
  expect(text).not.toMatch(/\d,\d{3},\d{3}/);
  const heights = await page.$$eval(".stress tbody th", (cells) => cells.map((cell) => cell.clientHeight));
  expect(Math.max(...heights)).toBeLessThan(30);
});

test("Tab reaches every link, plot, button and field", async () => {
  const page = await open(book.file);
  const count = await page.locator("a:visible, .plot:visible, button:visible, input:visible, summary").count();
  await page.evaluate(() => addEventListener("focusin", ({ target }) => target.setAttribute("data-reached", "")));
  for (let press = 0; press < count; press++) await page.keyboard.press("Tab");
  expect(await page.locator("[data-reached]").count()).toBe(count);
});

test("the pointer and the arrow keys read out the frontier's points", async () => {
  const page = await open(book.file);
  const [plot, tooltip] = ["#decision .plot", "#decision .tooltip"].map((selector) => page.locator(selector));
  await plot.press("ArrowRight");
  expect(await tooltip.innerText()).toMatch(
    /^(barrier|recommended)\nPay out all surplus above 3\.5[\s\S]*Value of dividends: 13\.47 million EUR$/,
  );
  await plot.press("Escape");
  expect(await tooltip.isVisible()).toBe(false);
  await page.locator("#decision circle").first().hover({ force: true });
  expect(await tooltip.innerText()).toContain("Expected life: ");
});

test("a plot downloads as an SVG file that opens by itself, and the scenario as one that runs", async () => {
  const page = await open(book.file);
  expect(optimized(await saved(page, "#save-scenario")).recommendation).toBe(book.study.comparison.recommendation);
  const drawing = await open(write("plot.svg", await saved(page, "#decision [data-download=SVG]")));
  expect(await drawing.locator("svg text").allTextContents()).toContain("Value of dividends (million EUR)");
});

test("the appendix is folded on screen, opens from its link, and is printed without the controls", async () => {
  const page = await open(book.file, { folded: true, viewport: { width: 680, height: 1000 } });
  expect(await page.locator("#appendix :is(table, input):visible").count()).toBe(0);
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
  expect(pdf.match(/\/Type \/Page\b/g).length).toBeGreaterThan(5);
  expect(await page.locator("details[open]").count()).toBe(0);
  await page.click("nav a[href='#what-if']");
  expect(await page.locator("#moving svg").isVisible()).toBe(true);
  await page.emulateMedia({ media: "print" });
  expect(await page.locator("input:visible, button:visible, nav:visible").count()).toBe(0);
  expect(await overflow(page)).toBe(0);
});

test("markup in a title, a currency, a label or a seed is shown as text", async () => {
  const scenario = {
    ...BOOK,
    title: MARKUP,
    currency: "<i id=intruder>",
    strategies: [{ type: "barrier", label: MARKUP }],
  };
  const page = await open(report(write("markup.json", scenario), "--seed", MARKUP, ...FEW_PATHS).file);
  await page.fill("#model-surplus", "11");
  expect(await settled(page)).toContain(MARKUP);
  expect([await page.title(), await page.textContent("h1")]).toEqual([MARKUP, MARKUP]);
  expect(await page.locator("#intruder").count()).toBe(0);
  expect(await plotFlaws(page)).toEqual([]);
});

test("when nothing is feasible the page says so, and easing the limit finds an answer", async () => {
  const scenario = { ...BOOK, strategies: ["barrier"], objective: { subjectTo: { dividends: { min: 100 } } } };
  const page = await open((await reportHere(write("hopeless.json", scenario), { paths: 2000 })).file);
  expect(await page.innerText("#decision")).toMatch(/No policy keeps the limits[\s\S]*Misses a limit\s+13\.5/);
  await page.fill("#min-dividends", "");
  expect(await settled(page)).toContain("above 3.527");
});

test("an objective without a maximum recommends nothing, anywhere on the page", async () => {
  const scenario = { ...BOOK, objective: { maximize: { dividends: 1, lifetime: 0.1 } } };
  const page = await open((await reportHere(write("unbounded.json", scenario), { paths: 2000 })).file);
  expect(await page.innerText("#decision h2")).toContain("no maximum");
  expect(await page.locator("tr.best, .chosen").count()).toBe(0);
  await page.fill("#weight-lifetime", "0");
  expect(await settled(page)).toContain("above 3.527");
  expect(await page.locator("#outcome tr.best").count()).toBe(1);
});

test("a plug-in keeps its results while the built-in strategies are recomputed, and the page says so", async () => {
  const plugin = write(
    "plugin.mjs",
    `export const mine = {
      name: "mine", models: ["compound-poisson"], summary: "a barrier of my own",
      parameters: () => ({ level: { unit: "money", min: 0, max: 50 } }),
      policy: ({ level }) => ({ zones: [{ from: level, payDownTo: level }] }),
    };`,
  );
  const scenario = write("plugged.json", {
    ...BOOK,
    strategies: ["mine", { type: "affine", q: { max: 0.05 }, beta: 0 }],
  });
  const page = await open(report(scenario, "--plugin", plugin, ...FEW_PATHS).file);
  expect(await page.innerText("#what-if")).toContain("the results of mine stay as first computed");
  await page.fill("#min-lifetime", "15");
  expect(await settled(page)).toContain("(mine)");
  await page.click("button[type=reset]");
  await page.fill("#model-surplus", "20");
  expect(await settled(page)).toContain("(affine)");
  expect(await page.innerText("#outcome tbody tr")).toMatch(/^mine plug-in, not recomputed[\s\S]*13\.473/);
});

test("a downloaded scenario holds the claims of its file, and so runs anywhere", async () => {
  const claims = { distribution: "empirical", file: resolve("examples/data/danish-fire.csv"), column: "loss" };
  const model = { type: "annual-loss", loss: claims, loading: 0.2, reinsurerLoading: 0.3, confidence: 0.99 };
  const { file, study } = await reportHere(
    write("filed.json", { model, costOfCapital: 0.06, strategies: ["stop-loss"] }),
    { paths: 2000 },
  );
  const text = await saved(await open(file), "#save-scenario");
  expect(text).not.toContain("danish-fire");
  expect(optimized(text).results[0].metrics).toEqual(study.comparison.results[0].metrics);
});

test("claims too many for 2 MB are left out, the page says so, and the aims still move", async () => {
  const amounts = Array.from({ length: 120_000 }, (_, index) => -3 * Math.log((index + 0.5) / 120_000));
  write("claims.csv", `loss\n${amounts.join("\n")}\n`);
  const loss = { distribution: "empirical", file: "claims.csv", column: "loss" };
  const model = { type: "annual-loss", loss, loading: 0.2, reinsurerLoading: 0.3, confidence: 0.99 };
  const { file, study } = await reportHere(
    write("large.json", { model, costOfCapital: 0.06, strategies: ["stop-loss"] }),
    { paths: 2000 },
  );
  expect(statSync(file).size).toBeLessThan(2e6);
  const page = await open(file);
  expect(await page.innerText("main")).toMatch(/too long to fit in this page[\s\S]*holds 120,000 amounts/);
  expect(await page.locator("#model-loading").count()).toBe(0);
  const [{ metrics, parameters }] = study.comparison.results;
  const { verdict } = await atOnce(page, "#max-requiredCapital", String(metrics.requiredCapital.value / 2));
  expect(levelIn(verdict)).toBeLessThan(0.9 * parameters.retention);
});
