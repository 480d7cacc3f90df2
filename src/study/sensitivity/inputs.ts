import type { Unit } from "../../contracts/metric.js";
import type { Path } from "../../input-error.js";
import { lawInputAt } from "../../scenario/law-quantities.js";
import type { ScenarioDocument } from "../../scenario/scenario.js";
import { capitalized, listOf } from "../format.js";
import { lineOf, placeOf, roleOf } from "./places.js";

/** How one key of a scenario is named and moved. */
export interface InputName {
  label: string;
  /** Its name for a board, where the label is a term of art. */
  plain?: string;
  unit: Unit;
  /** The scenario states the input's logarithm, or 1 less the input. A tenth more of that would mean nothing. */
  stated?: keyof typeof RESTATED;
  /** The ends of a slider, where it should not just surround the value. */
  range?: [min: number, max: number];
}

/** By key: under a scenario's `model`, and under its `strategies`. */
export interface InputNames {
  model: Record<string, InputName>;
  strategies?: Record<string, InputName>;
}

/** An assumption of a scenario that can be moved. */
export interface Input extends InputName {
  /** More than one where several strategies quote the same term. */
  paths: Path[];
  value: number;
  /** It says what the claims are, and so must leave alone the premium that was charged for them. */
  ofClaims?: boolean;
  /** In place of its dotted path, where no key of the scenario states it. */
  name?: string;
  /** What a move is a share of, where that is not the value. */
  scale?: number;
  /** The path leads to a law, of which the value is the size of all amounts, their spread about the `mean`, or that mean. */
  whole?: "size" | "spread" | "mean";
  mean?: number;
  /** The root mean square of that law, by which lines are ranked. */
  weight?: number;
  /** Inputs that all move by the share by which this one does. */
  members?: Input[];
}

export function nameOfInput({ name, paths }: Input): string {
  return name ?? paths[0].join(".");
}

/** The value after a move by a share, which is upward where the share is above 0. */
export function valueAfter({ value, scale = Math.abs(value) }: Input, share: number): number {
  return tidy(value + share * scale);
}

/** For the keys that most models share. */
export const BOOK_INPUTS = {
  surplus: { label: "surplus", plain: "capital today", unit: "money" },
  premium: { label: "premium", unit: "money a year" },
  loading: { label: "loading", plain: "profit margin", unit: "number" },
  claimRate: { label: "claim rate", plain: "number of claims", unit: "a year" },
  interest: { label: "interest", unit: "number" },
  quotedPrice: { label: "quoted price", unit: "money a year" },
  reinsurerLoading: { label: "reinsurer's loading", plain: "reinsurer's margin", unit: "number" },
} satisfies Record<string, InputName>;

/** The horizon is part of the question, and no estimate. */
const BASIS_INPUTS: Record<string, InputName> = {
  discount: { label: "discount", plain: "discount rate", unit: "number" },
  costOfCapital: { label: "cost of capital", unit: "number" },
};

const COUNT_INPUTS: Record<string, InputName> = {
  claimRate: BOOK_INPUTS.claimRate,
  dispersion: { label: "dispersion", unit: "number" },
};

const CORRELATION: InputName = { label: "correlation", unit: "number", range: [-1, 1] };

/** The parameters of a line's law that say more than its size, spread and mean, which move as a whole. */
const SHAPES = ["shape", "sdlog", "probabilityOfZero"];

const RESTATED = {
  logarithm: { read: Math.exp, write: Math.log },
  complement: { read: (stated: number): number => tidy(1 - stated), write: (value: number): number => tidy(1 - value) },
};

/** Drops the noise of binary arithmetic, so that 0.2 × 1.1 reads 0.22. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** Every value of a document that is no container, and every list of amounts as a whole. */
export function leavesOf(value: unknown, path: Path): [Path, unknown][] {
  const isAmounts = Array.isArray(value) && ["values", "weights"].includes(String(path.at(-1)));
  if (typeof value !== "object" || value === null || isAmounts) return [[path, value]];
  return Object.entries(value).flatMap(([key, item]) =>
    leavesOf(item, [...path, Array.isArray(value) ? Number(key) : key]),
  );
}

