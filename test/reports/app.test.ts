import { readFileSync, statSync, writeFileSync } from "node:fs";
import axe from "axe-core";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { workbook } from "../src/claims/workbook.js";
import { accessibilityFaults, finetti, overflow, plotFlaws, settled, useBrowser } from "./harness.js";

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

const QUOTES = [
  "Layer\tLines\tPremium (EUR m)\tReinstatements\tCeded\tCommission\tHeld",
  "40 xs 40\tstorm, hail\t4.4\t1 @ 100%\t\t\tyes",
  "150m xs 150m\tstorm + hail\t€2,200,000\t1 @ 100%\t\t\t",
  "Motor quota share\tmotor\t\t\t25%\t24.5%\t",
].join("\r\n");

test("an insurer's two files lead through the form to a saved paper with the command's numbers", async () => {
  const page = await open(app);
  const names = ["insurer-years.csv", "insurer-events.csv"];
  await page.getByLabel("Claims file").setInputFiles(names.map((name) => `examples/data/${name}`));
  for (const column of ["motor", "property", "reserves", "investments"])
    await page.getByRole("checkbox", { name: column }).check();
  await page.getByLabel("Split into lines by").selectOption("line");
  await page.getByLabel("storm: premium").waitFor();
  await button(page, "Add today's policy").click();
  const typed = {
    ...{ Currency: "EUR", "Amounts are in": "million", Surplus: "€340,000,000", Premium: "0.395 bn", Expenses: "104m" },
    ...{ "Minimum capital": "45%", "Limit on breaches": "1 in 20", "motor: premium": "230", "Payout ratio": "60" },
    ...{ "Keep at least": "140%", "Also pay out all above": "200%" },
  };
  for (const [label, text] of Object.entries(typed)) await page.getByLabel(new RegExp(`^${label}`)).fill(text);
  await page.getByLabel("The requirement follows").selectOption("var");
  await page.getByLabel("Or paste rows").fill(QUOTES);
  await page.getByText("Pasted 3 rows.").waitFor();
  const notes = await page.locator("#surplus-note, #breach-note, #quote-2-premium-note").allTextContents();
  expect(notes).toEqual(["Read as 340 million EUR.", "Read as 5%, or 1 in 20.", "Read as 2.2 million EUR."]);
  await find(page);
  const advised = await advice(page);

  // Asked for at once, the report is saved when it is ready.
  const report = String(await saved(page, () => button(page, "Save the report").click()));
  const sheets = unzipSync(await saved(page, () => button(page, "Save the workbook").click()));
  expect(strFromU8(sheets["xl/workbook.xml"])).toContain("Comparison");
  await saved(page, () => button(page, "Save the scenario").click());
  expect(await page.textContent("#remark")).toContain("needs insurer-years.csv and insurer-events.csv in its folder");
  const zip = await saved(page, () => button(page, "Save it with its data").click());
  const paths = Object.entries(unzipSync(zip)).map(([name, content]) => write(name, strFromU8(content)));
  const command = JSON.parse(finetti("optimize", paths.at(-1), "--json").stdout);
  const { study } = JSON.parse(/id="page-data">(.*?)<\/script>/s.exec(report)[1]);
  expect(study.document.model).toMatchObject({ surplus: 340, sameYears: true, leftOut: ["attritional claims"] });
  expect(Object.keys(study.document.model.lines).length).toBe(7);
  expect([advised, study.comparison.best]).toEqual([command.recommendation, command.best]);
  for (const [entry, { metrics }] of command.results.entries()) {
    for (const name of ["ownersValue", "yearlyBreachProbability", "capitalRequirement"])
      expect(study.comparison.results[entry].metrics[name].value / metrics[name].value).toBeCloseTo(1, 8);
  }
  expect(await violations(page)).toEqual([]);

  const paper = await open(write("paper.html", report));
  expect(await paper.innerText("body")).toContain("leaves out attritional claims");
  expect(await accessibilityFaults(paper)).toEqual([]);

  await page.setInputFiles("#file", { name: "scenario.zip", mimeType: "application/zip", buffer: zip });
  await page.getByText("Read scenario.yaml.").waitFor();
  expect(await page.isVisible("#outdated")).toBe(true);
});

test("one file and three figures give advice, on which the command agrees, and a report that answers what-ifs", async () => {
  const page = await open(app, { cores: 2 });
  await page.getByLabel("Claims file").setInputFiles("examples/data/danish-fire.csv");
  await page.getByLabel("Surplus").fill("600");
  await page.getByLabel("Premium").fill("1000");
  await page.getByLabel("Discount").fill("5");
  await find(page);
  const advised = await advice(page);
  expect(await page.innerText(".file")).toMatch(/2,167\s+in 11 years/);
  expect(await page.locator(".file figure svg").count()).toBeGreaterThanOrEqual(3);
  expect(await plotFlaws(page)).toEqual([]);
  expect(advised).toBe((await commandsAdvice(page)).recommendation);

  const frame = await (await page.waitForSelector("iframe")).contentFrame();
  await frame.evaluate(() =>
    document.querySelectorAll("details").forEach((fold) => void fold.setAttribute("open", "")),
  );
  await frame.fill("#model-surplus", "700");
  expect(await settled(frame)).toMatch(/^Pay/);
  expect(await page.locator("[role=status], output").count()).toBe(1);
  for (const word of ["Claims file", "Surplus", "Premium", "Discount"])
    expect(await page.getByLabel(word).count()).toBe(1);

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
  await page.waitForSelector("#file-1-column[aria-invalid=true]");
  expect(await page.innerText(".preview")).toMatch(/headers in row 3[\s\S]*<b class="intruder">/);
  expect(await page.locator(".intruder").count()).toBe(0);

  await tabTo(page, "#surplus", "30 x");
  await tabTo(page, "#premium", "60\n");
  await page.waitForSelector("#faults p");
  expect(await page.textContent("#surplus-note")).toContain("not an amount");
  expect([await violations(page), await overflow(page)]).toEqual([[], 0]);
  // The focus is on the first thing to mend.
  await keyboard.type("Contents");
  await page.waitForSelector("#data[data-state=read]");
  expect(await page.innerText(".file")).toMatch(/24\s+in 2 years[\s\S]*Mean claim\s+3\.75/);
  await tabTo(page, "#surplus", "30");
  expect(await page.inputValue("#premium")).toBe("60");
  await tabTo(page, "#quote-add", "\n");
  await tabTo(page, "#quote-1-retention", "5");
  await tabTo(page, "#quote-1-premium", "2\n");
  // The layer is expected to pay 4.5 a year, so at a price of 2 it must be bought.
  expect(await advice(page)).toMatch(/5 of each claim|unlimited xs 5/);

  await tabTo(page, "#save-report");
  const report = String(await saved(page, () => keyboard.press("Enter")));
  expect(report).toContain("unlimited xs 5");
  expect([await violations(page), await overflow(page)]).toEqual([[], 0]);
});

test("an example's numbers go when it does, work can be cancelled, and a scenario of another model runs", async () => {
  const page = await open(app);
  await page.getByLabel("Surplus").fill("555");
  await page.selectOption("#example", { label: "Danish fire claims, with a quote" });
  await button(page, "Open").click();
  expect(await page.inputValue("#surplus")).toBe("555");
  expect(await page.inputValue("#quote-1-retention")).toBe("200");
  await find(page);
  await advice(page);
  await button(page, "Cancel").click();
  expect(await page.innerText("#results")).toMatch(/Pay[\s\S]*Save the scenario\s+Cancelled/i);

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
  expect(await page.isVisible(".preview")).toBe(false);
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
