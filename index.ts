import { createCatalog, type Plugin } from "./catalog.js";
import { type ParseOptions, parseScenario as parseWithCatalog } from "./src/scenario/parse.js";
import type { Scenario } from "./src/scenario/scenario.js";
import type { FrontierOptions } from "./src/study/frontier/frontier.js";
import { study } from "./src/study/study.js";

export type { AnnualLoss, AnnualTreaty, Layer } from "./models/annual-loss/model.js";
export type { BrownianPair, TransferPolicy } from "./models/brownian-pair/model.js";
export type { Group, GroupPolicy } from "./models/capital-exchange/model.js";
export type { DividendPolicy, Zone } from "./models/one-firm/dividend-policy.js";
export type { Brownian, CompoundPoisson, OneFirm } from "./models/one-firm/model.js";
export { flowScale, levelParameter } from "./models/one-firm/scales.js";
export type { SharedClaims, SharePolicy } from "./models/shared-claims/model.js";
export { type ClaimsFit, type FitOptions, fitClaims as fit, type SizeFit } from "./src/claims/fit-claims.js";
export type { Basis } from "./src/contracts/basis.js";
export type { Progress } from "./src/contracts/engine.js";
export type { Estimate, Method } from "./src/contracts/estimate.js";
export type { Metric, Unit } from "./src/contracts/metric.js";
export type { Model, ModelOf, ModelType, Policy, PolicyOf } from "./src/contracts/model.js";
export { defineObjective, type Score } from "./src/contracts/objective.js";
export { defineStrategy, type Parameter, type Show, type Strategy } from "./src/contracts/strategy.js";
export type { Distribution } from "./src/distributions/index.js";
export { InputError } from "./src/input-error.js";
export type { Figure } from "./src/study/figures/figure.js";
export { frontier } from "./src/study/frontier/frontier.js";
export { evaluate } from "./src/study/optimize/evaluate.js";
export { optimize } from "./src/study/optimize/optimize.js";
export type { StudyOptions } from "./src/study/options.js";
export type { Comparison, Curve, Finding, Frontier, Parameters, Result, Verification } from "./src/study/results.js";
export type { Sensitivity } from "./src/study/sensitivity/robustness.js";
export { type SensitivityOptions, sensitivity } from "./src/study/sensitivity/sensitivity.js";
export type { Study } from "./src/study/study.js";
export { toJson } from "./src/study/to-json.js";
export { VERSION } from "./src/version.js";
export { type FrontierOptions, type Plugin, type Scenario, study };

export interface ScenarioOptions extends Omit<ParseOptions, "catalog"> {
  /** Strategies and objectives of your own, which the scenario may then name. */
  plugins?: Plugin[];
}

/**
 * Reads and checks a scenario, given as YAML or JSON text, as a file's bytes, or as plain data. A fault throws an
 * `InputError` that gives its place, cause and remedy.
 *
 * @example parseScenario(readFileSync("motor.yaml"), { readFile: readFileSync }).model.type // "compound-poisson"
 */
export function parseScenario(input: string | Uint8Array | object, options: ScenarioOptions = {}): Scenario {
  const { plugins, ...rest } = options;
  return parseWithCatalog(input, { ...rest, catalog: createCatalog(plugins) });
}

/**
 * The whole study of a scenario as one self-contained HTML page. The plotting code loads on the first call.
 *
 * @example writeFileSync("report.html", await report(scenario))
 */
export async function report(scenario: Scenario, options: FrontierOptions = {}): Promise<string> {
  const { renderReport } = await import("./reports/render.js");
  return renderReport(study(scenario, options));
}
