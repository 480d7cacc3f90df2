// What must hold between the parts of any study of one firm that maximizes its score. Each check returns what does not.
import { reviseScenario } from "../../../src/scenario/revise.js";
import type { Scenario } from "../../../src/scenario/scenario.js";
import { optimize } from "../../../src/study/optimize/optimize.js";
import { shiftsOf } from "../../../src/study/sensitivity/words.js";
import type { Study } from "../../../src/study/study.js";

type Check = (study: Study, scenario: Scenario) => unknown[];

/** Searches at the test's tolerance, some on rough answers, agree to this share. */
const SLACK = 0.006;

const exceeds = (first: number, second: number, error = 0): boolean =>
  first > second + SLACK * Math.abs(second) + error;
const differs = (first: number, second: number, error = 0) =>
  exceeds(first, second, error) || exceeds(second, first, error);
const findingOn = ({ comparison, sensitivity }: Study, name: string) =>
  [...comparison.findings, ...(sensitivity?.findings ?? [])].find(({ topic }) => topic === name);
const chosenIn = ({ comparison: { results, best } }: Study) => (best === null ? undefined : results[best]);
const errorOf = ({ objective }: Study, { metrics }): number => metrics[Object.keys(objective.weights)[0]].error;

const words: Check = ({ comparison, sensitivity, doubts = [], assumptions = [], omissions }) =>
  [
    comparison.recommendation,
    ...comparison.results.flatMap(({ action, warnings }) => [action, ...warnings]),
    ...[...comparison.findings, ...(sensitivity?.findings ?? []), ...doubts, ...assumptions].map(({ text }) => text),
    ...omissions,
  ].map(
    (text) =>
      /NaN|undefined|\bnull\b|\[object|Infinity|\bfalse\b| {2}|\.\.| [,.]/.test(text) && `a garbled text: ${text}`,
  );

const limits: Check = ({ comparison: { results } }) =>
  results.flatMap(({ label, metrics, constraints, feasible }) => [
    feasible !== constraints.every(({ met }) => met) && `${label} is marked otherwise than its constraints`,
    ...constraints.map(({ metric, side, limit, met }) => {
      const { value, error } = metrics[metric];
      const miss = side === "max" ? value - limit : limit - value;
      return (met ? miss > error + 1e-9 * limit : miss < 0) && `${label} has ${metric} ${value} against ${limit}`;
    }),
  ]);

const ranking: Check = (study) => {
  const [{ results, recommendation }, chosen] = [study.comparison, chosenIn(study)];
  const feasible = results.filter((result) => result.feasible);
  if (!chosen) return [feasible.length > 0 && "nothing is recommended, though a result is feasible"];
  const [current, gain] = [results.find((result) => result.current), findingOn(study, "current-policy")?.values.gain];
  const gap = findingOn(study, "runner-up")?.values.gap;
  const ceiling = findingOn(study, "ceiling")?.values;
  return [
    !chosen.feasible && "the recommendation is infeasible",
    // Optional quotes are named in a sentence of their own, after the rule.
    !(chosen.renewal
      ? chosen.action.endsWith(recommendation.split(` (${chosen.label})`)[0].slice(1)) &&
        chosen.renewal.taken.every(
          (label) => recommendation.includes(`"${label}"`) || /Keep today's/.test(recommendation),
        )
      : recommendation.toLowerCase().includes(chosen.action.toLowerCase())) &&
      "the recommendation is not the best result's rule",
    !study.board.adopted.feasible && "the round rule misses a limit",
    exceeds(chosen.score, study.board.adopted.score, 0.006 * Math.abs(chosen.score)) && "the round rule loses too much",
    study.board.gain?.atTodaysRisk > study.board.gain?.total && "the gain at today's risk exceeds the whole",
    feasible.some((other) => exceeds(other.score, chosen.score, errorOf(study, other))) && "a feasible result beats it",
    current && !(Math.abs(gain - (chosen.score - current.score)) < 1e-6) && "the gain is not that on today's policy",
    gap !== undefined &&
      !feasible.some(({ score }) => Math.abs(chosen.score - score - gap) < 1e-6) &&
      "no result is the runner-up",
    exceeds(chosen.score, ceiling?.ownersValue ?? ceiling?.dividends ?? Infinity, ceiling?.error) &&
      "it beats the ceiling",
    findingOn(study, "infeasible") && feasible.length === results.length && "a feasible result is called infeasible",
  ];
};

const chances: Check = ({ comparison: { results } }) =>
  results.flatMap(({ label, metrics, earlyRuin, verification = {} }) => {
    const all = { ...metrics, ...earlyRuin };
    const below = (first: string, second: string) =>
      all[first] &&
      all[second] &&
      exceeds(all[first].value, all[second].value, all[first].error + all[second].error + 1e-9) &&
      `${label} has ${first} ${all[first].value} above ${second} ${all[second].value}`;
    return [
      below("ruinWithinOneYear", "ruinProbabilityByHorizon"),
      below("ruinProbabilityByHorizon", "ruinWithinTenYears"),
      below("ruinWithinTenYears", "ruinProbability"),
      below("ruinWithinOneYear", "worstYearRuinProbability"),
      below("worstYearRuinProbability", "yearlyRuinProbability"),
      below("yearlyRuinProbability", "yearlyBreachProbability"),
      all.yearlyRuinProbability &&
        all.lifetime &&
        exceeds(
          1 / (all.lifetime.value + all.lifetime.error),
          all.yearlyRuinProbability.value,
          all.yearlyRuinProbability.error + 1e-9,
        ) &&
        `${label} has a shorter life than its worst year allows`,
      ...Object.entries(verification).map(
        ([name, check]) => "gap" in check && Math.abs(check.gap) > 5 && `a second engine disputes ${name} of ${label}`,
      ),
    ];
  });

/** With the capital that is said to be short the limits can be met, and with clearly less they cannot. */
const shortfall: Check = (study, scenario) => {
  const missing = findingOn(study, "shortfall")?.values.shortfall;
  if (missing === undefined || chosenIn(study)) return [];
  const isMetWith = (more: number) =>
    optimize(reviseScenario(scenario, { "model.surplus": scenario.model.surplus + more }), {
      tolerance: study.options.tolerance,
    }).best !== null;
  return [
    !isMetWith(1.01 * missing) && "the shortfall is not enough",
    isMetWith(0.8 * missing) && "less than the shortfall is enough",
  ];
};

const quotes: Check = ({ comparison: { quotes: all = [], best } }) =>
  all.flatMap(({ label, entry, verdict, price, breakEvenPrice, note, chanceHit, chanceUsedUp }) => {
    const isBought = verdict === "buy" || verdict === "keep";
    const isAgainst = isBought
      ? exceeds(price, breakEvenPrice, 0.02 * price)
      : exceeds(breakEvenPrice, price, 0.02 * price);
    return [
      isBought && entry !== best && `${label} is bought by a strategy that is not recommended`,
      verdict &&
        isAgainst &&
        !note &&
        `${label} has the verdict ${verdict} at ${price}, and breaks even at ${breakEvenPrice}`,
      exceeds(chanceUsedUp, chanceHit) && `${label} is used up more often than it is hit`,
    ];
  });

/** The ways in which a rise cannot harm the owners, and cannot help them. */
const [HELPS, HARMS] = [
  /(surplus|expectedResult|drift|model.*\.(premium|loading))$/,
  /(discount|expenses|quotedPrices|strategies.*premium)$/,
];

const tornado: Check = (study) => {
  const { sensitivity } = study;
  if (!sensitivity) return [chosenIn(study) && study.omissions.length === 0 && "the tornado is missing without a word"];
  const [base, moves] = [sensitivity.score.value, shiftsOf(sensitivity)];
  const falls = moves.filter(({ shift }) => shift.best !== null).map(({ shift }) => base - shift.score);
  const stated = findingOn(study, "worst-change")?.values?.fall;
  const text = findingOn(study, "sensitivity")?.text ?? "";
  return [
    base !== chosenIn(study).score && "the tornado starts from another score",
    stated !== undefined && differs(stated, Math.max(...falls)) && "the worst change is not the worst",
    text.includes("breaks a constraint") !==
      moves.some(({ shift }) => shift.best !== null && shift.kept?.feasible === false) &&
      "the tornado and its finding differ on a broken constraint",
    ...moves.flatMap(({ input: { input }, side, shift: { best, score, error, kept } }) => {
      const [helps, harms] = side === "up" ? [HELPS, HARMS] : [HARMS, HELPS];
      const margin = error + errorOf(study, chosenIn(study));
      return [
        helps.test(input) &&
          (best === null || exceeds(base, score, margin)) &&
          `${input} ${side} gives ${best && score} from ${base}`,
        harms.test(input) &&
          best !== null &&
          exceeds(score, base, margin) &&
          `${input} ${side} gives ${score} from ${base}`,
        kept?.feasible &&
          (best === null || exceeds(kept.score, score)) &&
          `keeping the rule beats the best after ${input} ${side}`,
      ];
    }),
  ];
};

const resamples: Check = (study) => {
  const { bootstrap } = study.sensitivity ?? {};
  if (!bootstrap) return [];
  const { wins, infeasible, keptFeasible, intervals, optima, samples } = bootstrap;
  return [
    Math.abs(wins.reduce((sum, { share }) => sum + share, infeasible) - 1) > 1e-9 && "the resamples do not add up",
    exceeds(keptFeasible, optima / samples) && "the rule is feasible more often than its strategy",
    exceeds(optima / samples, 1 - infeasible) && "an infeasible resample has an optimum",
    intervals.some(({ low, high }) => !(low <= high)) && "an interval is upside down",
    infeasible > 0 !== findingOn(study, "claims-data").text.includes("no strategy meets") &&
      "infeasible resamples go unsaid",
  ];
};

const CHECKS = [words, limits, ranking, chances, shortfall, quotes, tornado, resamples];

export function contradictionsIn(study: Study, scenario: Scenario): unknown[] {
  return CHECKS.flatMap((check) => check(study, scenario)).filter(Boolean);
}
