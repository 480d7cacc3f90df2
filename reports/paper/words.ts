// The case for the advice, in sentences: its leeway, its gain and its reasons.

import { aboutInWords } from "../../src/study/about.js";
import { changeInWords } from "../../src/study/advice/programmes.js";
import type { Board } from "../../src/study/board/board.js";
import { ABOUT_AS_GOOD } from "../../src/study/board/leeway.js";
import { capitalized, percent, roundMoney, showNumber, unitName } from "../../src/study/format.js";
import { parameterName, plainName } from "../../src/study/names.js";
import type { Finding, Result } from "../../src/study/results.js";
import type { Study } from "../../src/study/study.js";
import { counted } from "../../src/wording.js";
import { isOneMetric, scoreOf } from "../tables/table.js";
import { plainFigures, type Sentence, within } from "./text.js";

/** These reasons are told among the doubts. */
export const DOUBTING = ["recapitalization", "tail"];

/** A curve is level with today's risk up to this factor, and markedly above a point by this share of the gain. */
const [SAME_RISK, MARKED] = [1.02, 0.1];

/** The words that the reasons may take on the first page. */
const FIRST_PAGE = 60;

/** "the limit" or "the limits", if there is any. */
function theLimits({ constraints: { length } }: Result): string | false {
  return length > 0 && `the limit${length > 1 ? "s" : ""}`;
}

export function topic({ comparison }: Study, name: string): Finding | undefined {
  return comparison.findings.find((finding) => finding.topic === name);
}

export function leewayInWords(study: Study, { leeway, adopted }: Board): Sentence {
  const ranges = leeway.map(({ name, unit, low, high, ofRequirement }) => {
    const [from, to] = [low, high].map((end) => (unit === "share" ? percent(end, 4) : showNumber(end)));
    const noun =
      ofRequirement && name === "level"
        ? "solvency ratio"
        : name.endsWith(".limit")
          ? `limit on ${name.split(".")[0]}`
          : parameterName(name);
    return `any ${noun} from ${from} to ${to} ${unitName(unit, study)}`.trim();
  });
  const limits = theLimits(adopted);
  return (
    ranges.length > 0 &&
    `${capitalized(ranges.join(", or "))} comes within ${percent(ABOUT_AS_GOOD)} of the best${limits ? ` and keeps ${limits}` : ""}.${leeway.length === 1 && leeway[0].name === "level" ? " Higher is safer." : ""}`
  );
}

/** The gain over today's policy, and how much of it is bought with risk. */
export function gainInWords(study: Study, board: Board): Sentence[] {
  const { gain, today } = board;
  if (!gain || !today) return [];
  const { unit } = scoreOf(study);
  const { total, error, atTodaysRisk: safe, hoard } = gain;
  // Parts have the decimals of their whole, so that they add up, and no more than the two scores show.
  const place = (size: number) => Math.floor(Math.log10(Math.abs(size)));
  const step = 10 ** Math.min(place(total) - 1, Math.max(place(total), place(today.score)) - 2);
  const round = (size: number) => Math.round(size / step) * step;
  const amount = (size: number) =>
    unit === "share"
      ? `${showNumber(100 * round(size), 3)} points`
      : `${showNumber(round(size), 3)} ${unitName(unit, study)}`.trim();
  const share = (size: number) =>
    unit !== "share" && today.score > 0 && size < 10 * today.score ? ` (${percent(size / today.score)})` : "";
  const name = plainName(scoreOf(study)).toLowerCase();
  if (!today.feasible) {
    const outcome =
      Math.abs(total) <= error
        ? "costs nothing"
        : `${total > 0 ? "also gains" : "costs"} ${amount(Math.abs(total))}${share(Math.abs(total))}`;
    return [`Today's policy misses a limit. Meeting it ${outcome} in ${name}.`];
  }
  const split =
    safe !== undefined &&
    (round(safe) >= round(total)
      ? "None of it comes from taking more risk."
      : round(safe) === 0
        ? "All of it comes from taking more risk: no listed strategy gains at today's."
        : `Of that, ${amount(safe)} can be had at today's risk, and ${amount(round(total) - round(safe))} comes from taking more.`);
  const ended =
    hoard?.gain && hoard.top !== undefined
      ? ` Just paying out all above ${roundMoney(hoard.top, study)} would gain ${amount(hoard.gain)}, and against that policy the gain is only ${percent((total - hoard.gain) / Math.abs(today.score + hoard.gain))}.`
      : "";
  const hoarding =
    hoard &&
    `Today's policy hoards capital for ever${Number(hoard.gain) > total / 2 ? ", and ending that is most of the gain" : ""}.${ended}`;
  return [`The gain in ${name} is ${amount(total)}${share(total)}.`, split, saferInWords(board), hoarding];
}

