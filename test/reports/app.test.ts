import { readFileSync, statSync, writeFileSync } from "node:fs";
import axe from "axe-core";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { workbook } from "../src/claims/workbook.js";
import { finetti, overflow, plotFlaws, settled, useBrowser } from "./harness.js";

const { write, open, visit } = useBrowser();
const MARKUP = `<b class="intruder">`;

let app: string;
beforeAll(() => {
  app = write("finetti.html", "");
  expect(finetti("app", "--out", app).status).toBe(0);
});

const button = (page, name) => page.getByRole("button", { name });
const find = (page) => button(page, "Find the best strategy").click();

async function advice(page) {
  await page.waitForSelector("#advice:not(:empty), #faults p");
  expect(await page.textContent("#faults")).toBe("");
  return page.getByRole("status").textContent();
}

async function saved(page, save) {
  const [download] = await Promise.all([page.waitForEvent("download"), save()]);
  return readFileSync(await download.path());
}

async function commandsAdvice(page) {
  const scenario = await saved(page, () => button(page, "Save the scenario").click());
  return JSON.parse(finetti("optimize", write("saved.yaml", String(scenario)), "--json").stdout);
}

async function violations(page) {
  await page.evaluate(axe.source);
  const found = await page.evaluate(() => window.axe.run({ iframes: false }));
  return found.violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(" ")}`);
}

/** Presses Tab until the focus is on what a selector names, and types there. */
async function tabTo(page, selector, text = "") {
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press("Tab");
    if (await page.evaluate((it) => document.activeElement.matches(it), selector)) return page.keyboard.type(text);
  }
  throw new Error(`Tab does not reach ${selector}`);
}

test("the page is one file under 3 MB, and no other format is written under its name", () => {
  expect(statSync(app).size).toBeLessThan(3e6);
  expect(finetti("app", "--out", `${app}.pdf`)).toMatchObject({ status: 2, stderr: expect.stringContaining(".html") });
});

test("the Danish losses lead to advice, a report, a workbook and a scenario on which the command agrees", async () => {
  const page = await open(app);
  await page.getByLabel("Claims file").setInputFiles("examples/data/danish-fire.csv");
  await page.getByLabel("Surplus").fill("600");
  await page.getByLabel("Premium").fill("1000");
  await page.getByLabel("Discount").fill("5");
  await find(page);
  const advised = await advice(page);
  expect(await page.innerText("#found")).toMatch(/2,167\s+in 11 years/);
  expect(await page.locator("#found figure svg").count()).toBeGreaterThanOrEqual(3);
  expect(await plotFlaws(page)).toEqual([]);

  const { recommendation, results } = await commandsAdvice(page);
  expect(advised).toBe(recommendation);
  // Asked for at once, the report is saved when it is ready.
  const report = String(await saved(page, () => button(page, "Save the report").click()));
  const { study } = JSON.parse(/id="page-data">(.*?)<\/script>/s.exec(report)[1]);
  expect(study.document).toMatchObject({ discount: 0.05, model: { surplus: 600, premium: 1000 } });
  expect(study.comparison.results[0].metrics.ownersValue.value).toBeCloseTo(results[0].metrics.ownersValue.value, 6);
  const sheets = unzipSync(await saved(page, () => button(page, "Save the workbook").click()));
  expect(strFromU8(sheets["xl/workbook.xml"])).toContain("Comparison");

  const frame = await (await page.waitForSelector("iframe")).contentFrame();
  await frame.click("nav a[href='#what-if']");
  await frame.fill("#model-surplus", "700");
  expect(await settled(frame)).toMatch(/^Pay out all surplus above/);
  expect(await page.locator("[role=status], output").count()).toBe(1);
  for (const word of ["Claims file", "Surplus", "Premium", "Discount"])
    expect(await page.getByLabel(word).count()).toBe(1);
  expect(await violations(page)).toEqual([]);

  await page.getByLabel("Surplus").fill("650");
  expect(await page.isVisible("#outdated")).toBe(true);
  await page.reload();
  expect(await page.getByLabel("Surplus").inputValue()).toBe("650");
});

test("another local file in the same tab cannot read what was typed, which is still there on return", async () => {
  const page = await open(app);
  await page.getByLabel("Surplus").fill("987654");
  await visit(page, write("other.html", "<title>Another file</title>"));
  const seen = await page.evaluate(() => JSON.stringify([sessionStorage, localStorage, history.state, window.name]));
  expect(seen).toBe('[{},{},null,""]');
  await page.goBack();
  expect(await page.getByLabel("Surplus").inputValue()).toBe("987654");
});

test("a scenario that the page of an earlier release saved opens, and gives the advice that it gave then", async () => {
  const page = await open(app);
  await page.setInputFiles("#file", "test/project/released/d5284ab/saved/events.yaml");
  await page.waitForSelector("#data[data-state=read]");
  await find(page);
  expect(await advice(page)).toMatch(/above 319\.\d+ million EUR.*value 324\.\d+ million EUR/);
});

test("a workbook with a title row and two columns of amounts leads to a report, by keyboard, on a phone", async () => {
  const claims = Array.from({ length: 24 }, (_, at) => [
    new Date(Date.UTC(2020, at, 15)),
    9 - (at % 3),
    1 + (at % 7),
    MARKUP,
  ]);
  const file = write("claims.xlsx", "");
  writeFileSync(
    file,
    workbook({ Claims: [["Motor claims, 2020 and 2021"], [], ["Date", "Building", "Contents", "Remark"], ...claims] }),
  );
  const page = await open(app, { viewport: { width: 375, height: 700 } });
  const { keyboard } = page;
  await tabTo(page, "#file");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), keyboard.press("Space")]);
  await chooser.setFiles(file);
  await page.waitForSelector("#read-column[aria-invalid=true]");
  expect(await page.innerText("#preview")).toMatch(/headers in row 3[\s\S]*<b class="intruder">/);
  expect(await page.locator(".intruder").count()).toBe(0);

  await tabTo(page, "#surplus", "30m");
  await tabTo(page, "#premium", "60\n");
  await page.waitForSelector("#faults p");
  expect(await page.textContent("#surplus-note")).toContain("digits alone");
  expect([await violations(page), await overflow(page)]).toEqual([[], 0]);
  // The focus is on the first thing to mend.
  await keyboard.type("Contents");
  await page.waitForSelector("#data[data-state=read]");
  expect(await page.innerText("#found")).toMatch(/24\s+in 2 years[\s\S]*Mean claim\s+3\.75/);
  await tabTo(page, "#surplus", "30");
  expect(await page.inputValue("#premium")).toBe("60");
  await tabTo(page, "#quote-add", "\n");
  await tabTo(page, "#quote-1-layer-retention", "5");
  await tabTo(page, "#quote-1-layer-premium", "2\n");
  // The layer is expected to pay 4.5 a year, so at a price of 2 it must be bought.
  expect(await advice(page)).toMatch(/^Retain up to 5 of each claim for 2 and pay out/);

  await tabTo(page, "#save-report");
  const report = String(await saved(page, () => keyboard.press("Enter")));
  expect(report).toContain("quote 1, unlimited xs 5");
  expect([await violations(page), await overflow(page)]).toEqual([[], 0]);
});

test("an example's numbers go when it does, work can be cancelled, and a scenario of another model runs", async () => {
  const page = await open(app);
  await page.getByLabel("Surplus").fill("555");
  await button(page, "Open").click();
  expect(await page.inputValue("#surplus")).toBe("555");
  expect(await page.inputValue("#quote-1-layer-retention")).toBe("200");
  await find(page);
  await advice(page);
  await button(page, "Cancel").click();
  expect(await page.innerText("#results")).toMatch(/Pay out[\s\S]*Save the scenario\s+Cancelled/i);

  const claims = { distribution: "empirical", file: "data/sizes.csv" };
  const model = { type: "compound-poisson", surplus: 10, premium: 3.5, claimRate: 1, claims };
  const scenario = write("book.json", { model, discount: 0.05, strategies: ["barrier"] });
  await page.setInputFiles("#file", scenario);
  await page.waitForSelector("#data[data-state=failed]");
  expect(await page.textContent("#file-state")).toContain("names the file sizes.csv");
  expect([await page.inputValue("#surplus"), await page.inputValue("#premium")]).toEqual(["555", ""]);
  expect(await page.locator("#quote-1").count()).toBe(0);
  await page.setInputFiles("#file", write("sizes.csv", "loss\n1\n2\n6\n"));
  await page.waitForSelector("#data[data-state=read]");
  expect(await page.isVisible("#preview")).toBe(false);
  await page.getByLabel("Premium").fill("4");
  await page.getByLabel("Discount").fill("4%");
  await find(page);
  const changed = {
    model: { ...model, premium: 4, claims: { ...claims, file: "sizes.csv" } },
    discount: 0.04,
    strategies: ["barrier"],
  };
  expect(await advice(page)).toBe(
    JSON.parse(finetti("optimize", write("changed.json", changed), "--json").stdout).recommendation,
  );
});
