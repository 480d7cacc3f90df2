// The lines of the files and of the form, as a scenario's book.
import type { Answer, Answers, FileLine, Refuse, Replies, Typed } from "../../../src/study/form.js";
import { showNumber } from "../../../src/study/format.js";
import { tidy } from "../../../src/study/sensitivity/inputs.js";
import { fold, quoted } from "../../../src/wording.js";

export interface Line {
  name: string;
  year: { loss: object } | { result: object };
  /** Its own part of the premium, and the field that would state it. */
  premium?: Answer;
  premiumField?: string;
}

/** The risks that a claims file seldom holds, by their question, with their words and the names of lines that do. */
const RISKS = {
  attritional: { words: "attritional claims", names: /attrition|small|basic/i },
  reserves: { words: "reserves", names: /reserv|run.?off/i },
  investments: { words: "investments", names: /invest|market|asset/i },
};

/** A surplus that is this many times a year's amounts, or as small beside them, is likely in another unit. */
const UNIT_SLIP = 300;

const amountOf = (answer: Answer | undefined): number => Number(answer?.value ?? 0);

export const hasLoss = ({ year }: Line): boolean => "loss" in year;

function yearOf({ kind, law, claimRate, dispersion }: FileLine): Line["year"] {
  if (kind === "results") return { result: law };
  return { loss: kind === "losses" ? law : { distribution: "compound", claimRate, dispersion, claims: law } };
}

/** Typed losses are lognormal, and typed results normal. A loss ratio is on `premium`. */
function typedYear({ type, mean, sd, ratio, ratioSd }: Answers, premium: Answer | undefined): Line["year"] {
  if (type?.value === "result") return { result: { distribution: "normal", mean, sd } };
  const times = (share?: Answer) => share && { ...share, value: tidy(amountOf(share) * amountOf(premium)) };
  return { loss: { distribution: "lognormal", mean: mean ?? times(ratio), sd: sd ?? times(ratioSd) } };
}

function typedLines({ answers, items: { line: items = [] } }: Replies, refuse: Refuse) {
  const own = items.map(({ id, answers: terms }) => {
    const { name, premium, ratio } = terms;
    if (ratio && !premium) refuse(`${id}-premium`, "A loss ratio needs the line's premium.");
    const line = { name: String(name?.value), premium, premiumField: `${id}-premium`, year: typedYear(terms, premium) };
    return { ...line, field: `${id}-name` };
  });
  const risks = Object.keys(RISKS).flatMap((name) => {
    const [mean, sd, ratio, ratioSd] = ["Mean", "Sd", "Ratio", "RatioSd"].map((term) => answers[name + term]);
    if (ratio && !answers.premium) refuse(name, "Yearly results have no premium for a loss ratio. Type the amount.");
    const type = { field: name, value: name === "attritional" ? "amounts" : "result" };
    return mean || ratio
      ? { name, year: typedYear({ type, mean, sd, ratio, ratioSd }, answers.premium), field: name }
      : [];
  });
  return [...risks, ...own];
}

function checkUnits(files: FileLine[], surplus: number, refuse: Refuse): void {
  for (const field of new Set(files.flatMap(({ unitField }) => unitField ?? []))) {
    const size = files.reduce((sum, line) => sum + (line.unitField === field ? line.size : 0), 0);
    if (surplus === 0 || Math.max(surplus / size, size / surplus) < UNIT_SLIP) continue;
    const cause = `A year in the file comes to about ${showNumber(size, 2)}, and the surplus is ${showNumber(surplus)}`;
    refuse(field, `${cause}. Are they in one unit? Say the unit here.`);
  }
}

export function linesOf(files: FileLine[], replies: Replies, refuse: Refuse): Line[] {
  checkUnits(files, amountOf(replies.answers.surplus), refuse);
  const lines: Line[] = files.map((line) => ({
    name: line.name,
    year: yearOf(line),
    premium: replies.ofLines[line.name],
  }));
  for (const { field, ...line } of typedLines(replies, refuse)) {
    if (lines.some(({ name }) => fold(name) === fold(line.name)))
      refuse(field, `There is a line ${quoted(line.name)} already, and it would be counted twice.`);
    else lines.push(line);
  }
  return lines;
}

/** What the lines' own premiums leave of the firm's. It is earned by the lines of losses that have none. */
export function unsharedPremium(lines: Line[], { premium }: Answers): number {
  return (
    Number((amountOf(premium) - lines.reduce((sum, line) => sum + amountOf(line.premium), 0)).toPrecision(12)) || 0
  );
}

function sameYearsOf(files: FileLine[], { years }: Answers, refuse: Refuse): true | undefined {
  if (years?.value !== "same") return undefined;
  const counts = [...new Set(files.flatMap((line) => line.years ?? []))].map((count) => showNumber(count, 12));
  const remedy = "If they come from one run, give each its “Years simulated”. If not, they are independent.";
  if (counts.length > 1) refuse(years.field, `The files have ${counts.join(" and ")} years. ${remedy}`);
  return true;
}

/** The model's keys for the year. One line that nothing refers to needs no name. */
export function bookOf(lines: Line[], files: FileLine[], { answers, items }: Replies, refuse: Refuse) {
  const { premium, expenses } = answers;
  const { correlation = [], quote = [] } = items;
  const rest = unsharedPremium(lines, answers);
  const earner = lines.find((line) => hasLoss(line) && !line.premium);
  const isRounding = Math.abs(rest) <= 1e-9 * amountOf(premium);
  if (!isRounding && (rest < 0 || !earner)) {
    const sum = showNumber(amountOf(premium) - rest, 10);
    refuse("premium", `The lines' own premiums add up to ${sum}. Give that here, or correct theirs.`);
  }
  const isNamed = lines.length > 1 || correlation.length > 0 || quote.some((it) => it.answers.lines);
  if (!isNamed) return hasLoss(lines[0]) ? { premium, expenses, ...lines[0].year } : lines[0].year;
  const earned = (line: Line) => (line === earner && !isRounding ? { ...premium, value: rest } : line.premium);
  const stated = (line: Line) => ({ premium: earned(line)?.value === 0 ? undefined : earned(line), ...line.year });
  const correlations = correlation.map(({ answers: { first, second, value } }) => ({
    between: [first, second],
    value,
  }));
  return {
    expenses,
    sameYears: sameYearsOf(files, answers, refuse),
    lines: Object.fromEntries(lines.map((line) => [line.name, stated(line)])),
    correlations: correlations.length > 0 ? correlations : undefined,
  };
}

export function leftOutOf(answers: Answers): string[] {
  return Object.entries(RISKS).flatMap(([id, { words }]) => (answers[id]?.value === "out" ? words : []));
}

/** A risk is in the files where a line bears its name, or where one line is the firm's whole result. */
export function suggested(files: FileLine[]): Typed {
  const [first] = files;
  const isWhole =
    files.length === 1 && first.kind === "results" && /^(?:total |net )?(?:result|profit)s?$/i.test(first.name);
  const filed = Object.entries(RISKS).filter(([, { names }]) => isWhole || files.some(({ name }) => names.test(name)));
  return Object.fromEntries(filed.map(([id]) => [id, "filed"]));
}
