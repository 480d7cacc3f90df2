import { createCatalog, type Plugin } from "./catalog.js";
import { withInputErrors } from "./src/plugins/plugin-error.js";
import { type ParseOptions, parseScenario as parseWithCatalog } from "./src/scenario/parse.js";
import type { Scenario } from "./src/scenario/scenario.js";
import { type FrontierOptions, frontier as traceFrontier } from "./src/study/frontier/frontier.js";
import { evaluate as evaluateEntries } from "./src/study/optimize/evaluate.js";
import { optimize as optimizeEntries } from "./src/study/optimize/optimize.js";
import { type SensitivityOptions, sensitivity as testDecision } from "./src/study/sensitivity/sensitivity.js";
import { type Study, study as wholeStudy } from "./src/study/study.js";

export type { AnnualLoss, AnnualTreaty } from "./models/annual-loss/model.js";
export type { BrownianPair, TransferPolicy } from "./models/brownian-pair/model.js";
export type { Group, GroupPolicy } from "./models/capital-exchange/model.js";
export type { DividendPolicy, Zone } from "./models/one-firm/dividend-policy.js";
export type { Brownian, CompoundPoisson, OneFirm } from "./models/one-firm/model.js";
export { flowScale, levelParameter } from "./models/one-firm/scales.js";
export type { SharedClaims, SharePolicy } from "./models/shared-claims/model.js";
export type { DeclaredRule, DividendRule, Recapitalization, YearEnd, Yearly } from "./models/yearly/model.js";
export { capitalParameter, payoutParameter } from "./models/yearly/scales.js";
export { type ClaimsFit, type FitOptions, fitClaims as fit, type SizeFit } from "./src/claims/fit-claims.js";
export type { Basis } from "./src/contracts/basis.js";
export type { Progress } from "./src/contracts/engine.js";
export type { Estimate, Method } from "./src/contracts/estimate.js";
export type { Metric, Unit } from "./src/contracts/metric.js";
export type { Model, ModelOf, ModelType, Policy, PolicyOf } from "./src/contracts/model.js";
export { defineObjective, type Score } from "./src/contracts/objective.js";
export { type Contained, defineStrategy, type Parameter, type Show, type Strategy } from "./src/contracts/strategy.js";
export type { Distribution } from "./src/distributions/index.js";
export { InputError } from "./src/input-error.js";
export type { Layer } from "./src/reinsurance/treaty.js";
export type { Figure } from "./src/study/figures/figure.js";
export type { StudyOptions } from "./src/study/options.js";
export type {
  Comparison,
  Curve,
  Finding,
  Frontier,
  NextProgramme,
  Parameters,
  QuoteAdvice,
  Renewal,
  Result,
  Verification,
} from "./src/study/results.js";
export type { Sensitivity } from "./src/study/sensitivity/robustness.js";
export { toJson } from "./src/study/to-json.js";
export { VERSION } from "./src/version.js";
export type { FrontierOptions, Plugin, Scenario, SensitivityOptions, Study };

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
  return withInputErrors(() => parseWithCatalog(input, { ...rest, catalog: createCatalog(plugins) }))();
}

/**
 * Searches each strategy's free parameters, ranks the strategies and recommends one.
 *
 * @example optimize(scenario).recommendation // "Pay out all surplus above 610 (barrier), for …"
 */
export const optimize = withInputErrors(optimizeEntries);

/**
 * Scores strategies whose parameters are all given, each metric by the best engine for it.
 *
 * @example evaluate(scenario).results[0].metrics.dividends // { value: 13.4726, error: 1e-12, method: "exact" }
 */
export const evaluate = withInputErrors(evaluateEntries);

/**
 * Traces each strategy's efficient trade-off between two metrics.
 *
 * @example frontier(scenario, { x: "lifetime", y: "dividends" }).curves[0].points
 */
export const frontier = withInputErrors(traceFrontier);

/**
 * Tests the recommendation against a change in each input, and against resamples of the claims.
 *
 * @example sensitivity(scenario, { change: 0.25 }).findings
 */
export const sensitivity = withInputErrors(testDecision);

/**
 * The whole study of a scenario: the optimum, cross-checked, with its frontier, figures and robustness.
 *
 * @example study(scenario).comparison.recommendation // "Pay out all surplus above 610 (barrier), for …"
 */
export const study = withInputErrors(wholeStudy);

/**
 * The whole study of a scenario as one self-contained HTML page. The plotting code loads on the first call.
 *
 * @example writeFileSync("report.html", await report(scenario))
 */
export async function report(scenario: Scenario, options: FrontierOptions = {}): Promise<string> {
  return renderReport(study(scenario, options));
}

/**
 * The same page for a study that is at hand, so that one study serves the page and the workbook.
 *
 * @example writeFileSync("report.html", await renderReport(study(scenario)))
 */
export async function renderReport(data: Study): Promise<string> {
  return (await import("./reports/render.js")).renderReport(data);
}

/**
 * A study as the bytes of an Excel workbook, with its numbers as numbers. The writing code loads on the first call.
 *
 * @example writeFileSync("board.xlsx", await renderWorkbook(study(scenario)))
 */
export async function renderWorkbook(data: Study): Promise<Uint8Array> {
  return (await import("./reports/workbook/index.js")).renderWorkbook(data);
}
export type { Outlook, Projection, Recovery, Stress } from "./src/study/outlook.js";
