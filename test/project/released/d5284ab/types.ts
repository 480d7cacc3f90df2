// The types that this release added, and the fields that it added to the earlier ones.
import type * as F from "finetti";
import { calls, gives, type Item, includes, takes } from "../type-checks.js";

type Numbers = Record<string, number>;

// Functions
calls<typeof F.renderReport, (data: F.Study) => Promise<string>>();
calls<typeof F.renderWorkbook, (data: F.Study) => Promise<Uint8Array>>();
calls<typeof F.capitalParameter, (model: F.Yearly) => F.Parameter>();
calls<typeof F.payoutParameter, (model: F.Yearly) => F.Parameter>();

// Options
type Done = { output: unknown; spent?: number };
type Batch = {
  document: Record<string, unknown>;
  tables: Record<string, Float64Array>;
  settings: object;
  calls: { task: string; input: unknown }[];
};
interface Pool {
  (batch: Batch, runHere: (index: number, tick: () => void) => Done, take: (done: Done) => void): void;
  hasPlugins?: boolean;
}
takes<F.StudyOptions, { pool?: Pool }>();
takes<
  F.FitOptions,
  {
    groupBy?: string;
    combine?: "sum" | "last";
    inflation?: number;
    periods?: number;
    weightColumn?: string;
    signed?: boolean;
    cap?: number;
    tailAbove?: number;
    dispersedModel?: string;
  }
>();

// Models
type Price = { loading: number } | { premium: number };
type ExcessOfLoss = {
  retention: number;
  limit: number;
  reinstatements: number;
  reinstatementPremium: number;
  aggregateDeductible: number;
  price: Price;
};
type Treaty = { covers: { probability: number; layers: F.Layer[] }[]; perClaim?: ExcessOfLoss };
type Recapitalization = Record<"trigger" | "target" | "limit" | "cost" | "fixedCost", number>;
type Firm = {
  type: "yearly";
  surplus: number;
  minimumCapital: number;
  interest: number;
  lastDividend: number;
  layers: ExcessOfLoss[];
  cover?: Treaty & { price: Price | { commission: number } };
  recapitalization?: Recapitalization;
};
type OfResult = Firm & { result: F.Distribution };
type OfLoss = Firm & { premium: number; expenses: number; loss: F.Distribution };
includes<F.ModelType, "yearly">();
includes<F.Yearly, OfResult | OfLoss>();
includes<F.ModelOf<"yearly">, F.Yearly>();
gives<F.Yearly, OfResult | OfLoss>();
gives<F.Recapitalization, Recapitalization>();
takes<F.Recapitalization, Recapitalization>();
gives<F.Group, F.ModelOf<"compound-poisson-group">>();
gives<F.BrownianPair, F.ModelOf<"brownian-pair">>();
gives<F.SharedClaims, F.ModelOf<"shared-claims">>();
gives<F.Distribution, { min: number }>();
type Spec = F.Distribution["spec"];
includes<
  Spec,
  | { kind: "normal"; mean: number; sd: number }
  | { kind: "generalized-pareto"; shape: number; scale: number; location: number }
  | { kind: "tail"; of: Spec; above: number; shape: number; scale: number }
  | { kind: "layered"; of: Spec; layers: { from: number; to: number; share: number }[] }
  | { kind: "sum"; parts: Spec[]; points?: number }
>();
gives<Extract<Spec, { kind: "compound" }>, { claimRate: number; dispersion?: number }>();
gives<Extract<Spec, { kind: "empirical" }>, { values: ArrayLike<number>; weights?: ArrayLike<number> }>();

// Policies
type YearEnd = Record<"surplus" | "profit" | "lastDividend" | "year", number>;
type Rule = (state: YearEnd) => number;
gives<F.YearEnd, YearEnd>();
includes<F.DividendRule, Rule>();
takes<
  F.DeclaredRule,
  { dividend: Rule; reads?: (keyof YearEnd)[]; knots?: Record<"surplus" | "profit" | "at", number>[] }
>();
includes<F.PolicyOf<"yearly">, F.DividendRule | F.DeclaredRule>();
takes<F.AnnualTreaty, Treaty>();
gives<F.AnnualTreaty, Treaty>();
takes<F.GroupPolicy, { levels: number[]; exchange: boolean }>();
takes<F.TransferPolicy, { driftWhenLower: number; driftWhenHigher: number }>();
takes<F.SharePolicy, { retained: number }>();

