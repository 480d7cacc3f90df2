import type { Ridge } from "../../contracts/strategy.js";
import { InputError } from "../../input-error.js";
import type { Entry, Scenario } from "../../scenario/scenario.js";
import { settled, valuesOf } from "../plan.js";
import type { Parameters } from "../results.js";
import { idleValues, type Space, spaceOf } from "./space.js";

export type Start = Partial<Parameters>;

/** The strategy's own starts, in the model that the attachments leave at the first of some points, or else when idle. */
export function ownStarts(scenario: Scenario, entry: Entry, points: Start[]): Start[] {
  const { strategy, attachments } = entry;
  if (!strategy.starts) return [];
  const space = spaceOf(scenario, entry);
  const { parameters } = space.decode(space.encode(points[0] ?? idleValues(entry)));
  const attached = Object.fromEntries(attachments.map(({ key }) => [key, parameters[key]]));
  const net = attachments.reduce(
    (model, attachment) => attachment.apply(valuesOf(attachment, parameters), model),
    scenario.model,
  );
  return strategy.starts(settled(scenario, net), scenario.basis).map((start) => ({ ...start, ...attached }));
}

/** The point of each start that is a valid choice. */
function encodeAll(space: Space, starts: Start[]): Map<Start, number[]> {
  const points = new Map<Start, number[]>();
  for (const start of starts) {
    try {
      points.set(start, space.encode(start));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return points;
}

/** Every space that an entry's optimum may lie in, the simplest first, each with the points of the starts that fit it. */
export function spacesFor(
  scenario: Scenario,
  entry: Entry,
  starts: Start[],
): { space: Space; ridge?: Ridge; encoded: Map<Start, number[]> }[] {
  const { model, basis } = scenario;
  const { strategy, given } = entry;
  const declared = strategy.parameters(model, basis);
  const open = Object.keys(declared).find((name) => "each" in declared[name] && !Array.isArray(given[name]));
  const lengthOf = (start: Start): number => (open && (start[open] as number[] | undefined)?.length) || 1;
  const lengths = [...new Set(starts.length ? starts.map(lengthOf) : [1])].sort((a, b) => a - b);
  const ridges = (strategy.ridges?.(model) ?? []).filter(({ parameter }) => typeof given[parameter] !== "number");
  return lengths.flatMap((length) =>
    [undefined, ...ridges].map((ridge) => {
      const space = spaceOf(scenario, entry, { length, ridge });
      const fitting = starts.filter((start) => lengthOf(start) === length);
      return { space, ridge, encoded: encodeAll(space, fitting) };
    }),
  );
}
