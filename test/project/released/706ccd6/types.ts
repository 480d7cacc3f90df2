// The types of this release, field by field.
import type * as F from "finetti";
import { calls, gives, type Item, includes, takes } from "../type-checks.js";

type Numbers = Record<string, number>;
type Range = { min?: number; max?: number };
type Path = readonly (string | number)[];
type Points = [number, number][];

// Functions
calls<typeof F.parseScenario, (input: string | Uint8Array | object, options?: F.ScenarioOptions) => F.Scenario>();
calls<typeof F.optimize, (scenario: F.Scenario, options?: F.StudyOptions) => F.Comparison>();
calls<typeof F.evaluate, (scenario: F.Scenario, options?: F.StudyOptions) => F.Comparison>();
calls<typeof F.frontier, (scenario: F.Scenario, options?: F.FrontierOptions) => F.Frontier>();
calls<typeof F.sensitivity, (of: F.Scenario, options?: F.SensitivityOptions, known?: F.Comparison) => F.Sensitivity>();
calls<typeof F.study, (scenario: F.Scenario, options?: F.FrontierOptions) => F.Study>();
calls<typeof F.report, (scenario: F.Scenario, options?: F.FrontierOptions) => Promise<string>>();
calls<typeof F.fit, (input: Uint8Array | string | ArrayLike<number>, options?: F.FitOptions) => F.ClaimsFit>();
calls<typeof F.toJson, (data: unknown, indent?: number) => string>();
calls<typeof F.levelParameter, (model: F.OneFirm, basis: F.Basis) => F.Parameter>();
calls<typeof F.flowScale, (model: F.OneFirm, basis: F.Basis) => number>();
calls<typeof F.defineObjective, (score: F.Score) => F.Score>();
calls<typeof F.defineStrategy<"brownian", Chosen>, (strategy: F.Strategy<"brownian", Chosen>) => F.Strategy>();
calls<typeof F.InputError, new (message: string, path?: Path) => Error & { path: Path | undefined }>();
calls<typeof F.VERSION, string>();
calls<F.Show, (value: number, unit: F.Unit) => string>();
includes<F.Progress, (task: string, share?: number) => void>();

// Options
type Job = { kernel: string; input: unknown; seed: string };
interface StudyOptions {
  method?: "auto" | "exact" | "numeric" | "simulation";
  tolerance?: number;
  optimizer?: "nelder-mead" | "lbfgs";
  paths?: number;
  seed?: string | number;
  verify?: boolean;
  runner?: (job: Job, first: number, count: number, take: (sums: Float64Array) => void) => void;
  progress?: F.Progress;
  spend?: (work: number) => void;
}
takes<F.StudyOptions, StudyOptions>();
takes<F.FrontierOptions, StudyOptions & { x?: string; y?: string }>();
takes<
  F.SensitivityOptions,
  StudyOptions & { change?: number; samples?: number; thorough?: boolean; brief?: boolean }
>();
takes<
  F.ScenarioOptions,
  {
    name?: string;
    set?: string[];
    readFile?: (file: string) => Uint8Array;
    tables?: Record<string, Float64Array>;
    plugins?: F.Plugin[];
  }
>();
takes<
  F.FitOptions,
  {
    threshold?: number;
    name?: string;
    flags?: boolean;
    column?: string;
    sheet?: string;
    headerRow?: number;
    delimiter?: "comma" | "semicolon" | "tab" | "pipe" | "space" | "none";
    decimal?: "point" | "comma";
    totals?: "skip" | "keep";
    dateColumn?: string;
    dateOrder?: "dmy" | "mdy" | "ymd";
    years?: number;
  }
>();

