// What happens at one year's end. The solver and the simulator share these rules of the game, and nothing else.

import type { Distribution } from "../../src/distributions/distribution.js";
import { meanSize } from "../../src/distributions/partial-moments.js";
import { InputError } from "../../src/input-error.js";
import { rounded } from "../../src/wording.js";
import type { DeclaredRule, Recapitalization, YearEnd, Yearly, YearlyPolicy } from "./model.js";

/** Surpluses this close, as a share of the firm's size, are equal: 0.1 + 0.2 − 0.3 is not ruin. */
const TIE = 1e-11;

export function declared(policy: YearlyPolicy): DeclaredRule {
  return typeof policy === "function" ? { dividend: policy } : policy;
}

const sizes = new WeakMap<Distribution, number>();

function sizeOf(result: Distribution): number {
  const size = sizes.get(result) ?? meanSize(result);
  sizes.set(result, size);
  return size;
}

export function tieOf(model: Yearly): number {
  return TIE * (model.surplus + model.minimumCapital + ("result" in model ? sizeOf(model.result) : model.premium));
}

/** No dividend may take the surplus below this. */
export function requirementOf({ capitalRequirement, minimumCapital }: Yearly): number {
  return capitalRequirement ?? minimumCapital;
}

/** Whether the owners ever put capital in. They do not if their limit cannot reach the target from the trigger. */
export function callsForCapital({
  trigger,
  target,
  limit,
}: Pick<Recapitalization, "trigger" | "target" | "limit">): boolean {
  return target - limit < trigger;
}

/** The least surplus at which the firm goes on, if need be on fresh capital. */
export function floorOf({ minimumCapital, recapitalization: fresh }: Yearly): number {
  return Math.min(minimumCapital, fresh ? fresh.target - fresh.limit : Infinity);
}

/**
 * The capital kept after a year's end, or NaN on ruin. It is above the surplus when the owners have put money in. A
 * surplus within a tie of a level counts as on it.
 */
export function keeper(model: Yearly, policy: YearlyPolicy): (state: YearEnd) => number {
  const { minimumCapital, recapitalization: fresh } = model;
  const { dividend } = declared(policy);
  const required = requirementOf(model);
  const tie = tieOf(model);
  return (state) => {
    const { surplus } = state;
    if (fresh && surplus + tie < fresh.trigger && fresh.target - surplus <= fresh.limit + tie) return fresh.target;
    if (surplus + tie < minimumCapital) return Number.NaN;
    const paid = dividend(state);
    if (typeof paid !== "number" || Number.isNaN(paid)) {
      throw new InputError(
        `the dividend rule gives ${paid} at a surplus of ${rounded(surplus)}. It must return a number.`,
      );
    }
    return paid > tie ? Math.max(surplus + tie < required ? surplus : required, surplus - paid) : surplus;
  };
}

/** The state at time 0. */
export function today({ surplus, lastDividend }: Yearly): YearEnd {
  return { surplus, profit: 0, lastDividend, year: 0 };
}

/** What a rule sees that has declared that it reads only the surplus and the profit. */
export class MarkovState implements YearEnd {
  constructor(
    readonly surplus: number,
    readonly profit: number,
  ) {}

  get lastDividend(): number {
    throw undeclared("lastDividend");
  }

  get year(): number {
    throw undeclared("year");
  }
}

function undeclared(name: string): InputError {
  return new InputError(`the dividend rule reads ${name}, which its list "reads" leaves out. Add it there.`);
}

export function isMarkov(policy: YearlyPolicy): boolean {
  return declared(policy).reads?.every((name) => name === "surplus" || name === "profit") ?? false;
}
