import { pathToFileURL } from "node:url";
import { launchChromium } from "../../scripts/chromium.js";
import { median, type Row, runNode, scratchFile, unitSeconds } from "../measure.js";

/** Seconds from the press of the button. */
const TARGETS = { advice: 5, paper: 20 };
const RUNS = 3;

/** Runs in the page, and ends as soon as a selector finds something, or the page reports a fault. */
const APPEARS = `(selector) => new Promise((resolve, reject) => setInterval(() => {
  const fault = document.querySelector("#faults p, [data-state=failed] #file-state, #remark:not(:empty)");
  if (fault) reject(new Error(fault.textContent));
  if (document.querySelector(selector)) resolve();
}, 20))`;

/** Each run has a browser of its own, so the engines start cold, as they do for a user. */
async function timesOf(file: string): Promise<Record<"reading" | keyof typeof TARGETS, number>> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(file).href);
    async function press(name: string): Promise<(selector: string) => Promise<number>> {
      const start = performance.now();
      await page.getByRole("button", { name, exact: true }).click();
      return async (selector) => {
        await page.evaluate(`(${APPEARS})(${JSON.stringify(selector)})`);
        return (performance.now() - start) / 1000;
      };
    }
    const reading = await (await press("Open"))("#data[data-state=read]");
    const until = await press("Find the best strategy");
    return { reading, advice: await until("#advice:not(:empty)"), paper: await until("#report iframe") };
  } finally {
    await browser.close();
  }
}

export default async function measure(): Promise<Row[]> {
  const file = scratchFile("finetti.html");
  runNode(["dist/cli.js", "app", "--out", file]);
  const runs = [];
  while (runs.length < RUNS) runs.push(await timesOf(file));
  const reading = median(runs.map((run) => run.reading));
  const rows: Row[] = [];
  for (const stage of ["advice", "paper"] as const) {
    const seconds = median(runs.map((run) => run[stage]));
    const before = stage === "advice" ? `, after ${reading.toFixed(1)} s to read its files` : "";
    rows.push({
      name: `The ${stage} on the page's first example, in Chromium`,
      measured: `${(seconds / unitSeconds()).toFixed(0)} × (${seconds.toFixed(1)} s)${before}`,
      target: `${TARGETS[stage]} s`,
      met: seconds <= TARGETS[stage],
    });
  }
  return rows;
}
