import { list, number, optional, text } from "../../src/fields/fields.js";
import type { Note } from "../../src/fields/notes.js";
import type { Output } from "../../src/fields/section.js";
import { InputError } from "../../src/input-error.js";
import {
  checkGains,
  interestKey,
  isPriced,
  premiumOf,
  priceKeys,
  requireFiniteMean,
  surplusKey,
} from "../../src/scenario/book.js";
import type { Sources } from "../../src/scenario/build-law.js";
import { buildLaw } from "../../src/scenario/build-law.js";
import { lawSchema } from "../../src/scenario/law-schema.js";
import type { Question } from "../../src/scenario/model-reader.js";
import type { Given } from "../../src/scenario/scenario.js";
import { listed, rounded } from "../../src/wording.js";
import { leftOutInWords } from "./assumptions.js";
import { lossOfLines, sizeOfYear } from "./book.js";
import { buildLines, linesKeys } from "./lines.js";
import type { Yearly } from "./model.js";
import { Motion } from "./motion.js";
import { solvencyKeys, solvencyTerms } from "./solvency-keys.js";

export const yearlyKeys = () => ({
  surplus: surplusKey(),
  ...solvencyKeys(),
  interest: interestKey(),
  ...priceKeys(),
  expenses: optional(number("the costs of a year, beside its loss; 0 by default", { min: 0 })),
  loss: optional(lawSchema("loss")),
  result: optional(lawSchema("result")),
  ...linesKeys(),
  lastDividend: optional(number("last year's dividend, for rules that read it; 0 by default", { min: 0 })),
  leftOut: optional(
    list(
      "the firm's risks that the model does not hold, for the advice to name",
      text("a risk, such as reserves"),
      0,
      20,
    ),
  ),
});

type Document = Output<ReturnType<typeof yearlyKeys>>;

const PATH = ["model"];
const WITHIN_HORIZON = /^(worstYearRuinProbability|ruinProbabilityByHorizon)$/;

export function buildYearly(document: Document, sources: Sources): Yearly | undefined {
  const { surplus, interest = 0, lastDividend = 0, expenses = 0 } = document;
  const firm = {
    type: "yearly" as const,
    surplus,
    ...solvencyTerms(document, sources.notes),
    interest,
    lastDividend,
    ...(document.leftOut && { leftOut: document.leftOut }),
    layers: [],
  };
  if (document.lines) {
    const [rival] = (["loss", "result", "premium", "loading"] as const).filter((key) => document[key] !== undefined);
    if (rival) {
      throw new InputError(
        `lines and ${rival} do not go together: each line has its own premium and loss, or result. Move ${rival} into a line.`,
        [...PATH, rival],
      );
    }
    const lines = buildLines(document, sources);
    const premium = Object.values(lines?.lines ?? {}).reduce(
      (sum, line) => sum + ("loss" in line ? line.premium : 0),
      0,
    );
    return lines && { ...firm, ...lines, premium, expenses, loss: lossOfLines(lines) };
  }
  const idle = (["correlations", "sameYears"] as const).find((key) => document[key] !== undefined);
  if (idle)
    throw new InputError(`${idle} says how lines depend on each other, and there are none. Add lines, or remove it.`, [
      ...PATH,
      idle,
    ]);
  if (document.result) {
    const parts = (["loss", "premium", "loading", "expenses"] as const).filter((key) => document[key] !== undefined);
    if (parts.length > 0) {
      throw new InputError(
        `result and ${listed(parts, "and")} do not go together: result is the whole year's profit, after premium, expenses and loss. Give result alone, or premium and loss without it.`,
        [...PATH, parts[0]],
      );
    }
    const result = buildLaw(document.result, [...PATH, "result"], sources);
    if (result) requireFiniteMean(result, "the value of dividends", [...PATH, "result"]);
    return result && { ...firm, result };
  }
  if (!document.loss) {
    throw new InputError(
      "the year is missing. Give premium and loss, or lines, or the profit as result: { distribution: normal, mean: 30, sd: 80 }.",
      PATH,
    );
  }
  const priced = isPriced(document, PATH, sources);
  const loss = buildLaw(document.loss, [...PATH, "loss"], sources);
  if (!loss || !priced) return undefined;
  requireFiniteMean(loss, "the expected profit", [...PATH, "loss"]);
  checkGains(loss, document.premium);
  return { ...firm, premium: premiumOf(document, 1, loss, PATH, "loss"), expenses, loss };
}

