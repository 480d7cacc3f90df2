import fc from "fast-check";
import { test } from "vitest";
import { listedShortfall } from "../../../models/yearly/solver/listed-shortfall.js";
import { distribution } from "../../../src/distributions/index.js";
import { expectClose } from "../../close.js";

test("the shortfall of a list is the mean of what each result falls short, however the results cluster", () => {
  const amount = fc.integer({ min: -60, max: 60 }).map((root) => root ** 5 / 1000);
  const property = fc.property(fc.array(amount, { minLength: 1, maxLength: 60 }), amount, (values, other) => {
    const shortfall = listedShortfall(distribution({ kind: "empirical", values }).atoms);
    for (const result of [other, other + 0.3, ...values]) {
      const sum = values.reduce((all, value) => all + Math.max(0, result - value), 0);
      expectClose(shortfall(result), sum / values.length, 1e-13);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
