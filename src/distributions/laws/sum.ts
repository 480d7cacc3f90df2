import { list } from "../../fields/fields.js";
import { quoted } from "../../wording.js";
import { gridPoints } from "../compound-points.js";
import { defineLaw } from "../define-law.js";
import { sumOfLaws } from "../sum-law.js";

declare module "../distribution.js" {
  interface Specs {
    /** Independent laws added up. `points` sets the size of the grids that it is computed on. */
    sum: { kind: "sum"; parts: DistributionSpec[]; points?: number };
  }
}

const MOST_PARTS = 100;

export const sum = defineLaw({
  kind: "sum",
  stated: {
    summary: "parts, which are independent (for a year's loss or result only)",
    roles: ["loss", "result"],
    keys: ({ role, law }) => ({ parts: list("the independent distributions to add up", law(role), 1, MOST_PARTS) }),
    quantities: {},
    build({ parts }, { role, spec, warn }) {
      const files = parts.map(({ file }) => file);
      const twice = files.findIndex((file, index) => file !== undefined && files.indexOf(file) < index);
      if (twice >= 0) {
        warn(
          `two parts are read from ${quoted(String(files[twice]))}, but a sum takes its parts as independent, which hides the years that are bad for both. To keep the file's years, give each column as one of the lines of the yearly model.`,
          "parts",
          twice,
        );
      }
      return { kind: "sum", parts: parts.map((part, index) => spec(part, role, "parts", index)) };
    },
  },
  functions(spec, distribution) {
    const parts = spec.parts.map((part) => distribution(part));
    if (parts.length === 1) return parts[0];
    return sumOfLaws(parts, gridPoints(spec));
  },
  sampler({ parts }, { sampler }) {
    const draws = parts.map((part) => sampler(part));
    return (random) => {
      let sum = 0;
      for (const draw of draws) sum += draw(random);
      return sum;
    };
  },
});