// Models
type Book = { surplus: number; premium: number; claimRate: number; claims: F.Distribution };
type Diffusion = { surplus: number; drift: number; volatility: number };
type Sharer = { surplus: number; loading: number };
interface Models {
  "compound-poisson": Book & { type: "compound-poisson"; interest: number };
  brownian: Diffusion & { type: "brownian"; interest: number };
  "annual-loss": {
    type: "annual-loss";
    loss: F.Distribution;
    premium: number;
    reinsurerLoading: number;
    confidence: number;
    riskMeasure: "var" | "tvar";
  };
  "compound-poisson-group": { type: "compound-poisson-group"; firms: Book[] };
  "brownian-pair": { type: "brownian-pair"; firms: [Diffusion, Diffusion]; correlation: number };
  "shared-claims": { type: "shared-claims"; claimRate: number; claims: F.Distribution; firms: [Sharer, Sharer] };
}
includes<F.ModelType, keyof Models>();
includes<F.Model, Models[keyof Models]>();
includes<F.OneFirm, F.CompoundPoisson | F.Brownian>();
gives<{ [Type in keyof Models]: F.ModelOf<Type> }, Models>();
gives<F.CompoundPoisson, Models["compound-poisson"]>();
gives<F.Brownian, Models["brownian"]>();
gives<F.AnnualLoss, Models["annual-loss"]>();
type Basis = { discount: number; costOfCapital: number; horizon: number };
gives<F.Basis, Basis>();
takes<F.Basis, Basis>();
type OfAmount = "survival" | "cdf" | "quantile" | "tailQuantile" | "limitedMean" | "limitedSecondMoment" | "stopLoss";
gives<
  F.Distribution,
  Record<OfAmount, (x: number) => number> &
    Record<"below" | "above", (order: 0 | 1 | 2, x: number) => number> & {
      spec: { kind: string };
      mean: number;
      secondMoment: number;
      max: number;
      edges: number[];
      atoms: { values: Float64Array; weights: Float64Array };
    }
>();
type Spec = F.Distribution["spec"];
includes<
  Spec,
  | { kind: "exponential"; mean: number }
  | { kind: "gamma"; shape: number; scale: number }
  | { kind: "lognormal"; meanlog: number; sdlog: number }
  | { kind: "weibull"; shape: number; scale: number }
  | { kind: "pareto"; shape: number; scale: number }
  | { kind: "uniform"; min: number; max: number }
  | { kind: "empirical"; values: ArrayLike<number> }
  | { kind: "mixture"; components: { weight: number; of: Spec }[] }
  | { kind: "truncated"; of: Spec; min: number; max: number }
  | { kind: "scaled"; of: Spec; factor: number }
  | { kind: "capped"; of: Spec; limit: number }
  | { kind: "compound"; claimRate: number; claims: Spec; points?: number }
>();

// Policies
type Treaty = { type: "quota-share" | "excess-of-loss"; loading: number; principle: "expected-value" | "variance" };
interface Policies {
  "compound-poisson": F.DividendPolicy | { treaty: Treaty };
  brownian: F.DividendPolicy;
  "annual-loss": F.AnnualTreaty;
  "compound-poisson-group": { levels: number[]; exchange: boolean };
  "brownian-pair": { driftWhenLower: number; driftWhenHigher: number };
  "shared-claims": { retained: number };
}
takes<{ [Type in keyof Policies]: F.PolicyOf<Type> }, Policies>();
includes<F.Policy, Policies[keyof Policies]>();
includes<F.Zone, { from: number; rate: number; share?: number } | { from: number; payDownTo: number }>();
takes<F.DividendPolicy, { zones: F.Zone[] }>();
takes<F.Layer, { from: number; to: number; share: number }>();
takes<F.AnnualTreaty, { covers: { probability: number; layers: F.Layer[] }[] }>();

