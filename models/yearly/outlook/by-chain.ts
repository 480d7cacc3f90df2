// The next years of a rule that reads only the surplus and the profit: its law is pushed through the chain.

import { pushed } from "../../../src/numerics/absorbing-chain.js";
import { DRAWN } from "../../../src/reinsurance/years/copula.js";
import type { Recovery } from "../../../src/study/outlook.js";
import { isDrawn } from "../book.js";
import type { DeclaredRule, Yearly, YearlyPolicy } from "../model.js";
import type { Chain } from "../solver/chain.js";
import { chainsFrom, ROUGH_LEVEL } from "../solver/levels.js";
import { scatterOf } from "../solver/sampling-error.js";
import { LIMIT_ERROR, meanOver, Survivors } from "../solver/survivors.js";
import { declared, tieOf } from "../year-end.js";
import {
  combined,
  type Figures,
  type Forecaster,
  LIKELY,
  type Position,
  QUANTILES,
  recoveryOf,
  YEARS,
} from "./course.js";

/** The finer of the two meshes has 16 cells in a scale of the result. */
const LEVEL = ROUGH_LEVEL + 1;
/** A smaller share of survivors is the chain's rounding. */
const NOBODY = 1e-12;

/** A stretch of capital over which a `share` of a state's chance lies evenly. */
interface Stretch {
  from: number;
  to: number;
  state: number;
  share: number;
}

/** Rising. A node stands for the cell around it, which the point states cut. */
function stretchesOf({ states, start: nodes }: Chain): Stretch[] {
  const points = Array.from(states.subarray(nodes), (at, place) => ({
    from: at,
    to: at,
    state: nodes + place,
    share: 1,
  }));
  const cuts = points.map(({ from }) => from).sort((a, b) => a - b);
  const cells = Array.from({ length: nodes }, (_, state) => {
    const [low, high] = [Math.max(0, state - 1), Math.min(nodes - 1, state + 1)].map(
      (next) => (states[state] + states[next]) / 2,
    );
    const ends = [low, ...cuts.filter((cut) => cut > low && cut < high), high];
    return ends
      .slice(1)
      .map((to, part) => ({ from: ends[part], to, state, share: (to - ends[part]) / (high - low) || 1 }));
  });
  return [...cells.flat(), ...points].sort((a, b) => a.from - b.from || a.to - b.to);
}

function quantilesOf(stretches: Stretch[], masses: Float64Array, ruined: number): number[] {
  const found = QUANTILES.filter((level) => level <= ruined).map(() => 0);
  let below = ruined;
  for (const { from, to, state, share } of stretches) {
    const mass = share * masses[state];
    while (mass > 0 && QUANTILES[found.length] <= below + mass)
      found.push(from + ((to - from) * (QUANTILES[found.length] - below)) / mass);
    below += mass;
  }
  return found;
}

const asChance = (share: number): number => Math.max(0, Math.min(1, share));
const total = (masses: Float64Array): number => masses.reduce((sum, mass) => sum + mass);

function certainOf({ states, start }: Chain, kept: number, tie: number): Float64Array {
  const masses = new Float64Array(states.length);
  masses[states.findIndex((held, state) => state >= start && Math.abs(held - kept) <= 2 * tie)] = 1;
  return masses;
}

function coursesOn(chain: Chain, positions: Position[], tie: number): Figures[][] {
  const stretches = stretchesOf(chain);
  return positions.map(({ year, kept }) => {
    let masses = certainOf(chain, kept, tie);
    let ruined = 0;
    return Array.from({ length: YEARS.projected - year }, () => {
      const [before, alive] = [masses, total(masses)];
      const given = (chances: Float64Array): number =>
        alive > NOBODY ? asChance(meanOver(before, chances) / alive) : 0;
      masses = pushed(before, chain.matrix);
      ruined = asChance(ruined + meanOver(before, chain.ruin));
      return {
        capital: quantilesOf(stretches, masses, ruined),
        dividend: Math.max(0, meanOver(before, chain.dividend)),
        injection: Math.max(0, meanOver(before, chain.injection)),
        breach: alive > NOBODY ? given(chain.breach) : 1,
        noDividend: 1 - given(chain.paying),
        ruined,
      };
    });
  });
}

/** The rule with a barrier at some capital, so that getting there is a state of its own. */
function stoppedAt(policy: YearlyPolicy, capital: number, tie: number): DeclaredRule {
  const { dividend, reads, knots } = declared(policy);
  return {
    dividend: (state) => (state.surplus + tie >= capital ? state.surplus - capital : dividend(state)),
    reads,
    knots: knots && [...knots, { surplus: 1, profit: 0, at: capital }],
  };
}

function chancesOfReturn(chain: Chain, kept: number, capital: number, tie: number): number[] {
  const { states, start, matrix } = chain;
  const goals = [...states.keys()].filter((state) => state >= start && states[state] + 2 * tie >= capital);
  const chances: number[] = [];
  let masses = certainOf(chain, kept, tie);
  for (
    let back = 0;
    chances.length < (back < LIKELY ? YEARS.recovery : YEARS.projected);
    chances.push(asChance(back))
  ) {
    masses = pushed(masses, matrix);
    for (const goal of goals) {
      back += masses[goal];
      masses[goal] = 0;
    }
  }
  return chances;
}

/** The chains of a rule: the finest, the one before if there is one, and one for each batch of any drawn years. */
function versionsOf(model: Yearly, policy: YearlyPolicy, positions: Position[]) {
  const starts = positions.map(({ kept }) => kept);
  const { chains, open, isExact } = chainsFrom(model, policy, starts, [LEVEL, LEVEL - 1]);
  const batches = Array.from(
    { length: isDrawn(model) ? DRAWN.batches : 0 },
    (_, batch) => chainsFrom({ ...model, batch }, policy, starts, [ROUGH_LEVEL], true).chains[0],
  );
  const errorOf = ([fine, ...others]: number[]): number =>
    (chains.length > 1 ? Math.abs(fine - others[0]) : 0) + scatterOf(others.slice(chains.length - 1));
  return { all: [...chains, ...batches], errorOf, open, isExact };
}

export function recoveriesByChain(model: Yearly, policy: YearlyPolicy, from: Position[], capital: number): Recovery[] {
  const tie = tieOf(model);
  const { all, errorOf } = versionsOf(model, stoppedAt(policy, capital, tie), from);
  return from.map(({ kept }) => {
    const found = all.map((chain) => chancesOfReturn(chain, kept, capital, tie));
    const errors = Array.from({ length: YEARS.projected }, (_, year) => errorOf(found.map((chances) => chances[year])));
    return recoveryOf(capital, found[0], Math.max(...errors));
  });
}

export function chainForecaster(model: Yearly, policy: YearlyPolicy, positions: Position[]): Forecaster {
  const { all, errorOf, open, isExact } = versionsOf(model, policy, positions);
  const method = isExact ? "exact" : "numeric";
  return {
    method,
    courses() {
      const found = all.map((chain) => coursesOn(chain, positions, tieOf(model)));
      return found[0].map((years, place) =>
        years.map((value, year) => ({
          value,
          error: combined(
            found.map((courses) => courses[place][year]),
            errorOf,
          ),
        })),
      );
    },
    recoveries: (from, capital) => recoveriesByChain(model, policy, from, capital),
    yearsWithoutDividend() {
      const shares = all.map((chain) => asChance(1 - new Survivors(chain, open).longRun(chain.paying)));
      return { value: shares[0], error: errorOf(shares) + LIMIT_ERROR * shares[0], method };
    },
  };
}
