import type { Estimate } from "../src/contracts/estimate.js";
import type { Metric, Unit } from "../src/contracts/metric.js";
import { aboutInWords, aboutParts, supportedDigits } from "../src/study/about.js";
import { type Column, columnsOf } from "../src/study/advice/columns.js";
import { showNumber, unitName } from "../src/study/format.js";
import type { Result } from "../src/study/results.js";
import { percent, shiftsOf } from "../src/study/sensitivity/words.js";
import type { Study } from "../src/study/study.js";

/** One figure of the first screen, which reads "Lifetime: about 320 years", with a line beneath. */
export interface Tile {
  label: string;
  qualifier?: string;
  figure: string;
  unit: string;
  note: string;
}

const MOST_TILES = 4;
const isRuin = ({ name, about }: Column): boolean => about.unit === "share" && /ruin(?!Transform)|survival/i.test(name);

/** A chance that is lost in its own error is given by its upper bound. */
function parts({ value, error }: Estimate, unit: Unit, digits?: number) {
  if (unit !== "share" || !(error > 0 && value <= 2 * error)) return aboutParts(value, unit, digits);
  return { ...aboutParts(value + 2 * error, unit, 1), qualifier: "under" };
}

function inWords(estimate: Estimate, unit: Unit): string {
  return Object.values(parts(estimate, unit)).join(" ").trim();
}

/** Nothing, where the name says it all. */
export function meaningOf({ label, meaning }: Metric): string {
  return meaning === `chance of ${label.toLowerCase()}` ? "" : meaning;
}

/** The metric that the objective is, if it is just one. */
function soleMetric({ objective: { weights = {} }, metrics }: Study): Metric | undefined {
  const [[name, weight] = [], ...others] = Object.entries(weights);
  return name && weight === 1 && others.length === 0 ? metrics[name] : undefined;
}

/** The name and the unit of the objective's value. */
export function scoreOf(study: Study): Pick<Metric, "label" | "unit"> {
  return soleMetric(study) ?? { label: "Score", unit: "number" };
}

/** The objective gets the digits that survive the tornado's moves, and any other figure two. */
function scoreDigits({ sensitivity }: Study): number | undefined {
  if (!sensitivity?.inputs.length) return undefined;
  const { value } = sensitivity.score;
  return supportedDigits(value, Math.max(...shiftsOf(sensitivity).map(({ shift }) => Math.abs(shift.score - value))));
}

/** What is due follows from the rule, and so keeps its digits. A group's payments are told firm by firm instead. */
function dueTile(study: Study, { dueToday, metrics }: Result): Tile[] {
  if (dueToday?.firms || !(dueToday || metrics.dividends?.value > 0 || metrics.ownersValue)) return [];
  const { dividend = 0, injection = 0 } = dueToday ?? {};
  const amount = injection || dividend;
  if (amount === 0)
    return [{ label: "Due today", figure: "nothing", unit: "", note: "no lump sum to or from the owners" }];
  const note = injection > 0 ? "fresh capital from the owners" : "a dividend to the owners";
  return [{ label: "Due today", figure: showNumber(amount), unit: unitName("money", study), note }];
}

function gainTile(study: Study, chosen: Result, current: Result | undefined): Tile[] {
  const { gain, error = 0 } = study.comparison.findings.find(({ topic }) => topic === "current-policy")?.values ?? {};
  if (!current || gain === undefined) return [];
  const label = `${gain < -error ? "Given up against" : "Gain over"} today's policy`;
  if (Math.abs(gain) <= error)
    return [{ label, figure: "none", unit: "", note: current === chosen ? "this is today's policy" : "the two tie" }];
  const { label: name, unit } = scoreOf(study);
  const share = Math.abs(gain / current.score);
  const relative =
    unit !== "share" && current.score > 0 && share < 10
      ? `, which is ${percent(share)} ${gain > 0 ? "better" : "worse"}`
      : "";
  const reached = aboutInWords(chosen.score, unit, undefined, scoreDigits(study));
  const note = `${name.toLowerCase()} of ${reached}${relative}${current.feasible ? "" : "; today's policy misses a constraint"}`;
  return [{ label, ...aboutParts(Math.abs(gain), unit), unit: unitName(unit, study), note }];
}

/** What is due today, the gain over today's policy, the objective and the risk of ruin, as far as they apply. */
export function tilesOf(study: Study, chosen: Result): Tile[] {
  const current = study.comparison.results.find((result) => result.current);
  const columns = columnsOf([chosen], study.metrics);
  const aims = Object.keys(study.objective.weights ?? {});
  const limited = chosen.constraints.map(({ metric }) => metric);
  const named = (names: string[]) => names.flatMap((name) => columns.filter((column) => column.name === name));
  // The chance that is aimed at or limited is the one that the board has asked about.
  const [ruin] = [...named([...aims, ...limited, "ruinWithinTenYears"]), ...columns].filter(isRuin);
  const [oneYear] = named(["ruinWithinOneYear"]).filter((column) => column !== ruin);

  function tile(column: Column): Tile[] {
    const { about, estimateOf } = column;
    const [estimate, before] = [estimateOf(chosen), current !== chosen && current && estimateOf(current)];
    if (!estimate) return [];
    const first = column === ruin && oneYear?.estimateOf(chosen);
    const aside = before
      ? `today's policy: ${inWords(before, about.unit)}`
      : first && `${inWords(first, "share")} within a year`;
    const digits = about === soleMetric(study) ? scoreDigits(study) : undefined;
    const unit = Number.isFinite(estimate.value) ? unitName(about.unit, study) : "";
    const note = aside || meaningOf(about);
    return [{ label: about.label, ...parts(estimate, about.unit, digits), unit, note }];
  }
  const decisive = [...dueTile(study, chosen), ...gainTile(study, chosen, current)];
  // The gain's tile gives the objective's value. A limit on one year's ruin hides how the years add up.
  const told = current && current !== chosen && soleMetric(study) ? named(aims).filter((aim) => aim !== ruin) : [];
  const wanted = [
    ...named(aims).slice(0, 1),
    ...(ruin ? [ruin] : named(study.tradeOff ?? [])),
    ...named([...aims, ...limited, "ruinWithinTenYears"]),
  ];
  const ranked = new Set([...wanted, ...columns.filter((column) => !isRuin(column))]);
  return [...decisive, ...[...ranked].filter((column) => !told.includes(column)).flatMap(tile)].slice(0, MOST_TILES);
}
