import { retentionParameter } from "../../../models/one-firm/retention-parameter.js";
import type { Model } from "../../contracts/model.js";
import type { ListParameter, Parameter, Ridge, Values } from "../../contracts/strategy.js";
import type { Entry, Given, Range, Scenario } from "../../scenario/scenario.js";
import { netModel, retentionKey } from "../plan.js";
import type { Parameters } from "../results.js";
import { type Axis, axisOf } from "./axis.js";

/** The free parameters of one strategy, as a unit cube. */
export interface Space {
  /** The axes in the gross model. With a treaty, the ranges of the others move with its retention. */
  axes: Axis[];
  /** Throws an `InputError` where the point is no valid choice. */
  decode(point: number[]): { parameters: Parameters; axes: Axis[] };
  /** The nearest point. Parameters that are missing go to the middle of their range. */
  encode(parameters: Partial<Parameters>): number[];
}

/** What tells the spaces of one entry apart. */
export interface Shape {
  /** The length of a list parameter that may have any. */
  length?: number;
  /** A parameter that follows the others instead of being searched. */
  ridge?: Ridge;
}

export function isFixed(entry: Entry, { model, basis }: Scenario): boolean {
  const fixed = (given: Given | undefined): boolean =>
    Array.isArray(given) ? given.every(fixed) : typeof given === "number";
  const names = Object.keys(entry.strategy.parameters(model, basis));
  return names.every((name) => fixed(entry.given[name])) && (!entry.reinsurance || fixed(entry.reinsurance.given));
}

/** The number at a dotted name such as "levels.1". */
export function parameterAt(parameters: Partial<Parameters>, name: string): number | undefined {
  const [key, place] = name.split(".");
  const value = parameters[key];
  return (place === undefined ? value : (value as Record<string, number> | undefined)?.[place]) as number | undefined;
}

function itemsOf(list: ListParameter, given: Given | undefined, length = 1): Parameter[] {
  return "items" in list ? list.items : new Array(Array.isArray(given) ? given.length : length).fill(list.each);
}

export function spaceOf({ model, basis }: Scenario, entry: Entry, { length, ridge }: Shape = {}): Space {
  const { strategy, reinsurance } = entry;
  const retention = reinsurance && model.type === "compound-poisson" && retentionParameter(model, reinsurance.treaty);

  /** Builds the parameters in order, asking `choose` for each free one. */
  function walk(choose: (axis: Axis, index: number) => number): { parameters: Parameters; axes: Axis[] } {
    const axes: Axis[] = [];
    function take(name: string, parameter: Parameter, given: number | Range = {}): number {
      if (typeof given === "number") return given;
      const axis = axisOf(name, parameter, given);
      axes.push(axis);
      return choose(axis, axes.length - 1);
    }
    const parameters: Parameters = {};
    let [net, treaty]: [Model, Parameters] = [model, {}];
    if (reinsurance && retention) {
      const key = retentionKey(reinsurance.treaty);
      const kept = take(`reinsurance.${key}`, retention, reinsurance.given);
      [net, treaty] = [netModel(model, entry, kept), { reinsurance: { [key]: kept } }];
    }
    const declared = strategy.parameters(net, basis);
    for (const [name, parameter] of Object.entries(declared)) {
      const given = entry.given[name];
      if (name === ridge?.parameter) parameters[name] = Number.NaN;
      else if ("unit" in parameter) parameters[name] = take(name, parameter, given as number | Range | undefined);
      else {
        parameters[name] = itemsOf(parameter, given, length).map((item, place) =>
          take(`${name}.${place}`, item, Array.isArray(given) ? given[place] : given),
        );
      }
    }
    Object.assign(parameters, entry.terms, treaty);
    if (ridge) {
      const name = ridge.parameter;
      const { min, max } = axisOf(name, declared[name] as Parameter, (entry.given[name] ?? {}) as Range);
      const value = ridge.value(parameters as Values);
      parameters[name] = value >= min ? Math.min(max, value) : min;
    }
    return { parameters, axes };
  }

  return {
    axes: walk((axis) => axis.valueAt(axis.name.startsWith("reinsurance.") ? 1 : 0.5)).axes,
    decode: (point) => walk((axis, index) => axis.valueAt(point[index])),
    encode(parameters) {
      const point: number[] = [];
      walk((axis) => {
        const value = parameterAt(parameters, axis.name);
        point.push(value === undefined ? 0.5 : axis.positionOf(value));
        return axis.valueAt(point[point.length - 1]);
      });
      return point;
    },
  };
}

/** Every space that an entry's optimum may lie in, the simplest first, each with the strategy's own starting points. */
export function spacesOf(scenario: Scenario, entry: Entry, from?: Parameters): { space: Space; starts: number[][] }[] {
  const { model, basis } = scenario;
  const { strategy, given } = entry;
  if (isFixed(entry, scenario)) return [{ space: spaceOf(scenario, entry), starts: [] }];
  const starts: Partial<Parameters>[] = from ? [from] : (strategy.starts?.(model, basis) ?? []);
  const declared = strategy.parameters(model, basis);
  const open = Object.keys(declared).find((name) => "each" in declared[name] && !Array.isArray(given[name]));
  const lengthOf = (start: Partial<Parameters>): number => (open && (start[open] as number[] | undefined)?.length) || 1;
  const lengths = [...new Set(starts.length ? starts.map(lengthOf) : [1])].sort((a, b) => a - b);
  const ridges = (strategy.ridges?.(model) ?? []).filter(({ parameter }) => typeof given[parameter] !== "number");
  return lengths.flatMap((length) =>
    [undefined, ...ridges].map((ridge) => {
      const space = spaceOf(scenario, entry, { length, ridge });
      return { space, starts: starts.filter((start) => lengthOf(start) === length).map(space.encode) };
    }),
  );
}