export function yearlyDoubts(model: Yearly, { basis, objective }: Question): Note[] {
  const { surplus, minimumCapital, interest, leftOut = [] } = model;
  const profit = "result" in model ? model.result.mean : model.premium - model.expenses - model.loss.mean;
  const size = sizeOfYear(model);
  const check =
    "result" in model
      ? "Check that gains are the positive amounts."
      : "Check that premium, expenses and loss are yearly and in one unit.";
  const doubts: (Note | false)[] = [
    leftOut.length > 0 && { path: [...PATH, "leftOut"], text: `the model ${leftOutInWords(leftOut)}` },
    surplus < minimumCapital && {
      path: [...PATH, "surplus"],
      text: `the surplus is below the minimum capital of ${rounded(minimumCapital)}, so without recapitalization the firm is ruined at once. The surplus is all the capital, the minimum included.`,
    },
    profit + Math.expm1(interest) * surplus <= 0 && {
      path: PATH,
      text: `the firm makes no profit: its expected result is ${rounded(profit)} a year. ${check}`,
    },
    surplus > 0 &&
      size > 1000 * surplus && {
        path: [...PATH, "surplus"],
        text: `a year's amounts, about ${rounded(size, 3)}, are over 1,000 times the surplus. Check that both are in one unit.`,
      },
    basis.horizon < 1 &&
      [...objective.score.metrics, ...objective.constraints.map(({ metric }) => metric)].some((name) =>
        WITHIN_HORIZON.test(name),
      ) && {
        path: ["horizon"],
        text: "the horizon is less than a year, and ruin comes only at a year's end, so the chance of ruin within it is 0 under any rule. Use yearlyRuinProbability, which needs no horizon.",
      },
  ];
  return doubts.filter((doubt) => doubt !== false);
}

/** Dividends that grow as fast as they are discounted have no value, and capital that earns the owners' own rate is never worth paying out. */
export function checkQuestion(model: Yearly, { basis, objective, entries, asStated }: Question): void {
  const { interest, growth = 0, tax } = model;
  const percent = (force: number): string => `${rounded(100 * asStated(force))}%`;
  if (growth >= asStated(basis.discount) * (1 - 1e-12)) {
    throw new InputError(
      `the growth, ${rounded(100 * growth)}%, is not below the discount, ${percent(basis.discount)}, so the dividends would be worth all but any amount. Give the growth that can last for ever, or raise the discount.`,
      [...PATH, "growth"],
    );
  }
  const bounded = (given: Given | undefined): boolean =>
    Array.isArray(given) ? given.every(bounded) : typeof given === "number" || Number(given?.max) < Infinity;
  const open = entries.some((entry) =>
    Object.keys(entry.strategy.parameters(model, basis)).some((name) => !bounded(entry.given[name])),
  );
  const forOwners =
    objective.sense === "maximize" &&
    objective.score.metrics.some((name) => name === "ownersValue" || name === "dividends");
  if (Number.isNaN(basis.discount) || new Motion(model).isImpatient(basis.discount) || !open || !forOwners) return;
  throw new InputError(
    `the interest, ${percent(interest)}, is not below the discount, ${percent(basis.discount)}${tax?.rate ? ", even after tax" : ""}, so there is no optimum: each dividend is worth more for being put off. Lower the interest or raise the discount, or fix the strategies' parameters.`,
    [...PATH, "interest"],
  );
}
