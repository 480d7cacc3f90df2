import { metricsOf } from "../../../scenario/model-reader.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { aboutInWords } from "../../about.js";
import { scoreQuantity, soleMetric } from "../../advice/recommendation.js";
import { percent } from "../../format.js";
import type { Finding, Result } from "../../results.js";
import type { Sensitivity } from "../../sensitivity/robustness.js";
import type { Assumption } from "../assumption.js";
import type { ModelRisk } from "../model-risk.js";

/** `stake` is the share of the objective that could be lost. A broken constraint counts as all of it. */
export type Doubt = Finding & { stake: number };

export interface Grounds {
  scenario: Scenario;
  chosen: Result;
  assumptions: Assumption[];
  modelRisk?: ModelRisk;
  sensitivity?: Sensitivity;
}

/** Less than this is no reason for a board to hesitate. */
export const LEAST_STAKE = 0.02;
/** The stake of what has no figure: a fault in the data, or that the decision itself is overturned. */
export const UNMEASURED = 0.05;

export const signOf = ({ objective }: Scenario): number => (objective.sense === "maximize" ? 1 : -1);

/** Such as "lowers the value of dividends by about 56%". */
export function fallInWords({ scenario, chosen }: Grounds, from: number, to: number): string {
  const { name: label, unit } = scoreQuantity(scenario, chosen);
  const name = metricsOf(scenario)[soleMetric(scenario) ?? ""]?.plain ?? label;
  const verb = to < from ? "lowers" : "raises";
  const share = Math.abs(to / from - 1);
  const by =
    unit !== "share" && from > 0 && share < 1 ? `by about ${percent(share)}` : `to ${aboutInWords(to, unit, scenario)}`;
  return `${verb} the ${name.toLowerCase()} ${by}`;
}
