import type { Metric } from "../../src/contracts/metric.js";
import { list } from "../../src/fields/fields.js";
import { section } from "../../src/fields/section.js";
import { LIMITS } from "../../src/limits.js";
import { bookDoubts } from "../../src/scenario/book.js";
import { defineModel } from "../../src/study/descriptor.js";
import { plainName } from "../../src/study/names.js";
import { BOOK_INPUTS } from "../../src/study/sensitivity/inputs.js";
import { buildPoissonFirm, POISSON_SPECIMEN, poissonKeys } from "../one-firm/keys.js";
import { ONE_FIRM_METRICS } from "../one-firm/metrics.js";
import { groupAnalysis } from "./analysis/index.js";
import { groupAssumptions } from "./assumptions.js";
import { groupKernel } from "./engines/events.js";
import { groupEngines } from "./engines/index.js";
import type { Group } from "./model.js";
import { checkGroupPolicy } from "./model.js";
import { standAlone } from "./stand-alone.js";

const { dividends, lifetime, capitalCost, discountedLifetime } = ONE_FIRM_METRICS;
const SUMMED = { dividends, lifetime, capitalCost, discountedLifetime };

/** The group's sums, then each firm's own: `dividends1`, `lifetime2`, and so on. */
function groupMetrics({ firms }: Group): Record<string, Metric> {
  const metrics: Record<string, Metric> = {};
  for (const [name, own] of Object.entries(SUMMED))
    metrics[name] = { ...own, meaning: `${own.meaning}, summed over the firms` };
  Object.assign(metrics.lifetime, { noun: "sum of the firms' expected lives", plain: "Sum of the expected lives" });
  for (const [name, own] of Object.entries(SUMMED)) {
    for (let firm = 1; firm <= firms.length; firm++)
      metrics[`${name}${firm}`] = {
        ...own,
        label: `${own.label}, firm ${firm}`,
        plain: `${plainName(own)}, firm ${firm}`,
      };
  }
  return metrics;
}

export const compoundPoissonGroup = defineModel({
  type: "compound-poisson-group",
  title: "A group of insurers",
  keys: () => ({ firms: list("the firms of the group", section("one firm", poissonKeys()), 2, LIMITS.firms) }),
  build(document, sources) {
    const firms = document.firms.map((firm, index) => buildPoissonFirm(firm, ["model", "firms", index], sources));
    return firms.every((firm) => firm !== undefined) ? { type: "compound-poisson-group", firms } : undefined;
  },
  doubts: ({ firms }) => firms.flatMap((firm, index) => bookDoubts(firm, ["model", "firms", index], "")),
  specimen: { firms: new Array(LIMITS.firms).fill(POISSON_SPECIMEN) },
  metrics: SUMMED,
  metricsOf: groupMetrics,
  tradeOff: ["lifetime", "dividends"],
  inputs: { model: BOOK_INPUTS },
  premiums: ({ firms }) => Object.fromEntries(firms.map(({ premium }, firm) => [`model.firms.${firm}`, premium])),
  engines: groupEngines,
  kernels: [groupKernel],
  alone: standAlone,
  checkPolicy: checkGroupPolicy,
  analysis: groupAnalysis,
  assumptions: groupAssumptions,
});
