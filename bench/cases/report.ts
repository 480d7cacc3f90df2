import { statSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../../scripts/chromium.js";
import { commandCost, median, type Row, runNode, scratchFile } from "../measure.js";

const CLOSED_FORMS = `
model: { type: compound-poisson, surplus: 10, premium: 3.5, claimRate: 1, claims: { distribution: exponential, mean: 3 } }
discount: 0.05
strategies: [barrier, affine]
`;

/** Runs in the page: the milliseconds from typing a premium until the exact answer stands there. */
const TIME_ANSWER = `(premium) => new Promise((resolve) => {
  const [section, field] = ["what-if", "model-premium"].map((id) => document.getElementById(id));
  const start = performance.now();
  new MutationObserver(() => section.dataset.state === "done" && resolve(performance.now() - start))
    .observe(section, { attributes: true });
  field.value = premium;
  field.dispatchEvent(new Event("input", { bubbles: true }));
})`;

async function whatIfTimes(file: string): Promise<number[]> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(file).href);
    await page.click("#what-if summary");
    await page.focus("#model-premium");
    // About as long as a reader takes from reaching a control to moving it.
    await page.waitForTimeout(500);
    const times: number[] = [];
    for (const premium of [3.6, 3.7, 3.8, 3.9, 4, 4.1, 4.2]) {
      times.push(await page.evaluate(`(${TIME_ANSWER})(${premium})`));
      await page.waitForSelector("#moving[aria-busy=false]");
    }
    return times;
  } finally {
    await browser.close();
  }
}

export default async function measure(): Promise<Row[]> {
  const [page, scenario] = [scratchFile("report.html"), scratchFile("closed-forms.yaml")];
  runNode(["dist/cli.js", "report", "examples/danish.yaml", "--out", page]);
  const { size } = statSync(page);
  writeFileSync(scenario, CLOSED_FORMS);
  runNode(["dist/cli.js", "report", scenario, "--out", page]);
  const command = 1000 * commandCost(["optimize", scenario]).seconds;
  const times = await whatIfTimes(page);
  return [
    { name: "Size of the Danish report", measured: `${(size / 1e6).toFixed(2)} MB`, target: "2 MB", met: size < 2e6 },
    {
      name: "What-if with closed forms (barrier and affine), in Chromium",
      measured: `${median(times).toFixed(0)} ms (${(median(times) / command).toFixed(2)} × the command), the slowest ${Math.max(...times).toFixed(0)} ms`,
      target: "200 ms",
      met: Math.max(...times) <= 200,
    },
  ];
}
