import { number } from "../../fields/fields.js";
import { normalCdf, normalQuantile } from "../../numerics/special.js";
import { MOMENTS, positive } from "../common-keys.js";
import { defineLaw } from "../define-law.js";
import type { Law } from "../distribution.js";

declare module "../distribution.js" {
  interface Specs {
    normal: { kind: "normal"; mean: number; sd: number };
  }
}

export const normal = defineLaw({
  kind: "normal",
  stated: {
    summary: "mean, sd (for a year's loss or result only)",
    roles: ["loss", "result"],
    keys: () => ({ mean: number("the mean"), sd: positive("the standard deviation") }),
    quantities: MOMENTS,
    build: ({ mean, sd }) => ({ kind: "normal", mean, sd }),
  },
  functions({ mean, sd }) {
    const moments = [1, mean, mean ** 2 + sd ** 2];
    const side =
      (sign: number): Law["below"] =>
      (order, x) => {
        const z = (x - mean) / sd;
        const density = order && (sd * Math.exp(-(z * z) / 2)) / Math.sqrt(2 * Math.PI);
        return moments[order] * normalCdf(-sign * z) + (density && sign * density * (order === 1 ? 1 : x + mean));
      };
    return {
      below: side(-1),
      above: side(1),
      tailQuantile: (tail) => mean - sd * normalQuantile(tail),
      min: -Infinity,
      mean,
      secondMoment: moments[2],
    };
  },
  sampler: (spec) => (random) => spec.mean + spec.sd * random.normal(),
});
