import type { Random } from "../../../src/numerics/random.js";
import type { Kernel } from "../../../src/solvers/monte-carlo/kernel.js";
import { BrownianWalker } from "./brownian-walker.js";
import { ClaimsWalker } from "./claims-walker.js";
import type { Firm } from "./firm.js";
import { GridWalker } from "./grid-walker.js";
import { PathTooLong, type Walker } from "./walker.js";

/** How a Brownian path is followed: on a grid of this step in years, or adaptively with this relative bias. */
export type Stepping = { grid: number } | { accuracy: number; yearly: boolean };

export interface Setup<Terms> {
  firm: Firm;
  stepping: Stepping;
  terms: Terms;
  /** The most steps that one path may take. */
  stepLimit: number;
}

/** Follows a path that has been started, and adds what it measures to the sums. */
export type Follow<Terms> = (walker: Walker, terms: Terms, sums: Float64Array) => void;

/** A kernel that measures something on each path. Its last sum is the steps taken: Infinity if a path ran too long. */
export interface Experiment<Terms> extends Kernel<Setup<Terms>> {
  size(terms: Terms): number;
  follow: Follow<Terms>;
}

export function walkerFor(firm: Firm, stepping: Stepping, random: Random): Walker {
  if (firm.claims) return new ClaimsWalker(firm, firm.claims, random);
  if ("grid" in stepping) return new GridWalker(firm, stepping.grid, random);
  return new BrownianWalker(firm, stepping.accuracy, stepping.yearly, random);
}

/** Follows one path with at most `stepLimit` steps in all on the walker. Returns false if they did not suffice. */
export function followPath<Terms>(
  follow: Follow<Terms>,
  walker: Walker,
  { firm, terms }: Pick<Setup<Terms>, "firm" | "terms">,
  sums: Float64Array,
): boolean {
  try {
    walker.start(firm.surplus);
    follow(walker, terms, sums);
    return true;
  } catch (error) {
    if (error instanceof PathTooLong) return false;
    throw error;
  }
}

/** `count` is the number of sums that `follow` adds to. */
export function experiment<Terms>(
  name: string,
  count: number | ((terms: Terms) => number),
  follow: Follow<Terms>,
): Experiment<Terms> {
  const size = typeof count === "number" ? () => count : count;
  function run(setup: Setup<Terms>, random: Random, paths: number): Float64Array {
    const sums = new Float64Array(size(setup.terms) + 1);
    const walker = walkerFor(setup.firm, setup.stepping, random);
    for (let path = 0; path < paths && walker.steps < Infinity; path++) {
      random.startPath(path);
      walker.stepLimit = walker.steps + setup.stepLimit;
      if (!followPath(follow, walker, setup, sums)) walker.steps = Infinity;
    }
    sums[sums.length - 1] = walker.steps;
    return sums;
  }
  return { name, size, follow, run };
}
