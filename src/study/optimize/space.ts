import type { Range } from "../../contracts/attachment.js";
import type { ListParameter, Parameter, Ridge, Values } from "../../contracts/strategy.js";
import { InputError } from "../../input-error.js";
import type { Entry, Given, Scenario } from "../../scenario/scenario.js";
import { isFixed } from "../../scenario/scenario.js";
import { type Kinks, NO_KINKS } from "../../search/kinks.js";
import { givenIn, settled } from "../plan.js";
import type { Parameters } from "../results.js";
import { type Axis, axisOf, kinksAlong, middleOf } from "./axis.js";
import { entryUnder, programmeAt } from "./programmes.js";

const NO_SHARES = {};

/** The free parameters of one strategy, as a unit cube. */
export interface Space {
  /** The axes in the gross model. Under an attachment, the ranges of the others move with its values. */
  axes: Axis[];
  /** Whether that happens. */
  moves: boolean;
  /** Throws an `InputError` where the point is no valid choice. */
  decode(point: number[]): { parameters: Parameters; axes: Axis[] };
  /** The nearest point. Parameters that are missing go to the middle of their range. */
  encode(parameters: Partial<Parameters>): number[];
}

/** What tells the spaces of one entry apart. */
export interface SpaceChoice {
  /** The length of a list parameter that may have any. */
  length?: number;
  /** A parameter that follows the others instead of being searched. */
  ridge?: Ridge;
}

export function isAllGiven({ parameters, given }: { parameters: object; given: Entry["given"] }): boolean {
  return Object.keys(parameters).every((name) => isFixed(given[name]));
}

/** Whether an entry's parameters leave nothing to search. */
export function isSettled({ strategy, given, attachments }: Entry, { model, basis }: Scenario): boolean {
  return [{ parameters: strategy.parameters(model, basis), given }, ...attachments].every(isAllGiven);
}

/** A dotted name such as "levels.1" as the parameter's key and the place within it. */
export function splitName(name: string): [key: string, place?: string] {
  const dot = name.lastIndexOf(".");
  return dot < 0 ? [name] : [name.slice(0, dot), name.slice(dot + 1)];
}

/** The number at a dotted name. */
export function parameterAt(parameters: Partial<Parameters>, name: string): number | undefined {
  const [key, place] = splitName(name);
  const value = parameters[key];
  return (place === undefined ? value : (value as Record<string, number> | undefined)?.[place]) as number | undefined;
}

export function withParameter(parameters: Parameters, name: string, value: number): Parameters {
  const [key, place] = splitName(name);
  const old = parameters[key];
  if (place === undefined) return { ...parameters, [key]: value };
  return {
    ...parameters,
    [key]: Array.isArray(old) ? old.with(Number(place), value) : { ...(old as object), [place]: value },
  };
}

function itemsOf(list: ListParameter, given: Given | undefined, length = 1): Parameter[] {
  return "items" in list ? list.items : new Array(Array.isArray(given) ? given.length : length).fill(list.each);
}

/** The values at which an entry's attachments change nothing, as far as they have such. */
export function idleValues({ attachments }: Entry): Parameters {
  return Object.fromEntries(attachments.map(({ key, idle = {} }) => [key, idle]));
}

export function spaceOf(scenario: Scenario, entry: Entry, { length, ridge }: SpaceChoice = {}): Space {
  const { model, basis } = scenario;
  const { strategy, attachments } = entry;
  const idle = idleValues(entry);

  /** Builds the parameters in order, asking `choose` for each free one. */
  function walk(choose: (axis: Axis, index: number) => number): { parameters: Parameters; axes: Axis[] } {
    const axes: Axis[] = [];
    let net = model;
    function take(
      name: string,
      parameter: Parameter,
      stated: number | Range = {},
      shares = entry.shares,
      own = name,
    ): number {
      const given = givenIn(scenario, net, shares, own, stated);
      if (typeof given === "number") return given;
      const axis = axisOf(name, parameter, given);
      axes.push(axis);
      return choose(axis, axes.length - 1);
    }
    const parameters: Parameters = {};
    const attached: Parameters = {};
    for (const attachment of attachments) {
      const values: Record<string, number> = {};
      for (const [name, { range }] of Object.entries(attachment.parameters)) {
        values[name] = take(
          `${attachment.key}.${name}`,
          range(net, basis, values),
          attachment.given[name],
          attachment.shares ?? NO_SHARES,
          name,
        );
      }
      net = attachment.apply(values, net);
      attached[attachment.key] = values;
    }
    net = settled(scenario, net);
    const declared = strategy.parameters(net, basis);
    for (const name in declared) {
      const parameter = declared[name];
      const given = entry.given[name];
      if (name === ridge?.parameter) parameters[name] = Number.NaN;
      else if ("unit" in parameter) parameters[name] = take(name, parameter, given as number | Range | undefined);
      else {
        parameters[name] = itemsOf(parameter, given, length).map((item, place) =>
          take(`${name}.${place}`, item, Array.isArray(given) ? given[place] : given),
        );
      }
    }
    Object.assign(parameters, entry.terms, attached);
    if (ridge) {
      const name = ridge.parameter;
      const { min, max } = axisOf(name, declared[name] as Parameter, (entry.given[name] ?? {}) as Range);
      const value = ridge.value(parameters as Values);
      parameters[name] = value >= min ? Math.min(max, value) : min;
    }
    return { parameters, axes };
  }

  return {
    axes: walk((axis) => {
      const value = parameterAt(idle, axis.name);
      return axis.valueAt(value === undefined ? 0.5 : axis.positionOf(value));
    }).axes,
    moves: attachments.length > 0,
    decode: (point) => walk((axis, index) => axis.valueAt(point[index])),
    encode(parameters) {
      const point: number[] = [];
      walk((axis) => {
        const value = parameterAt(parameters, axis.name);
        point.push(value === undefined ? middleOf(axis) : axis.positionOf(value));
        return axis.valueAt(point[point.length - 1]);
      });
      return point;
    },
  };
}

export function listLength(parameters: Parameters): number | undefined {
  return Object.values(parameters).find(Array.isArray)?.length;
}

/** The space in which a choice of parameters lies: that of its programme, and of the length of its list. */
export function spacesOf(scenario: Scenario, entry: Entry, parameters: Parameters): { space: Space }[] {
  const taken = entryUnder(entry, programmeAt(entry, parameters));
  return [{ space: spaceOf(scenario, taken, { length: listLength(parameters) }) }];
}

/** The kinks of a space along any line. Under a treaty they move with its values, as the net claims do. */
export function kinksIn({ axes, decode, moves }: Space): (point: number[], axis: number) => Kinks {
  const fixed = axes.map(kinksAlong);
  return (point, axis) => {
    if (!moves || axis === 0) return fixed[axis];
    try {
      return kinksAlong(decode(point).axes[axis]);
    } catch (error) {
      if (error instanceof InputError) return NO_KINKS;
      throw error;
    }
  };
}
