import type { Attachment, Range, Shares } from "../../src/contracts/attachment.js";
import type { Parameter, Show, Values } from "../../src/contracts/strategy.js";
import { number, optional } from "../../src/fields/fields.js";
import type { Notes } from "../../src/fields/notes.js";
import { section } from "../../src/fields/section.js";
import type { Path } from "../../src/input-error.js";
import { InputError } from "../../src/input-error.js";
import { amountSchema } from "../../src/scenario/entry-schema.js";
import type { AttachmentReader } from "../../src/scenario/model-reader.js";
import { givenUnder, readGiven, type Stated } from "../../src/scenario/shares.js";
import { rounded } from "../../src/wording.js";
import type { Yearly } from "./model.js";
import { withRequirement } from "./requirement.js";
import { bestRule, capitalParameter, leastStated, OF_MINIMUM_CAPITAL, showCapital } from "./scales.js";
import { callsForCapital } from "./year-end.js";

const NAMES = ["target", "trigger", "limit"] as const;

function schema() {
  return section("fresh capital from the owners, searched with the strategy", {
    cost: number("what each unit put in costs on top of itself, such as 10%", { min: 0 }),
    fixedCost: optional(number("what each call for capital costs; 0 by default", { min: 0 })),
    trigger: optional(amountSchema()),
    target: optional(amountSchema()),
    limit: optional(amountSchema()),
  });
}

type Document = { cost: number; fixedCost?: number } & Partial<Record<(typeof NAMES)[number], Stated>>;

/** A minimum capital that follows the requirement may rise past the stated levels, which then act as it does. */
function levelsIn({ minimumCapital }: Yearly, values: Record<string, number>) {
  const trigger = Math.max(minimumCapital, values.trigger);
  return { trigger, target: Math.max(trigger, values.target), limit: values.limit };
}

function describe(values: Record<string, number>, show: Show, model: Yearly): string {
  const { trigger, target, limit } = levelsIn(model, values);
  if (!callsForCapital({ trigger, target, limit })) return "put in no capital";
  const walk = limit < Infinity ? ` (but walk away if that takes more than ${show(limit, "money")})` : "";
  return `top the surplus up to ${showCapital(target, show, model)} when it falls below ${trigger === target ? "that" : showCapital(trigger, show, model)}${walk}`;
}

function end(range: number | Range | undefined, side: "min" | "max"): number | undefined {
  return typeof range === "number" ? range : range?.[side];
}

function attachment(document: Document, firm: Yearly, path: Path, notes: Notes): Attachment<"yearly"> {
  const { cost, fixedCost = 0 } = document;
  const given: Record<string, number | Range> = {};
  const shares: Shares = {};
  for (const name of NAMES) {
    const least = leastStated(firm);
    const bounds: Parameter =
      name === "limit"
        ? { unit: "money", min: 0, max: Infinity }
        : { unit: "money", min: least, max: Number.MAX_VALUE, capital: { least }, why: OF_MINIMUM_CAPITAL };
    const stated = document[name];
    if (stated === undefined) continue;
    const read = readGiven(name, stated, bounds, firm.capitalRequirement, [...path, name], notes);
    given[name] = read.given as number | Range;
    Object.assign(shares, read.shares);
  }
  function endsIn({ minimumCapital, capitalRequirement }: Yearly): [lowest: number, highest: number] {
    const [trigger, target] = ["trigger", "target"].map((name) =>
      givenUnder(given[name] ?? {}, shares[name], capitalRequirement),
    );
    return [
      Math.max(minimumCapital, end(trigger, "min") ?? 0),
      Math.max(minimumCapital, end(target, "max") ?? Infinity),
    ];
  }
  const [lowest, highest] = endsIn(firm);
  if (lowest > highest) {
    throw new InputError(
      `the trigger, ${rounded(lowest, 10)}, is above the target, ${rounded(highest, 10)}. The owners top up to the target, so raise it or lower the trigger.`,
      [...path, "trigger"],
    );
  }
  return {
    key: "recapitalization",
    name: "recapitalization",
    parameters: {
      target: {
        range(net) {
          const model = withRequirement(net);
          const { scale, far = Infinity } = capitalParameter(model);
          const [min, most] = endsIn(model);
          return { unit: "money", min, max: Math.max(far, 2 * min, most < Infinity ? most : 0), scale };
        },
      },
      trigger: {
        range(net, _, { target }) {
          const min = withRequirement(net).minimumCapital;
          return { unit: "money", min, max: Math.max(min, target) };
        },
      },
      limit: { range: (net) => ({ ...capitalParameter(withRequirement(net)), min: 0, kinks: [], smallKinks: [] }) },
    },
    given,
    ...(Object.keys(shares).length > 0 && { shares }),
    terms: { cost, fixedCost },
    metrics: ["yearlyBreachProbability"],
    idle: { target: lowest, trigger: lowest, limit: 0 },
    starts(model, basis, { values }) {
      const best = bestRule(withRequirement(model), basis, { cost, fixedCost });
      if (!best?.recapitalization) return [];
      const strategy: Values =
        "levels" in values
          ? { levels: best.levels }
          : "level" in values
            ? { level: best.levels[best.levels.length - 1] }
            : {};
      return [
        { own: best.recapitalization, strategy },
        { own: best.recapitalization },
        { own: { ...best.recapitalization, limit: Infinity }, strategy },
      ];
    },
    apply(values, net) {
      const model = withRequirement(net);
      return { ...model, recapitalization: { ...levelsIn(model, values), cost, fixedCost } };
    },
    describe,
    motto: (values, model) => (callsForCapital(levelsIn(model, values)) ? "Call on the owners after a bad year." : ""),
  };
}

export const recapitalization: AttachmentReader<"yearly"> = {
  key: "recapitalization",
  definition: "recapitalization",
  schema,
  build: (document: Document, model, path, notes) => [attachment(document, model, path, notes)],
};
