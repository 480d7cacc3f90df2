import type { Analysis } from "../../../src/study/analysis.js";
import type { Opening } from "../../../src/study/results.js";
import type { DividendPolicy } from "../dividend-policy.js";
import { treatyFigures } from "../dynamic-treaty/analysis/figures.js";
import { treatyFindings } from "../dynamic-treaty/analysis/findings.js";
import type { OneFirm } from "../model.js";
import { regionAt, regionsOf } from "../regions.js";
import type { RetentionPolicy } from "../treaty.js";
import { ceilingFindings } from "./ceiling.js";
import { pathFigures } from "./paths.js";
import { ruinOverTime, ruinWithin } from "./ruin-over-time.js";

/** The lump sum of time 0. A diffusion that is paid down to 0 ends there, and any firm does that cannot rise from 0. */
export function opening(model: OneFirm, policy: DividendPolicy | RetentionPolicy): Opening[] {
  if (!("zones" in policy)) return [];
  const regions = regionsOf(model, policy);
  const { lump, target } = regions[regionAt(regions, model.surplus)];
  const kept = lump ? target : model.surplus;
  const [{ heading, equilibriumAtLow }] = regions;
  const ends = model.type === "brownian" ? model.surplus > 0 : heading <= 0 || equilibriumAtLow;
  return [{ dividend: model.surplus - kept, windsUp: kept === 0 && ends }];
}

export const brownianAnalysis: Analysis<"brownian"> = {
  opening,
  ruinWithin,
  figures: (context) => [...pathFigures(context), ...ruinOverTime(context)],
};

export const compoundPoissonAnalysis: Analysis<"compound-poisson"> = {
  findings: (context) => [...treatyFindings(context), ...ceilingFindings(context)],
  opening,
  ruinWithin,
  figures: (context) => [...treatyFigures(context), ...pathFigures(context), ...ruinOverTime(context)],
};
