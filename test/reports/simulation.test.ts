import { expect, test } from "vitest";
import { finetti, saved, settled, useBrowser } from "./harness.js";

const { write, report, open } = useBrowser();

test("the report's worker draws the same random numbers as the command", async () => {
  const claims = { distribution: "gamma", shape: 2, scale: 1.5 };
  const scenario = (surplus: number) => ({
    model: { type: "compound-poisson", surplus, premium: 3.5, claimRate: 1, claims },
    discount: 0.05,
    strategies: [{ type: "barrier", level: { min: 2, max: 12 } }],
  });
  const flags = ["--method", "simulation", "--paths", "1000"];
  const page = await open(report(write("before.json", scenario(10)), ...flags).file);
  await page.fill("#model-surplus", "7");
  const { recommendation, results } = JSON.parse(
    finetti("optimize", write("after.json", scenario(7)), "--json", ...flags).stdout,
  );
  expect(await settled(page)).toBe(recommendation);
  await page.waitForSelector("#moving[aria-busy=false]");
  const table = await saved(page, "#moving [data-download=CSV]");
  expect(Number(/Mark: barrier,[^,]+,([^,]+)/.exec(table)[1])).toBeCloseTo(results[0].metrics.dividends.value, 9);
});
