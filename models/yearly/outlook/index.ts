// The projection and the stressed years of one result.

import type { Method } from "../../../src/contracts/estimate.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import type { Outlook, Projection, Stress, YearFigures } from "../../../src/study/outlook.js";
import { longestReturnPeriod } from "../book.js";
import type { Yearly } from "../model.js";
import { Motion } from "../motion.js";
import { riskOf } from "../requirement.js";
import { isMarkov, keeper, requirementOf, tieOf, today } from "../year-end.js";
import { chainForecaster } from "./by-chain.js";
import { pathForecaster } from "./by-paths.js";
import { type Course, combined, type Figures, type Position, QUANTILES, YEARS } from "./course.js";

const RETURN_PERIODS = [20, 50, 200];

function ratioOf({ capitalRequirement: required }: Yearly, capital: number): { solvencyRatio?: number } {
  return required ? { solvencyRatio: capital / required } : {};
}

/** A course from year 1 on, in the money of each year. */
function projectionOf(model: Yearly, course: Course, method: Method): Projection {
  const required = model.capitalRequirement;
  const sizeIn = (year: number): number => new Motion(model).size ** year;
  function inMoney(figures: Figures, year: number): Figures {
    const { capital, dividend, injection } = figures;
    const size = sizeIn(year);
    return {
      ...figures,
      capital: capital.map((amount) => size * amount),
      dividend: size * dividend,
      injection: size * injection,
    };
  }
  const ratios = ({ capital }: Figures): Pick<YearFigures, "solvencyRatio"> =>
    required ? { solvencyRatio: capital.map((amount) => amount / required) } : {};
  const largest = (all: Figures[]): Figures => combined(all, (errors) => Math.max(...errors));
  return {
    method,
    years: course.map(({ value }, place) => ({
      year: place + 1,
      ...(required !== undefined && { requirement: required * sizeIn(place + 1) }),
      minimum: model.minimumCapital * sizeIn(place + 1),
      ...inMoney(value, place + 1),
      ...ratios(value),
    })),
    error: {
      ...largest(course.map(({ error }, place) => inMoney(error, place + 1))),
      ...ratios(largest(course.map(({ error }) => error))),
    },
  };
}

/** A year whose end is given. */
function sureYear(model: Yearly, { surplus, kept }: Position): Course[number] {
  const value = {
    capital: QUANTILES.map(() => kept),
    dividend: Math.max(0, surplus - kept),
    injection: Math.max(0, kept - surplus),
    breach: Number(surplus + tieOf(model) < requirementOf(model)),
    noDividend: Number(kept >= surplus),
    ruined: 0,
  };
  return { value, error: combined([value], () => 0) };
}

export function outlookOf({ plans, request }: AnalysisContext<"yearly">, entry: number): Outlook | undefined {
  const { model, policy } = plans[entry];
  const [keep, motion] = [keeper(model, policy), new Motion(model)];
  const start = keep(today(model));
  if (Number.isNaN(start)) return undefined;
  const longest = longestReturnPeriod(model);
  const shocks = RETURN_PERIODS.filter((years) => years <= longest).map((returnPeriod) => {
    // On a table this is the best of the years that are as rare, and so the worst of 20 is the 1-in-20 year.
    const result = 0 - riskOf(model, { confidence: 1 - (1 - 1e-9) / returnPeriod, riskMeasure: "var" });
    const surplus = motion.surplus(start, result);
    const lastDividend = Math.max(0, model.surplus - start) / motion.size;
    const kept = keep({ surplus, profit: motion.profit(start, surplus), lastDividend, year: 1 });
    return { returnPeriod, result, year: 1, surplus, kept };
  });
  const survived = shocks.filter(({ kept }) => !Number.isNaN(kept));
  const positions = [{ year: 0, surplus: model.surplus, kept: start }, ...survived];
  const forecaster = isMarkov(policy)
    ? chainForecaster(model, policy, positions)
    : pathForecaster(model, policy, positions, request);
  const [usual, ...stressed] = forecaster.courses();
  const capital = Math.max(start, requirementOf(model));
  const short = survived.filter(({ surplus, kept }) => Math.max(surplus, kept) + tieOf(model) < capital);
  const recoveries = short.length > 0 ? forecaster.recoveries(short, capital) : [];
  const atOnce = { capital, within: new Array(YEARS.projected).fill(1), error: 0, median: 0, likely: 0 };
  const stresses = shocks.map((shock): Stress => {
    const { returnPeriod, result, surplus } = shock;
    const stress = { returnPeriod, result, surplus: surplus * motion.size, ...ratioOf(model, surplus) };
    if (!survived.includes(shock)) return stress;
    const course = [sureYear(model, shock), ...stressed[survived.indexOf(shock)]];
    return {
      ...stress,
      projection: projectionOf(model, course, forecaster.method),
      recovery: recoveries[short.indexOf(shock)] ?? atOnce,
    };
  });
  return {
    quantiles: QUANTILES,
    today: { capital: start, ...ratioOf(model, start) },
    projection: projectionOf(model, usual, forecaster.method),
    stresses,
    yearsWithoutDividend: forecaster.yearsWithoutDividend(),
  };
}
