import type { Unit } from "../../contracts/metric.js";
import type { Path } from "../../input-error.js";
import type { ScenarioDocument } from "../../scenario/scenario.js";
import { capitalized } from "../format.js";

/** An assumption of a scenario that can be moved. */
export interface Input {
  /** More than one where several strategies quote the same term. */
  paths: Path[];
  label: string;
  unit: Unit;
  value: number;
}

const NAMES: Record<string, [string, Unit]> = {
  surplus: ["surplus", "money"],
  premium: ["premium", "money a year"],
  loading: ["loading", "number"],
  claimRate: ["claim rate", "a year"],
  interest: ["interest", "number"],
  drift: ["drift", "money a year"],
  volatility: ["volatility", "money"],
  correlation: ["correlation", "number"],
  reinsurerLoading: ["reinsurer's loading", "number"],
  overdraft: ["overdraft", "number"],
  confidence: ["tail probability", "number"],
  discount: ["discount", "number"],
  costOfCapital: ["cost of capital", "number"],
  horizon: ["horizon", "years"],
};

const LAW_NAMES: Record<string, [string, Unit]> = {
  mean: ["mean", "money"],
  sd: ["standard deviation", "money"],
  meanlog: ["median", "money"],
  sdlog: ["sdlog", "number"],
  shape: ["shape", "number"],
  scale: ["scale", "money"],
  rate: ["rate parameter", "number"],
  min: ["minimum", "money"],
  max: ["maximum", "money"],
  probabilityOfZero: ["chance of zero", "number"],
};

/** A tenth more `meanlog` would depend on the money unit, and a tenth more `confidence` is impossible. */
const RESTATED: Record<string, { read(stated: number): number; write(value: number): number }> = {
  meanlog: { read: Math.exp, write: Math.log },
  confidence: { read: (stated) => tidy(1 - stated), write: (value) => tidy(1 - value) },
};

/** Drops the noise of binary arithmetic, so that 0.2 × 1.1 reads 0.22. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** Every value of a document that is no container, and every list of amounts as a whole. */
export function leavesOf(value: unknown, path: Path): [Path, unknown][] {
  if (typeof value !== "object" || value === null || path.at(-1) === "values") return [[path, value]];
  return Object.entries(value).flatMap(([key, item]) =>
    leavesOf(item, [...path, Array.isArray(value) ? Number(key) : key]),
  );
}

/** Such as ", firm 2". */
export function placeOf(path: Path): string {
  const lists: Record<string, string> = { firms: "firm", components: "component" };
  return path.map((key, depth) => (lists[key] ? `, ${lists[key]} ${Number(path[depth + 1]) + 1}` : "")).join("");
}

function nameOf(path: Path): [string, Unit] | undefined {
  const key = String(path.at(-1));
  if (path[0] === "strategies") {
    if (key === "loading") return NAMES.reinsurerLoading;
    return key === "reinsurerLoading" || key === "overdraft" ? NAMES[key] : undefined;
  }
  if (!LAW_NAMES[key]) return NAMES[key];
  return [`${path.includes("claims") ? "claim size" : "loss"} ${LAW_NAMES[key][0]}`, LAW_NAMES[key][1]];
}

/** The model's numbers, the treaties' prices, and those terms of valuation that are `needed`. */
export function inputsOf(document: ScenarioDocument, needed: string[]): Input[] {
  const inputs: Input[] = [];
  for (const [path, stated] of ["model", ...new Set(needed), "strategies"].flatMap((key) =>
    leavesOf(document[key], [key]),
  )) {
    const name = nameOf(path);
    if (!name || typeof stated !== "number" || !Number.isFinite(stated)) continue;
    const label = capitalized(name[0]) + placeOf(path);
    const value = RESTATED[String(path.at(-1))]?.read(stated) ?? stated;
    const twin = inputs.find((input) => input.label === label && input.value === value);
    if (twin) twin.paths.push(path);
    else inputs.push({ paths: [path], label, unit: name[1], value });
  }
  const namesakes = (input: Input) => inputs.filter(({ label }) => label === input.label);
  const kindOf = ({ paths: [path] }: Input) =>
    leavesOf(document, []).find(([leaf]) => leaf.join() === [...path.slice(0, -1), "type"].join())?.[1];
  return inputs.map((input) => {
    if (namesakes(input).length === 1) return input;
    const isTelling = namesakes(input).filter((other) => kindOf(other) === kindOf(input)).length === 1;
    return {
      ...input,
      label: `${input.label}, ${isTelling ? kindOf(input) : `strategy ${Number(input.paths[0][1]) + 1}`}`,
    };
  });
}

/** The number that the scenario must state for an input to have a value. */
export function statedFor({ paths }: Input, value: number): number {
  return RESTATED[String(paths[0].at(-1))]?.write(value) ?? value;
}
