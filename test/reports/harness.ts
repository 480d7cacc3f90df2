import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { parseScenario, renderReport, study, toJson } from "../../dist/index.js";
import { launchChromium } from "../../scripts/chromium.js";
import { finetti } from "../command.js";

export { finetti };

export function scenarioAt(path, set = []) {
  return parseScenario(readFileSync(path), { set, readFile: (name) => readFileSync(resolve(dirname(path), name)) });
}

/** A folder and a browser for one test file. Any console message, page error or request fails the test that caused it. */
export function useBrowser() {
  const folder = mkdtempSync(join(tmpdir(), "finetti-report-"));
  let browser: Browser;
  let complaints = [];
  let reports = 0;
  const visited = new Set();
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const heard = complaints;
    complaints = [];
    visited.clear();
    expect(heard).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  function write(name, content) {
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
    return join(folder, name);
  }

  function report(scenario, ...flags) {
    const file = join(folder, `report-${++reports}.html`);
    const { status, stdout, stderr } = finetti("report", scenario, "--out", file, "--json", ...flags);
    expect([0, 3], stderr).toContain(status);
    return { file, study: JSON.parse(stdout) };
  }

  /** The same by the library, whose engines stay compiled from one test to the next. */
  async function reportHere(path, options = {}) {
    const data = study(scenarioAt(path), options);
    return {
      file: write(`report-${++reports}.html`, await renderReport(data)),
      study: JSON.parse(toJson({ ...data, tables: undefined })),
    };
  }

  function visit(page, file) {
    const address = pathToFileURL(file).href;
    visited.add(address);
    return page.goto(address);
  }

  /** The appendix is unfolded, unless the test is about that. */
  async function open(file, { folded = false, cores = 1, ...options } = {}) {
    const context = await browser.newContext({ viewport: { width: 1100, height: 800 }, offline: true, ...options });
    // The other test files keep the cores busy, so more workers would only add their own warming up.
    await context.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
    const page = await context.newPage();
    page.setDefaultTimeout(120_000);
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("request", (request) => {
      if (!visited.has(request.url()) && !/^(blob|data):/.test(request.url())) complaints.push(request.url());
    });
    await visit(page, file);
    if (!folded) await unfold(page);
    return page;
  }

  return { write, report, reportHere, open, visit };
}

export function unfold(page) {
  return page.$$eval("details", (parts) => {
    for (const part of parts) part.open = true;
  });
}

/** The words of the paper, those in its plots too, and its pages when the appendix is left out. */
export async function paperOf(page) {
  const text = (await page.locator(".sheet").allInnerTexts()).join("\n");
  await page.$eval("#appendix", (appendix) => appendix.style.setProperty("display", "none"));
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
  await page.$eval("#appendix", (appendix) => appendix.style.removeProperty("display"));
  expect(pdf).toMatch(/MediaBox \[0 0 59[45][\d.]* 84[12]/);
  return { text, words: text.trim().split(/\s+/).length, pages: pdf.match(/\/Type \/Page\b/g).length };
}

export async function settled(page) {
  await page.waitForSelector("#what-if:is([data-state=done], [data-state=failed])");
  return page.textContent("#verdict");
}

export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await download.path(), "utf8");
}

/** Plots without data, and labels that leave their plot or cover each other, as the browser measures them. */
export function plotFlaws(page) {
  return page.$$eval("figure svg", (drawings) =>
    drawings.flatMap((svg) => {
      const name = svg.closest("figure").dataset.plot ?? "what-if";
      const frame = svg.getBoundingClientRect();
      const data = svg.querySelector(".data").getBoundingClientRect();
      const labels = [...svg.querySelectorAll("text")].map((text) => ({
        text: text.textContent,
        box: text.getBoundingClientRect(),
      }));
      const outside = ({ box }) =>
        box.left < frame.left - 1 ||
        box.right > frame.right + 1 ||
        box.top < frame.top - 1 ||
        box.bottom > frame.bottom + 1;
      const collide = (a, b) =>
        Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
      return [
        ...(Math.max(data.width, data.height) < 40 || /NaN|undefined/.test(svg.outerHTML)
          ? [`${name} is not drawn`]
          : []),
        ...labels.filter(outside).map(({ text }) => `${name} clips "${text}"`),
        ...labels.flatMap((label, index) =>
          labels
            .slice(index + 1)
            .flatMap((other) =>
              collide(label.box, other.box) ? `${name}: "${label.text}" covers "${other.text}"` : [],
            ),
        ),
      ];
    }),
  );
}

export function overflow(page) {
  return page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
}

/** The serious and the critical faults that axe-core finds. */
export async function accessibilityFaults(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
