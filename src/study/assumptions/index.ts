import type { Agenda } from "../agenda.js";
import { descriptorOf } from "../descriptor.js";
import { type Comparison, type Finding, recommended } from "../results.js";
import type { Sensitivity } from "../sensitivity/robustness.js";
import type { Assumption } from "./assumption.js";
import { doubtsOf } from "./doubts/index.js";
import { type ModelRisk, planModelRisk } from "./model-risk.js";

/** What a study says of its own foundations. */
export interface Foundations {
  assumptions?: Assumption[];
  /** Where there are claims data. */
  modelRisk?: ModelRisk;
  /** The one or two things that could make the advice wrong, the gravest first. */
  doubts?: Finding[];
}

/** Notes the work on the agenda, and returns the way to its result. */
export function planFoundations(agenda: Agenda, comparison: Comparison): (sensitivity?: Sensitivity) => Foundations {
  const { scenario } = agenda.context;
  const tried = planModelRisk(agenda, comparison);
  return (sensitivity) => {
    const assumptions = descriptorOf(scenario).assumptions.stated(scenario.model, scenario);
    const modelRisk = tried();
    const chosen = comparison.results.at(recommended(comparison) ?? Infinity);
    const doubts = chosen ? doubtsOf({ scenario, chosen, assumptions, modelRisk, sensitivity }) : [];
    return { assumptions, modelRisk, doubts };
  };
}
