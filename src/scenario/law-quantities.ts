// What the numbers of a scenario's laws measure: their names for sensitivity, and a change in the size of all amounts.
import { STATED_LAWS } from "../distributions/definitions.js";
import type { LawDocument, Quantities, Quantity } from "../distributions/law-document.js";
import { isRecord } from "../fields/plain-data.js";
import type { Path } from "../input-error.js";
import { changed } from "./change.js";
import type { Scenario, ScenarioDocument, Tables } from "./scenario.js";
import { asTables, contentsAt, tableKey } from "./tables.js";

type Stated = Pick<Scenario, "document" | "tables">;

const MODIFIERS: Quantities = {
  truncateAt: { unit: "money" },
  truncateBelow: { unit: "money" },
  capAt: { unit: "money", label: "cap" },
  probabilityOfZero: { unit: "number", label: "chance of zero" },
};

const TAIL: Quantities = {
  above: { unit: "money" },
  shape: { unit: "number", label: "tail shape" },
  scale: { unit: "money", label: "tail scale" },
};

const isLaw = (node: unknown): node is LawDocument => isRecord(node) && typeof node.distribution === "string";

const quantitiesOf = (law: LawDocument): Quantities => ({ ...STATED_LAWS[law.distribution].quantities, ...MODIFIERS });

function nodeAt(document: unknown, path: Path): unknown {
  return path.reduce((node, key) => (node as Record<string, unknown> | undefined)?.[key], document);
}

/** Every law of a document with its path, each before the laws inside it. */
export function lawsIn(node: unknown, path: Path = []): { path: Path; law: LawDocument }[] {
  if (typeof node !== "object" || node === null || (Array.isArray(node) && typeof node[0] === "number")) return [];
  const inner = Object.entries(node).flatMap(([key, item]) =>
    key === "where" && isLaw(node) ? [] : lawsIn(item, [...path, Array.isArray(node) ? Number(key) : key]),
  );
  return isLaw(node) ? [{ path, law: node }, ...inner] : inner;
}

/**
 * How sensitivity names the number at a path, if it is a parameter of a law.
 *
 * @example lawInputAt(document, ["model", "claims", "meanlog"]) // { label: "median", unit: "money", stated: "logarithm" }
 */
export function lawInputAt(document: ScenarioDocument, path: Path) {
  const inTail = path.at(-2) === "tail";
  const law = nodeAt(document, path.slice(0, inTail ? -2 : -1));
  const quantity = isLaw(law) ? (inTail ? TAIL : quantitiesOf(law))[String(path.at(-1))] : undefined;
  if (!quantity?.label) return undefined;
  const { label, unit } = quantity;
  if (unit === "log money") return { label, unit: "money", stated: "logarithm" } as const;
  return { label, unit: unit === "money" ? unit : "number" } as const;
}

function rescaled(value: unknown, quantity: Quantity | undefined, factor: number): unknown {
  if (!quantity) return value;
  if (Array.isArray(value)) return value.map((item) => rescaled(item, quantity, factor));
  const x = Number(value);
  return { money: x * factor, "log money": x + Math.log(factor), "per money": x / factor, number: x }[quantity.unit];
}

function scaledNode(node: unknown, factor: number, quantities: Quantities = {}): unknown {
  if (Array.isArray(node)) return node.map((item) => scaledNode(item, factor));
  if (!isRecord(node)) return node;
  const own = isLaw(node) ? quantitiesOf(node) : quantities;
  const scaled = ([key, value]: [string, unknown]) => [
    key,
    key === "where"
      ? value
      : key in own
        ? rescaled(value, own[key], factor)
        : scaledNode(value, factor, key === "tail" ? TAIL : {}),
  ];
  // A scenario that is saved reads its files again, and must then scale them too.
  const ofFile = isLaw(node) && node.file !== undefined && { multiplyBy: factor * Number(node.multiplyBy ?? 1) };
  return { ...Object.fromEntries(Object.entries(node).map(scaled)), ...ofFile };
}

/**
 * What `reviseScenario` takes to make every amount of the law at a path `factor` times as large: its parameters, its
 * lists and files, its truncation, tail and cap, and the laws inside it.
 *
 * @example const { changes, tables } = scaledLaw(scenario, ["model", "claims"], 1.1);
 */
export function scaledLaw({ document, tables }: Stated, path: Path, factor: number) {
  const law = nodeAt(document, path);
  const files = lawsIn(law, path).flatMap((inner): [string, Float64Array][] => {
    const { amounts, rows, spread, policyLimits } = contentsAt(tables, inner.path) ?? {};
    const times = (values: Float64Array) => values.map((value) => value * factor);
    if (!amounts) return [];
    const scaled = {
      amounts: times(amounts),
      rows: rows && { ...rows, amounts: times(rows.amounts) },
      spread: spread && { sds: times(spread.sds), exposures: times(spread.exposures) },
      policyLimits: policyLimits && { amounts: times(policyLimits.amounts), limits: times(policyLimits.limits) },
    };
    return Object.entries(asTables(inner.path, scaled));
  });
  return { changes: { [tableKey(path)]: scaledNode(law, factor) }, tables: Object.fromEntries(files) as Tables };
}

/**
 * A scenario with the amounts and weights of each file written into it. A file stays where a list would say less:
 * where it has the claims of its years, spreads or policy limits, or years that it may share with another line.
 */
export function withInlineAmounts({ document, tables }: Stated): ScenarioDocument {
  const files = lawsIn(document).flatMap(({ path, law }) => {
    const contents = law.file === undefined ? undefined : contentsAt(tables, path);
    return contents ? { path, contents } : [];
  });
  const isLine = ({ path }: { path: Path }): boolean => path.at(-3) === "lines";
  const sharesYears = (file: (typeof files)[number]): boolean => isLine(file) && files.filter(isLine).length > 1;
  return files.reduce((whole, file) => {
    const { path, contents } = file;
    if (contents.rows || contents.spread || contents.policyLimits || sharesYears(file)) return whole;
    const listed = changed(whole, [...path, "values"], Array.from(contents.amounts));
    return changed(listed, [...path, "weights"], contents.weights && Array.from(contents.weights)) as ScenarioDocument;
  }, document);
}
