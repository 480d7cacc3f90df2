// Reading the lines of business of a scenario, and how they depend on each other.

import type { Distribution } from "../../src/distributions/distribution.js";
import type { LawDocument } from "../../src/distributions/law-document.js";
import { flag, list, number, optional, text } from "../../src/fields/fields.js";
import { attempt } from "../../src/fields/notes.js";
import { requireOneWay } from "../../src/fields/one-way.js";
import { named, type Output, section } from "../../src/fields/section.js";
import { InputError, type Path } from "../../src/input-error.js";
import { LIMITS } from "../../src/limits.js";
import type { Correlation } from "../../src/reinsurance/book.js";
import { correlationRoot } from "../../src/reinsurance/years/copula.js";
import { checkGains, premiumOf, priceKeys, requireFiniteMean } from "../../src/scenario/book.js";
import { buildLaw, type Sources } from "../../src/scenario/build-law.js";
import { lawsIn } from "../../src/scenario/law-quantities.js";
import { lawSchema } from "../../src/scenario/law-schema.js";
import { fold, listed, quoted, suggestion } from "../../src/wording.js";
import type { LineOfBusiness, Lines } from "./model.js";

const lineKeys = () => ({
  ...priceKeys(),
  loss: optional(lawSchema("loss")),
  result: optional(lawSchema("result")),
});

export const linesKeys = () => ({
  lines: optional(
    named(
      "the lines of business by name, in place of premium, loss and result",
      section("a line: its premium and loss, or its result", lineKeys()),
      LIMITS.lines,
    ),
  ),
  sameYears: optional(flag("all the lines that have groupBy number the same years, whatever their file")),
  correlations: optional(
    list(
      "the correlations of a Gaussian copula on the lines' yearly totals",
      section("the correlation of two lines", {
        between: list("the two lines", text("the name of a line"), 2, 2),
        value: number("above 0 where their bad years go together", { min: -1, max: 1 }),
      }),
      0,
    ),
  ),
});

type Document = Output<ReturnType<typeof linesKeys>>;
type LineDocument = Output<ReturnType<typeof lineKeys>>;

const pathOf = (name: string): Path => ["model", "lines", name];

/** The line that a name stands for, in any case. */
export function lineNamed(name: string, names: string[], path: Path): string {
  const found = names.find((other) => fold(other) === fold(name));
  if (found) return found;
  throw new InputError(`there is no line ${quoted(name)}. ${suggestion(name, names)}`, path);
}

interface StatedLine {
  name: string;
  law: LawDocument;
  role: "loss" | "result";
  path: Path;
}

function statedLine(name: string, line: LineDocument): StatedLine {
  requireOneWay(line, [["loss"], ["result"]], pathOf(name));
  const price = (["premium", "loading"] as const).filter((key) => line[key] !== undefined);
  if (price.length > 1) requireOneWay(line, [["premium"], ["loading"]], pathOf(name));
  if (line.result && price.length > 0) {
    throw new InputError(
      `a result is the line's whole profit, so it takes no ${price[0]}. Give result alone, or premium and loss.`,
      [...pathOf(name), price[0]],
    );
  }
  const role = line.loss ? "loss" : "result";
  return { name, law: line[role] as LawDocument, role, path: [...pathOf(name), role] };
}

function fileOf({ file, sheet }: LawDocument): string {
  return `${String(file).replace(/^(\.[\\/])+/, "")}\n${fold(String(sheet ?? 1))}`;
}

/** The groups of lines that are read from one file, or that number the same years. */
function yearSharers(lines: StatedLine[], sameYears: boolean): StatedLine[][] {
  const read = lines.filter(({ law }) => law.file !== undefined);
  const numbered = new Set(read.flatMap(({ law }) => (sameYears && law.groupBy !== undefined ? fileOf(law) : [])));
  const groupOf = ({ law }: StatedLine): string => (numbered.has(fileOf(law)) ? "" : fileOf(law));
  const groups = [...new Set(read.map(groupOf))].map((group) => read.filter((line) => groupOf(line) === group));
  return groups.filter((group) => group.length > 1);
}

/** A file that two lines use in other ways than as their whole law leaves them independent, which may not be meant. */
function warnOfLostDependence(lines: StatedLine[], { notes }: Sources): void {
  const uses = lines.flatMap(({ name, law, path }) =>
    lawsIn(law, path).flatMap((use) => (use.law.file === undefined ? [] : { ...use, name, isWhole: use.law === law })),
  );
  for (const use of uses.filter(({ isWhole }) => !isWhole)) {
    const isClaimsList = use.path.includes("claims") && use.law.weightColumn === undefined;
    const other = uses.find(({ name, law }) => name !== use.name && fileOf(law) === fileOf(use.law));
    if (!other || isClaimsList || (!other.isWhole && uses.indexOf(other) > uses.indexOf(use))) continue;
    notes.warnings.push({
      path: use.path,
      text: `the line ${quoted(other.name)} reads the same file, but the two are taken as independent. If the same years or events hit both, make them one line, or give each a table of years as its whole law.`,
    });
  }
}

