import type { Unit } from "../../contracts/metric.js";
import type { Path } from "../../input-error.js";
import { lawInputAt } from "../../scenario/law-quantities.js";
import type { ScenarioDocument } from "../../scenario/scenario.js";
import { capitalized } from "../format.js";

/** How one key of a scenario is named and moved. */
export interface InputName {
  label: string;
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
  /** The path leads to a whole law, all of whose amounts move in proportion to the value. */
  scalesLaw?: boolean;
}

/** For the keys that most models share. */
export const BOOK_INPUTS = {
  surplus: { label: "surplus", unit: "money" },
  premium: { label: "premium", unit: "money a year" },
  loading: { label: "loading", unit: "number" },
  claimRate: { label: "claim rate", unit: "a year" },
  interest: { label: "interest", unit: "number" },
  quotedPrice: { label: "quoted price", unit: "money a year" },
  reinsurerLoading: { label: "reinsurer's loading", unit: "number" },
} satisfies Record<string, InputName>;

const BASIS_INPUTS: Record<string, InputName> = {
  discount: { label: "discount", unit: "number" },
  costOfCapital: { label: "cost of capital", unit: "number" },
  horizon: { label: "horizon", unit: "years" },
};

const COUNT_INPUTS: Record<string, InputName> = {
  claimRate: BOOK_INPUTS.claimRate,
  dispersion: { label: "dispersion", unit: "number" },
};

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
  if (typeof value !== "object" || value === null || ["values", "weights"].includes(String(path.at(-1))))
    return [[path, value]];
  return Object.entries(value).flatMap(([key, item]) =>
    leavesOf(item, [...path, Array.isArray(value) ? Number(key) : key]),
  );
}

/** Such as ", firm 2". */
export function placeOf(path: Path): string {
  const lists: Record<string, string> = {
    firms: "firm",
    components: "component",
    parts: "part",
    reinsurance: "treaty",
  };
  return path
    .map((key, depth) =>
      typeof key === "number" && lists[path[depth - 1]] ? `, ${lists[path[depth - 1]]} ${key + 1}` : "",
    )
    .join("");
}

export function valueAt(document: ScenarioDocument, path: Path): unknown {
  return path.reduce<unknown>((node, key) => (node as Record<string, unknown> | undefined)?.[key], document);
}

/** What the amounts of the law at a path are: "claim size", or else its key under `model`, such as "loss". */
export function amountName(path: Path): string {
  return path.includes("claims") ? "claim size" : String(path[1]);
}

function nameOf(document: ScenarioDocument, path: Path, names: InputNames): Omit<Input, "paths" | "value"> | undefined {
  const key = String(path.at(-1));
  if (path[0] === "strategies") return names.strategies?.[key];
  if (path[0] !== "model") return BASIS_INPUTS[key];
  if (key in COUNT_INPUTS) return { ...COUNT_INPUTS[key], ofClaims: true };
  const ofLaw = lawInputAt(document, path);
  return ofLaw ? { ...ofLaw, label: `${amountName(path)} ${ofLaw.label}`, ofClaims: true } : names.model[key];
}

/** The model's numbers, the treaties' prices, and those terms of valuation that are `needed`. */
export function numbersOf(document: ScenarioDocument, names: InputNames, needed: string[]): Input[] {
  const inputs: Input[] = [];
  for (const [path, stated] of ["model", ...new Set(needed), "strategies"].flatMap((key) =>
    leavesOf(document[key], [key]),
  )) {
    const name = nameOf(document, path, names);
    if (!name || typeof stated !== "number" || !Number.isFinite(stated)) continue;
    const label = capitalized(name.label) + placeOf(path);
    const value = name.stated ? RESTATED[name.stated].read(stated) : stated;
    const twin = inputs.find((input) => input.label === label && input.value === value);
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