export function valueAt(document: ScenarioDocument, path: Path): unknown {
  return path.reduce<unknown>((node, key) => (node as Record<string, unknown> | undefined)?.[key], document);
}

type Naming = Omit<Input, "paths" | "value">;

function nameInLaw(document: ScenarioDocument, path: Path): Naming | undefined {
  const [role, key] = [roleOf(path), String(path.at(-1))];
  const ofLaw = lawInputAt(document, path);
  if (!ofLaw || (lineOf(path) && !SHAPES.includes(key) && !(key === "sd" && role !== "result"))) return undefined;
  const noun = role === "claims" ? "claim size" : role;
  const label = `${noun} ${ofLaw.label}`;
  const plain = { mean: `average ${noun}`, sd: `spread of the ${noun}` }[key];
  return { ...ofLaw, label, plain, ofClaims: role !== "result" };
}

function nameOf(document: ScenarioDocument, path: Path, names: InputNames): Naming | undefined {
  const key = String(path.at(-1));
  if (path[0] === "strategies") return names.strategies?.[key];
  if (path[0] !== "model") return BASIS_INPUTS[key];
  if (path[1] === "correlations") {
    const between = valueAt(document, [...path.slice(0, 3), "between"]) as string[];
    return { ...CORRELATION, label: `${CORRELATION.label}, ${listOf(between)}` };
  }
  if (key in COUNT_INPUTS) return { ...COUNT_INPUTS[key], ofClaims: true };
  return roleOf(path) ? nameInLaw(document, path) : (names.model[path.slice(1).join(".")] ?? names.model[key]);
}

/** What a treaty is, wherever it stands in a programme and whether or not it is bought. */
function termsAt(document: ScenarioDocument, path: Path): string | undefined {
  if (!path.includes("reinsurance") || path[0] !== "strategies") return undefined;
  const { optional, share, label, ...terms } = valueAt(document, path.slice(0, -1)) as Record<string, unknown>;
  return JSON.stringify([path.at(-1), Object.entries(terms).sort(([a], [b]) => (a < b ? -1 : 1))]);
}

/** The model's numbers, the treaties' prices, and those terms of valuation that are `needed`. */
export function numbersOf(document: ScenarioDocument, names: InputNames, needed: string[]): Input[] {
  const inputs: Input[] = [];
  for (const [path, stated] of ["model", ...new Set(needed), "strategies"].flatMap((key) =>
    leavesOf(document[key], [key]),
  )) {
    const name = nameOf(document, path, names);
    if (!name || typeof stated !== "number" || !Number.isFinite(stated)) continue;
    const terms = termsAt(document, path);
    const given = terms && valueAt(document, [...path.slice(0, -1), "label"]);
    const label = capitalized(name.label) + (given ? `, ${given}` : placeOf(path));
    const value = name.stated ? RESTATED[name.stated].read(stated) : stated;
    const twin = inputs.find(
      (input) =>
        input.value === value && (input.label === label || (terms && terms === termsAt(document, input.paths[0]))),
    );
    if (twin) twin.paths.push(path);
    else inputs.push({ ...name, paths: [path], label, value });
  }
  const namesakes = (input: Input) => inputs.filter(({ label }) => label === input.label);
  const kindOf = ({ paths: [path] }: Input) => valueAt(document, [...path.slice(0, -1), "type"]);
  return inputs.map((input) => {
    if (namesakes(input).length === 1) return input;
    const isTelling = namesakes(input).filter((other) => kindOf(other) === kindOf(input)).length === 1;
    const [, entry] = input.paths[0];
    const own = valueAt(document, ["strategies", entry, "label"]);
    return {
      ...input,
      label: `${input.label}, ${own ?? (isTelling ? kindOf(input) : `strategy ${Number(entry) + 1}`)}`,
    };
  });
}

/** The number that the scenario must state for an input to have a value. */
export function statedFor({ stated }: Input, value: number): number {
  return stated ? RESTATED[stated].write(value) : value;
}
