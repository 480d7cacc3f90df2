import type { Model, Policy } from "../contracts/model.js";
import { described, MalformedPolicy } from "../contracts/policy-shape.js";
import type { Parameter, Strategy, Values } from "../contracts/strategy.js";
import { isRecord } from "../fields/plain-data.js";
import { InputError } from "../input-error.js";
import type { ModelDescriptor } from "../study/descriptor.js";
import { axisOf } from "../study/optimize/axis.js";
import { listed, nearest, quoted, rounded } from "../wording.js";
import { type Declared, emptyRangeFault, parametersFault, rangesOf, startsFault, termsFault } from "./declarations.js";
import { blaming, catching, PluginError, watching } from "./plugin-error.js";

/** Enough to find values that go together on a hundredth of their ranges. Only the policy function is run on them. */
const TRIALS = 1000;

/** The places of each parameter that `values` has, beside their ranges. */
function placesOf(declared: Declared, values: Values): [name: string, ranges: Parameter[]][] {
  return Object.entries(declared).map(([name, parameter]) => {
    const ranges = rangesOf(parameter);
    return [name, [values[name]].flat().map((_, place) => ranges[place] ?? ranges[0])];
  });
}

/** Whether any of the values lies at an end of its range. */
function isOnEdge(declared: Declared, values: Values): boolean {
  return placesOf(declared, values).some(([name, ranges]) =>
    [values[name]].flat().some((value, place) => value === ranges[place].min || value === ranges[place].max),
  );
}

/**
 * Values like these, spread over the inside of their ranges by a Kronecker sequence. Each point comes also
 * in rising and in falling order, since many levels in a row are seldom in order by chance.
 */
export function* trialValues(declared: Declared, like: Values): Generator<Values> {
  const places = placesOf(declared, like);
  const count = places.flatMap(([, ranges]) => ranges).length;
  // The generalized golden ratio, which solves x^(count + 1) = x + 1.
  let ratio = 2;
  for (let step = 0; step < 50; step++) ratio = (1 + ratio) ** (1 / (count + 1));
  for (let trial = 1; trial <= TRIALS; trial++) {
    const point = Array.from({ length: count }, (_, axis) => (0.5 + trial / ratio ** (axis + 1)) % 1);
    const rising = point.toSorted((a, b) => a - b);
    for (const positions of [point, rising, rising.toReversed()]) {
      let axis = 0;
      const chosen = places.map(([name, ranges]) => {
        const numbers = ranges.map((range) => axisOf(name, range, {}).valueAt(positions[axis++]));
        return [name, Array.isArray(like[name]) ? numbers : numbers[0]];
      });
      yield { ...like, ...Object.fromEntries(chosen) };
    }
  }
}

function withValues(cause: string, values: Values): string {
  const shown = (value: number | string) => (typeof value === "number" ? rounded(value) : value);
  const given = Object.entries(values).map(([name, value]) => `${name} ${[value].flat().map(shown).join(", ")}`);
  return given.length ? `${cause} It was given ${listed(given, "and")}.` : cause;
}

/** A misspelt name reads as undefined, and `undefined < Infinity` quietly picks the branch that does nothing. */
function misreadFault(values: Values, read: string[]): string | undefined {
  const unread = Object.keys(values).filter((name) => !read.includes(name));
  for (const name of read) {
    const near = !(name in values) && nearest(name, unread);
    if (near) return `it reads ${quoted(name)}, which is none of its parameters. Did you mean "${near}"?`;
  }
  return undefined;
}

/**
 * A user's strategy that stops the study at a slip. The search may still step around values that do not go together:
 * those for which the strategy throws an `InputError`, and those whose policy is out of range though others' are not.
 */
export function guardedStrategy(plugin: Strategy, models: ModelDescriptor[], file?: string): Strategy {
  const blame = blaming(plugin.name, file);
  const own = catching(plugin, blame);
  const { starts, describe } = own;
  /** The first model that it was asked about is the scenario's own, before any treaty or change of inputs. */
  let home: { model: Model; declared: Declared } | undefined;
  let namesChecked = false;
  let sound = false;

  function stopAt(member: string, fault: string | undefined): void {
    if (fault) throw new PluginError(blame(member, fault));
  }

  function faultOf(policy: Policy, model: Model): InputError | undefined {
    if (!isRecord(policy) && typeof policy !== "function")
      return new MalformedPolicy(`it must return an object, but returned ${described(policy)}.`);
    try {
      models.find(({ type }) => type === model.type)?.checkPolicy?.(policy, model);
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  function givesAnyPolicy(like: Values, { model, declared }: NonNullable<typeof home>): boolean {
    for (const values of trialValues(declared, like)) {
      try {
        if (!faultOf(own.policy(values, model), model)) return true;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    return false;
  }

  /** A policy may be a function, or hold one, which the engines call later. */
  function withGuardedRules(policy: Policy, values: Values): Policy {
    const guarded = (rule: (state: unknown) => unknown) => (state: unknown) => {
      let answer: unknown;
      try {
        answer = rule(state);
      } catch (error) {
        throw new PluginError(blame("policy", withValues(`${(error as Error).message.replace(/\.?$/, ".")}`, values)));
      }
      if (typeof answer === "number" && !Number.isNaN(answer)) return answer;
      const message = blame(
        "policy",
        withValues(`its rule must return a number, but returned ${described(answer)}.`, values),
      );
      throw typeof answer === "number" && home && isOnEdge(home.declared, values)
        ? new InputError(message)
        : new PluginError(message);
    };
    if (typeof policy === "function") return guarded(policy as (state: unknown) => unknown);
    const members = Object.entries(policy).map(([key, member]) => [
      key,
      typeof member === "function" ? guarded(member.bind(policy)) : member,
    ]);
    return Object.fromEntries(members) as Policy;
  }

  stopAt("terms", termsFault(own.terms));
  return {
    ...own,
    parameters(model, basis) {
      const declared = own.parameters(model, basis);
      stopAt("parameters", parametersFault(declared));
      // This refuses a scenario as it is read. A treaty on trial may also leave no range, and is then passed over.
      const empty = emptyRangeFault(declared);
      if (empty) throw new InputError(blame("parameters", empty));
      home ??= { model, declared };
      return declared;
    },
    policy(values, model) {
      const [policy, read] = namesChecked
        ? [own.policy(values, model), []]
        : watching(values, (it) => own.policy(it, model));
      stopAt("policy", misreadFault(values, read));
      namesChecked = true;
      const fault = faultOf(policy, model);
      if (!fault) return withGuardedRules(policy, values);
      const message = blame("policy", withValues(fault.message, values));
      // With nothing to search, this arises as the scenario is read, which adds the entry's place.
      if (!home || !Object.keys(home.declared).length) throw new InputError(message);
      // At an end of a range a sound formula may come to 0 / 0 or 0 × ∞.
      const malformed = fault instanceof MalformedPolicy && !(fault.notANumber && isOnEdge(home.declared, values));
      if (!malformed) sound ||= givesAnyPolicy(values, home);
      throw malformed || !sound ? new PluginError(message) : new InputError(message);
    },
    starts:
      starts &&
      ((...args) => {
        const found = starts(...args) ?? [];
        stopAt("starts", startsFault(found));
        return found;
      }),
    describe:
      describe &&
      ((...args) => {
        const action = describe(...args);
        if (typeof action !== "string") stopAt("describe", `it must return a text, but returned ${described(action)}.`);
        return action;
      }),
  };
}