// Plug-ins
type Chosen = { level: number; levels: number[]; choice: string };
includes<F.Unit, "money" | "money a year" | "money-years" | "years" | "a year" | "share" | "number">();
includes<F.Plugin, F.Strategy | F.Score>();
type Parameter = {
  unit: F.Unit;
  min: number;
  max: number;
  scale?: number;
  far?: number;
  landmarks?: number[];
  plotted?: [number, number];
};
takes<F.Parameter, Parameter>();
gives<F.Parameter, Parameter>();
takes<F.Score, { name: string; metrics: string[]; score: (metrics: Numbers) => number; weights?: Numbers }>();
takes<
  F.Strategy<"brownian", Chosen>,
  {
    name: string;
    models: readonly "brownian"[];
    summary: string;
    parameters: (
      model: F.Brownian,
      basis: F.Basis,
    ) => Record<string, Parameter | { items: Parameter[] } | { each: Parameter }>;
    terms?: Record<string, { min: number; max: number; default?: number } | { choices: string[]; default?: string }>;
    policy: (values: Chosen, model: F.Brownian) => F.DividendPolicy;
    describe?: (values: Chosen, show: F.Show, model: F.Brownian) => string;
    starts?: (model: F.Brownian, basis: F.Basis) => Partial<Chosen>[];
    ridges?: (model: F.Brownian) => { parameter: string; value(values: Chosen): number }[];
    closedForms?: (values: Chosen, model: F.Brownian, basis: F.Basis) => Numbers | undefined;
  }
>();

// Scenarios
type Objective = F.Scenario["objective"];
type Kind = {
  name: string;
  side: "min" | "max";
  range: [number, number];
  limit(given: number, benchmarks: { best(): number; alone(): number }): number;
};
gives<
  F.Scenario,
  {
    title?: string;
    currency?: string;
    unit?: string;
    model: F.Model;
    basis: F.Basis;
    entries: unknown[];
    objective: unknown;
    metrics: string[];
    warnings: string[];
    document: Record<string, unknown>;
    tables: Record<string, Float64Array>;
    catalog: unknown;
    locate(path: Path): string;
  }
>();
gives<
  Item<F.Scenario["entries"]>,
  {
    strategy: F.Strategy;
    label: string;
    given: Record<string, number | Range | (number | Range)[]>;
    terms: Record<string, number | string>;
    reinsurance?: { treaty: Treaty; given?: number | Range };
  }
>();
gives<
  Objective,
  { sense: "maximize" | "minimize"; score: F.Score; constraints: { metric: string; kind: Kind; given: number }[] }
>();
gives<
  F.Scenario["catalog"],
  {
    strategies: F.Strategy[];
    scores: F.Score[];
    constraints: Kind[];
    weightedSum(weights: Numbers): F.Score;
    plugins?: F.Plugin[];
  }
>();
gives<
  F.Metric,
  { label: string; meaning: string; unit: F.Unit; better: "higher" | "lower"; needs: (keyof F.Basis)[] }
>();

// Results
type Point = { parameters: F.Parameters; metrics: Record<string, F.Estimate> };
type Quantity = { name: string; unit: F.Unit; value: number };
includes<F.Method, "exact" | "numeric" | "simulation">();
includes<F.Parameters, Record<string, number | number[] | string | Numbers>>();
gives<F.Estimate, { value: number; error: number; method: F.Method }>();
gives<F.Verification, (F.Estimate & { gap: number; agrees: boolean }) | { reason: string }>();
gives<F.Finding, { topic: string; text: string; values?: Numbers }>();
gives<
  F.Result,
  Point & {
    strategy: string;
    label: string;
    action: string;
    score: number;
    feasible: boolean;
    constraints: { metric: string; side: "min" | "max"; limit: number; met: boolean; binding: boolean }[];
    warnings: string[];
    policy?: { surplus: number; retention: number }[];
    verification?: Record<string, F.Verification>;
  }
>();
gives<
  F.Comparison,
  {
    schemaVersion: 1;
    results: F.Result[];
    best: number | null;
    objective: string;
    recommendation: string;
    findings: F.Finding[];
    warnings: string[];
  }