/** What safety costs, or what a little less would buy. */
function tradeOffInWords(study: Study, { adopted }: Board): Sentence {
  const { values, action } = topic(study, "trade-off") ?? {};
  const { shareGivenUp: share, lifetime, dividendMaximum: most } = values ?? {};
  const paid = study.metrics[study.tradeOff?.[1] ?? ""];
  if (!paid || !(share >= ABOUT_AS_GOOD / 2)) return undefined;
  const name = plainName(paid).toLowerCase();
  if (most === undefined) {
    const now = adopted.metrics.lifetime ? ` from ${aboutInWords(adopted.metrics.lifetime.value, "years")}` : "";
    const how = action && !adopted.renewal ? `: ${plainFigures(action)}` : "";
    return `Giving up ${percent(share)} of the ${name} would take the expected life${now} to ${aboutInWords(lifetime, "years", {})}${how}.`;
  }
  const limits = theLimits(adopted);
  return `${limits ? `Without ${limits}` : "With no other aim"}, the ${name} could reach ${roundMoney(most, study)}.`;
}

/** The policy behind the gain at today's risk. */
function saferInWords({ gain, adopted }: Board): Sentence {
  if (!gain?.safer) return undefined;
  const { taken, rule, label } = gain.safer;
  const change = taken && adopted.renewal && changeInWords(adopted.renewal.taken, taken);
  const isSame = taken?.toSorted().join() === adopted.renewal?.taken.toSorted().join();
  const cover = change ? `, ${isSame ? "with the same quotes" : change}` : "";
  return `At today's risk, the rule would be to ${plainFigures(rule)}${cover || (label === adopted.label ? "" : ` (${label})`)}.`;
}

/** The plot has one risk, and on that alone a curve may promise more than can be had at all of today's. */
export function belowCurveInWords({ frontier, metrics }: Study, { gain, today }: Board): Sentence {
  const life = today?.metrics.lifetime?.value;
  if (!frontier || !today || !life || gain?.atTodaysRisk === undefined || metrics[frontier.x].better !== "lower")
    return undefined;
  const [risk, value] = [frontier.x, frontier.y].map((name) => today.metrics[name]?.value);
  const promised = frontier.curves
    .flatMap(({ points }) => points)
    .some(
      ({ metrics: { [frontier.x]: x, [frontier.y]: y } }) =>
        x.value <= SAME_RISK * risk && y.value - value > Number(gain.atTodaysRisk) + MARKED * gain.total,
    );
  return (
    promised &&
    `The curve passes above today's policy, but it shows only one risk. To be as safe as today, a rule must also keep today's other chances of a bad year, and its expected life (${aboutInWords(life, "years", {})}).`
  );
}

function aimInWords(study: Study, { adopted }: Board): string {
  const limits = theLimits(adopted);
  const score = scoreOf(study);
  const most = study.objective.sense === "minimize" ? "lowest" : score.unit === "years" ? "longest" : "highest";
  return isOneMetric(study.objective.weights)
    ? `The aim is the ${most} ${plainName(score).toLowerCase()}${limits ? ` within ${limits}` : ""}.`
    : `The aim is to ${study.comparison.objective}.`;
}

/** The reasons that belong to this model, and the price of safety, for the first page and the second. */
export function reasonsInWords(study: Study, board: Board): [first: Sentence[], second: Sentence[]] {
  const own = board.reasons.filter((reason) => !DOUBTING.includes(reason.topic)).map(({ text }) => plainFigures(text));
  const [aim, price] = [aimInWords(study, board), tradeOffInWords(study, board)];
  if (board.gain) return [gainInWords(study, board), [aim, ...own, price]];
  const first = within(FIRST_PAGE, own.length > 0 ? own : [price]);
  return [first, [aim, ...own, price].filter((text) => !first.includes(text || ""))];
}

/** Whether the best programme stands out from the next. */
export function programmesInWords({ adopted: { renewal } }: Board): Sentence {
  if (!renewal?.nextBest.length) return undefined;
  const tied = renewal.nextBest.filter(({ gap, error }) => gap <= error);
  const field = `This is the best of ${renewal.exhaustive ? "the " : ""}${counted(renewal.tried, "programme")}${renewal.exhaustive ? " possible" : " tried"}`;
  const next = changeInWords(renewal.taken, (tied[0] ?? renewal.nextBest[0]).taken);
  if (tied.length === 0) return `${field}. The next best is the one ${next}.`;
  return `${field}, but the data cannot tell it from the one ${next}${tied.length > 1 ? `, or from ${counted(tied.length - 1, "other")} in the appendix` : ""}.`;
}
