import type { AnalysisContext } from "../../../src/study/analysis.js";
import { showEstimate } from "../../../src/study/format.js";
import type { Finding } from "../../../src/study/results.js";
import type { OneFirm } from "../model.js";

const HORIZONS = [
  { years: 1, name: "a year" },
  { years: 10, name: "ten years" },
];
const METRIC = "ruinProbabilityByHorizon";
/** Smaller chances are beyond the precision of the transform's inversion, and beyond a board's concern. */
const NEGLIGIBLE = 1e-5;

/** The recommendation's chance of an early ruin, which an expected life of centuries hides. */
export function nearTermFindings({ plans, best, measure, request }: AnalysisContext<OneFirm["type"]>): Finding[] {
  if (best === null || !("zones" in plans[best].policy)) return [];
  const { model, policy } = plans[best];
  const chances = HORIZONS.flatMap(({ years, name }) => {
    const changes = { basis: { ...request.basis, horizon: years }, tolerance: Math.max(request.tolerance, 2e-3) };
    const estimate = measure(model, policy, [METRIC], changes).metrics[METRIC];
    if (!estimate) return [];
    const { value, error } = estimate;
    const chance =
      value + error < NEGLIGIBLE
        ? "under 0.001%"
        : value > 0.99
          ? "over 99%"
          : showEstimate(estimate, "share", undefined, 2);
    return `${chance} within ${name}`;
  });
  return chances.length > 0 ? [{ topic: "early-ruin", text: `The chance of ruin is ${chances.join(" and ")}.` }] : [];
}
