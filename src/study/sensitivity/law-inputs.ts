// The inputs that no one number of a scenario states: the size, the spread and the mean of a whole law.

import type { LawDocument } from "../../distributions/law-document.js";
import type { Path } from "../../input-error.js";
import { buildLaw } from "../../scenario/build-law.js";
import { lawsIn } from "../../scenario/law-quantities.js";
import type { Scenario } from "../../scenario/scenario.js";
import { contentsAt, type FileContents, tableKey } from "../../scenario/tables.js";
import { capitalized } from "../format.js";
import { type ClaimsList, claimsListsOf, keeps, meanOf, totalOf } from "./claims-lists.js";
import { BOOK_INPUTS, type Input, valueAt } from "./inputs.js";
import { isWholeYear, lineOf, placeOf, roleOf } from "./places.js";
import type { Shift } from "./robustness.js";

type Stated = Pick<Scenario, "document" | "tables">;

/** Amounts in a law that none of its parameters moves. */
const THRESHOLDS = ["truncateBelow", "truncateAt", "capAt", "tail"];
/** The parameters whose names do not tell how they bear on a law's mean. */
const OPAQUE = ["shape", "rate", "scale", "sdlog"];
/** A mean under this share of the standard deviation is as good as 0, and a share of it is no move at all. */
const NO_MEAN = { firm: 0.001, line: 0.05 };

const hasThresholds = (law: LawDocument): boolean => THRESHOLDS.some((key) => key in law);

/** Whether a law is no more than its own parameters or its list say. */
export function isUnmodified(law: LawDocument): boolean {
  return !hasThresholds(law) && !law.probabilityOfZero && !law.dropZeros;
}

function momentsOf({ tables }: Stated, path: Path, law: LawDocument, list?: ClaimsList): { mean: number; sd: number } {
  if (list && isUnmodified(law)) {
    const mean = meanOf(list);
    return { mean, sd: Math.sqrt(totalOf(list, (amount) => (amount - mean) ** 2) / totalOf(list, () => 1)) };
  }
  const table = (_: LawDocument, at: Path) => {
    const { amounts, ...others } = contentsAt(tables, at) as FileContents;
    return { values: amounts, ...others };
  };
  const { mean = 0, secondMoment = 0 } = buildLaw(law, path, { notes: { faults: [], warnings: [] }, table }) ?? {};
  return { mean, sd: Math.sqrt(Math.max(0, secondMoment - mean ** 2)) };
}

/** What a move in a shape, a rate or the like does to the size of the claims, which is what a reader can judge. */
export function meanChangeOf(
  { paths: [path], ofClaims }: Input,
  before: Stated,
  after: Stated,
): Pick<Shift, "meanChange"> {
  const at = path.slice(0, -1);
  if (!ofClaims || !OPAQUE.includes(String(path.at(-1))) || path.at(-2) === "tail") return {};
  const [was, is] = [before, after].map(
    (source) => momentsOf(source, at, valueAt(source.document, at) as LawDocument).mean,
  );
  return Math.abs(is / was - 1) > 1e-3 && is < Infinity ? { meanChange: is / was - 1 } : {};
}

const asAmount = (value: number, unit: Input["unit"] = "money"): Pick<Input, "unit" | "value"> =>
  value > 0 && value < Infinity ? { unit, value } : { unit: "share", value: 1 };

function sizeOf(path: Path, mean: number): Input {
  const label = (roleOf(path) === "claims" ? "Claim sizes" : "Losses") + placeOf(path);
  return { label, paths: [path], ...asAmount(mean), ofClaims: true, whole: "size" };
}

/** Scaling gains and losses together would pass off a smaller profit as a safer one, so each of the two moves alone. */
function resultInputs(source: Stated, path: Path, law: LawDocument, list?: ClaimsList): Input[] {
  const { mean, sd } = momentsOf(source, path, law, list);
  const common = { paths: [path], mean, weight: Math.hypot(mean, sd) };
  const spread: Input = { ...common, label: `Spread of results${placeOf(path)}`, ...asAmount(sd), whole: "spread" };
  // Outside the lines, a stated law has its spread moved by its own parameters.
  const spreads = sd > 0 && (list || hasThresholds(law) || lineOf(path)) ? [spread] : [];
  if (!isWholeYear(path)) return spreads;
  const shift: Input = {
    ...common,
    name: lineOf(path) ? tableKey([...path.slice(0, -1), "expectedResult"]) : "expectedResult",
    label: `Expected result${placeOf(path)}`,
    unit: "money a year",
    value: mean,
    ...(Math.abs(mean) < NO_MEAN[lineOf(path) ? "line" : "firm"] * sd && sd < Infinity && { scale: sd }),
    whole: "mean",
  };
  return [shift, ...spreads];
}

/** A table of events states no claim rate: that is the sum of its weights. */
function impliedRate({ document }: Stated, list: ClaimsList): Input[] {
  const path = [...list.path.slice(0, -1), "claimRate"];
  if (list.path.at(-1) !== "claims" || valueAt(document, path) !== undefined) return [];
  const { label, plain, unit } = BOOK_INPUTS.claimRate;
  const value = totalOf(list, (amount) => Number(keeps(list, amount)));
  return [{ label: capitalized(label) + placeOf(path), plain, unit, paths: [path], value, ofClaims: true }];
}

/** Each line's whole law and each whole result; and outside the lines, each list and each law with a threshold. */
export function lawInputs(source: Stated): Input[] {
  const lists = claimsListsOf(source);
  const wholes = lawsIn(source.document.model, ["model"]).flatMap(({ path, law }): Input[] => {
    const list = lists.find((other) => other.law === law && tableKey(other.path) === tableKey(path));
    const isLine = lineOf(path) !== undefined;
    if (!isWholeYear(path) && (isLine || !(list || hasThresholds(law)))) return [];
    if (roleOf(path) === "result") return resultInputs(source, path, law, list);
    if (!isLine) return list || hasThresholds(law) ? [sizeOf(path, list ? meanOf(list) : 0)] : [];
    const { mean, sd } = momentsOf(source, path, law, list);
    return [{ ...sizeOf(path, mean), ...asAmount(mean, "money a year"), mean, weight: Math.hypot(mean, sd) }];
  });
  return [...lists.flatMap((list) => impliedRate(source, list)), ...wholes];
}
