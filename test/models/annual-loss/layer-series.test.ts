import { test } from "vitest";
import { complex } from "../../../src/numerics/complex.js";
import type { LineTerms } from "../../../src/reinsurance/retained/layer-axis.js";
import { seriesByCircle } from "../../../src/reinsurance/retained/series-circle.js";
import { seriesByRecursion } from "../../../src/reinsurance/retained/series-recursion.js";
import { expectClose } from "../../close.js";

const AXIS = { step: 1, cells: 3, nodes: 11 };
const POISSON: LineTerms = {
  size: Infinity,
  small: complex(-0.7, 1.9),
  largeRate: 2,
  within: Float64Array.of(0.5, 0.6, 0.3, 0.1),
  through: complex(0.3, -0.2),
};
const DISPERSED = { ...POISSON, size: 6 / 7, within: Float64Array.of(0.1, 0.2, 0.9, 0.3) };

test.each([
  ["Poisson counts", [POISSON]],
  ["dispersed counts", [DISPERSED]],
  ["three lines", [DISPERSED, POISSON, { ...DISPERSED, size: 6 }]],
])("the recursion and the FFT give the same series for %s", (_, lines) => {
  const entry = complex(0.8, -0.5);
  const rates = lines.map(({ within }) => within);
  const expected = seriesByCircle(AXIS, rates)(lines, entry);
  for (const [index, term] of seriesByRecursion(AXIS)(lines, entry).entries())
    expectClose(term, expected[index], 0, 1e-10);
});
