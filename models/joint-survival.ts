import type { Outcome } from "../src/contracts/engine.js";
import type { Estimate } from "../src/contracts/estimate.js";
import type { Metric } from "../src/contracts/metric.js";
import { metric } from "../src/contracts/metric.js";

export const JOINT_SURVIVAL_METRICS: Record<string, Metric> = {
  survival: {
    ...metric("Joint survival", "chance that both firms survive for ever", "share", "higher"),
    complement: "ruinProbability",
  },
  ruinProbability: {
    ...metric("Ruin probability", "chance that at least one firm is ruined", "share", "lower"),
    logarithmic: true,
    plain: "Ruin of either firm, at any time",
  },
};

/** Both metrics of a pair of firms, from the chance that at least one is ruined. */
export function fromRuin({ value, error, method }: Estimate): Outcome {
  const ruin = Math.min(1, Math.max(0, value));
  return {
    metrics: {
      survival: { value: 1 - ruin, error: error && error + Number.EPSILON / 2, method },
      ruinProbability: { value: ruin, error, method },
    },
  };
}

/** The relative errors of some metrics, from the chance of ruin and its absolute error. */
export function relativeErrors(ruin: number, error: number, metrics: string[]): Record<string, number> {
  const relative = (name: string): number => error / Math.abs(name === "survival" ? 1 - ruin : ruin) || 0;
  return Object.fromEntries(metrics.map((name) => [name, relative(name)]));
}