>();
gives<F.Curve, { strategy: string; label: string; points: (Point & { action: string })[] }>();
gives<F.Frontier, { schemaVersion: 1; x: string; y: string; curves: F.Curve[]; warnings: string[] }>();
type Input = Item<F.Sensitivity["inputs"]>;
type Shift = {
  value: number;
  best: string | null;
  parameters: F.Parameters;
  score: number;
  error: number;
  kept?: { score: number; feasible: boolean; loss: number };
};
gives<NonNullable<Input["low"]>, Shift>();
gives<Input, { input: string; label: string; unit: F.Unit; value: number; low?: Shift; high?: Shift }>();
gives<
  F.Sensitivity,
  {
    schemaVersion: 1;
    label: string;
    action: string;
    parameters: Quantity[];
    score: Quantity;
    change: number;
    held: string[];
    inputs: Input[];
    bootstrap?: {
      samples: number;
      seed: string;
      confidence: number;
      intervals: (Quantity & { low: number; high: number })[];
      held: string[];
      wins: { label: string; share: number }[];
    };
    findings: F.Finding[];
    warnings: string[];
  }
>();

// The study and its figures
type Axis = { label: string; unit: F.Unit; log?: boolean };
type Frame = { id: string; title: string; caption: string; x: Axis; y: Axis };
type Marks = { x: number; y: number; label: string }[];
type FigureOf<Kind> = Extract<F.Figure, { kind: Kind }>;
gives<FigureOf<"lines">, Frame & { series: unknown[]; marks?: Marks }>();
gives<Item<FigureOf<"lines">["series"]>, { label: string; entry?: number; style?: string; points: Points }>();
gives<
  FigureOf<"map">,
  Frame & {
    z: Axis;
    xs: number[];
    ys: number[];
    values: number[][];
    levels?: number[];
    diverging?: boolean;
    marks?: Marks;
  }
>();
gives<
  FigureOf<"fan">,
  Frame & { entry: number; times: number[]; quantiles: number[][]; paths: Points[]; group: string }
>();
includes<F.Figure["kind"], "lines" | "map" | "fan">();
gives<
  F.Study,
  {
    version: string;
    title?: string;
    currency?: string;
    unit?: string;
    modelType: F.ModelType;
    metrics: Record<string, F.Metric>;
    objective: { sense: Objective["sense"]; name: string; weights?: Numbers };
    options: unknown;
    document: Record<string, unknown>;
    tables: Record<string, Float64Array>;
    plugins: string[];
    comparison: F.Comparison;
    frontier?: F.Frontier;
    figures: (F.Figure & { topic: string })[];
    sensitivity?: F.Sensitivity;
    omissions: string[];
  }
>();
gives<
  F.Study["options"],
  { method: F.Method | "auto"; tolerance: number; seed: string; paths?: number; optimizer?: string }
>();

// Fits
gives<
  F.SizeFit,
  {
    distribution: string;
    aic: number;
    parameters: Numbers;
    standardErrors: Numbers;
    logLikelihood: number;
    mean: number;
    kolmogorovSmirnov: number;
    rejected: boolean;
    tail: number[];
  }
>();
gives<
  F.ClaimsFit,
  {
    schemaVersion: 1;
    count: number;
    claimRate?: number;
    claimRateStandardError?: number;
    threshold: number;
    years?: number;
    yearsBasis?: string;
    yearlyCounts?: { year: number; count: number }[];
    column?: string;
    dateColumn?: string;
    sheet?: string;
    currency?: string;
    leftOut: Record<"zero" | "negative" | "empty" | "totals" | "notes" | "belowThreshold", number>;
    observed: Record<"mean" | "sd" | "min" | "median" | "max", number>;
    tail: { amount: number; observed: number }[];
    fits: F.SizeFit[];
    best: number;
    recommended: string;
    unfitted: { distribution: string; reason: string }[];
    warnings: string[];
  }
>();

// @ts-expect-error The checks must be real ones, which miss an optional field.
gives<F.Finding, { topic: string; gone?: string }>();
// @ts-expect-error They must also notice a narrower input.
takes<F.Layer, { from: number | string; to: number; share: number }>();
