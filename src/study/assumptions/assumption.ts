import type { ModelOf, ModelType } from "../../contracts/model.js";
import type { Scenario, ScenarioDocument } from "../../scenario/scenario.js";
import { createShow } from "../format.js";

/** What a scenario's own data say of an assumption. */
export interface Verdict {
  holds: boolean;
  text: string;
}

/** One thing that a model takes for granted, in plain words. */
export interface Assumption {
  /** A word or two in lower case, such as "claim counts". */
  topic: string;
  /** Which firm or part it is about, such as ", firm 2". */
  place?: string;
  /** Its first sentence is in a board's words, and stands alone in the paper. */
  text: string;
  /** Missing where the scenario holds no data to test it. */
  verdict?: Verdict;
}

/** The part of a model's descriptor that says what it assumes. */
export interface Assumptions<Type extends ModelType = ModelType> {
  stated(model: ModelOf<Type>, scenario: Scenario): Assumption[];
  /**
   * For a model whose counts can only be Poisson: one strategy of the scenario under the nearest model whose counts have
   * this dispersion, at the same premium. The law of the claims stands at `claims`. Undefined if there is no such model.
   */
  withDispersion?(model: ModelOf<Type>, scenario: Scenario, entry: number, dispersion: number): Translation | undefined;
}

export interface Translation {
  document: ScenarioDocument;
  /** The dotted path of the list of claims, which has moved. */
  claims: string;
  /** How this model differs, as a label, such as "Year by year". */
  name: string;
}

export function discounting({ basis, document, ...labels }: Scenario): Assumption[] {
  if (Number.isNaN(basis.discount)) return [];
  const rate = createShow(labels)(Number(document.discount), "share");
  const text = `The owners discount dividends at ${rate} a year, and pay no tax on them. The rate is compounded ${document.compounding === "yearly" ? "yearly" : "continuously"}.`;
  return [{ topic: "value", text }];
}

/** For a scenario in which `buys` says that some strategy cedes risk. */
export function reinsuring(buys: boolean): Assumption[] {
  const text = "The reinsurer always pays, and offers the same terms every year, whatever the claims have been.";
  return buys ? [{ topic: "reinsurance", text }] : [];
}

export function earning({ document }: Scenario): string {
  const { interest = 0 } = document.model as { interest?: number };
  return interest === 0
    ? "The surplus earns nothing."
    : `The surplus earns a sure ${createShow({})(interest, "share")} a year.`;
}