function checkKeepsYears({ name, law, path }: StatedLine, partner: StatedLine): void {
  const key = ["truncateAt", "truncateBelow", "tail", "capAt", "probabilityOfZero", "dropZeros"].find(
    (modifier) => law[modifier] !== undefined && law[modifier] !== false,
  );
  if (!key) return;
  throw new InputError(
    `the line ${quoted(name)} shares its years with ${quoted(partner.name)}, and ${key} would part them. Remove it, and change the amounts in the file instead.`,
    [...path, key],
  );
}

function buildLine(
  { name, law, role, path }: StatedLine,
  line: LineDocument,
  sources: Sources,
): LineOfBusiness | undefined {
  const built: Distribution | undefined = buildLaw(law, path, sources);
  if (!built) return undefined;
  requireFiniteMean(built, "the expected profit", path);
  if (role === "result") return { result: built };
  checkGains(built, line.loading === undefined ? 0 : undefined, pathOf(name));
  const premium = line.loading === undefined ? (line.premium ?? 0) : premiumOf(line, 1, built, pathOf(name), "loss");
  return { premium, loss: built };
}

function buildCorrelations(
  stated: NonNullable<Document["correlations"]>,
  names: string[],
  sharedYears: string[][],
): Correlation[] {
  const correlations: Correlation[] = [];
  for (const [index, { between, value }] of stated.entries()) {
    const path = ["model", "correlations", index];
    const [first, second] = between.map((name, side) => lineNamed(name, names, [...path, "between", side]));
    if (first === second) throw new InputError(`${quoted(first)} stands twice. Name two different lines.`, path);
    if (correlations.some((other) => other.between.includes(first) && other.between.includes(second))) {
      throw new InputError(`the correlation of ${quoted(first)} and ${quoted(second)} is given twice. Keep one.`, path);
    }
    for (const name of [first, second]) {
      const partner = sharedYears.find((group) => group.includes(name))?.find((other) => other !== name);
      if (!partner) continue;
      throw new InputError(
        `the line ${quoted(name)} shares its years with ${quoted(partner)}, so its dependence comes from its table, and it takes no correlation. Remove this one, or add the other line to that table.`,
        path,
      );
    }
    correlations.push({ between: [first, second], value });
  }
  const tied = [...new Set(correlations.flatMap(({ between }) => between))];
  if (correlationRoot(tied, correlations)) return correlations.filter(({ value }) => value !== 0);
  // The fewest lines that still contradict each other are the ones to name.
  const culprits = tied.reduce((left, name) => {
    const without = left.filter((other) => other !== name);
    return correlationRoot(without, correlations) ? left : without;
  }, tied);
  throw new InputError(
    `the correlations of ${listed(culprits.map(quoted), "and")} cannot all hold: their matrix is not positive semi-definite. Move them nearer to 0, or give the missing pairs, which count as 0.`,
    ["model", "correlations"],
  );
}

/** The lines that a scenario states, or undefined once their faults are noted. */
export function buildLines(document: Document, sources: Sources): Lines | undefined {
  const { lines: documents = {}, sameYears = false, correlations = [] } = document;
  const { notes } = sources;
  const names = Object.keys(documents);
  const stated = names.flatMap((name) => attempt(notes, pathOf(name), () => statedLine(name, documents[name])) ?? []);
  if (stated.length < names.length) return undefined;
  const groups = yearSharers(stated, sameYears);
  if (sameYears && stated.filter(({ law }) => law.groupBy !== undefined).length < 2) {
    const text = "it joins the lines that have groupBy, and fewer than two do. Give each the groupBy of its years.";
    notes.warnings.push({ path: ["model", "sameYears"], text });
  }
  for (const group of groups) {
    for (const [index, line] of group.entries()) checkKeepsYears(line, group[index ? 0 : 1]);
    sources.shareYears(group);
  }
  warnOfLostDependence(stated, sources);
  const built = stated.map((line) => attempt(notes, line.path, () => buildLine(line, documents[line.name], sources)));
  const sharedYears = groups.map((group) => group.map(({ name }) => name));
  const dependence = { sharedYears, correlations: buildCorrelations(correlations, names, sharedYears) };
  if (!built.every((line) => line !== undefined)) return undefined;
  return { lines: Object.fromEntries(names.map((name, index) => [name, built[index]])), ...dependence };
}