// Plug-ins
type Chosen = { level: number };
type Parameter = {
  unit: F.Unit;
  min: number;
  max: number;
  default?: number;
  why?: string;
  kinks?: number[];
  smallKinks?: ArrayLike<number>;
};
takes<F.Parameter, Parameter>();
gives<F.Parameter, Parameter>();
takes<
  Extract<NonNullable<F.Strategy["terms"]>[string], { min: number }>,
  { min: number; max: number; quoted?: boolean }
>();
takes<
  F.Contained<"yearly", Chosen>,
  {
    strategy: F.Strategy;
    values: (
      simpler: Record<string, number | number[] | string>,
      model: F.Yearly,
    ) => Partial<Chosen> | Partial<Chosen>[];
  }
>();
includes<F.Strategy<"yearly", Chosen>["contains"], F.Contained<"yearly", Chosen>[]>();

// Scenarios
gives<F.Scenario, { placeholders?: string[]; catalog: { models: { type: F.ModelType }[] } }>();
gives<Item<F.Scenario["entries"]>, { attachments: unknown[]; current?: boolean }>();
gives<
  Item<Item<F.Scenario["entries"]>["attachments"]>,
  {
    key: string;
    name: string;
    parameters: object;
    given: Record<string, number | { min?: number; max?: number }>;
    terms: Record<string, number | string>;
    idle?: Numbers;
  }
>();
gives<
  F.Metric,
  { label: string; onRequest?: boolean; logarithmic?: boolean; simulated?: boolean; complement?: string; noun?: string }
>();

// Results
type Opening = { dividend: number; injection?: number; transfer?: number; windsUp?: boolean };
type DueToday = { dividend: number; injection: number; windsUp: boolean; firms?: Opening[] };
type EarlyRuin = { ruinWithinOneYear?: F.Estimate; ruinWithinTenYears?: F.Estimate };
gives<F.Result, { roundedParameters?: F.Parameters; current?: boolean; earlyRuin?: EarlyRuin; dueToday?: DueToday }>();
gives<NonNullable<F.Result["earlyRuin"]>, EarlyRuin>();
gives<NonNullable<F.Result["dueToday"]>, DueToday>();
gives<Item<NonNullable<F.Result["dueToday"]>["firms"]>, Opening>();
gives<Item<F.Curve["points"]>, { roundedParameters?: F.Parameters }>();
gives<Item<F.Sensitivity["inputs"]>, { ofClaims?: boolean }>();
gives<NonNullable<F.Sensitivity["bootstrap"]>, { drawsRate?: boolean; refitsTail?: boolean }>();
gives<
  F.Study,
  {
    modelTitle?: string;
    tradeOff?: [string, string];
    inputNames?: object;
    premiums?: Numbers;
    placeholders?: string[];
    assumptions?: unknown[];
    modelRisk?: object;
    doubts?: F.Finding[];
  }
>();
gives<
  Item<F.Study["assumptions"]>,
  { topic: string; place?: string; text: string; verdict?: { holds: boolean; text: string } }
>();

// Fits
type ThresholdFit = Record<"above" | "count" | "meanExcess" | "shape" | "scale", number> & {
  standardErrors: { shape: number; scale: number };
  andersonDarling?: number;
  rejected: boolean;
};
gives<
  F.ClaimsFit,
  {
    cap?: number;
    censored?: number;
    priceYear?: number;
    partialYears?: number[];
    dispersion?: number;
    trend?: Record<"claimRate" | "year" | "growth" | "dispersion", number> & { significant: boolean };
    checks: { topic: string; holds: boolean; text: string }[];
    doubts?: unknown[];
    paretoTail?: unknown;
    advice: string;
  }
>();
gives<NonNullable<F.ClaimsFit["paretoTail"]>, ThresholdFit & { basis: string; byThreshold: ThresholdFit[] }>();
gives<
  Item<F.ClaimsFit["doubts"]>,
  { option: string; choices: (string | number)[]; taken?: string | number; row?: number; message: string }
>();
