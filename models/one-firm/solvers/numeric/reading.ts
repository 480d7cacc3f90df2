import { type Complex, complex, over, plus, times } from "../../../../src/numerics/complex.js";

/** constant + factor × t, where t is the solution at the node that a sweep has reached. */
export interface Linear {
  constant: Complex;
  factor: Complex;
}

/** The solution at a point that a sweep has passed. 1 − factor is carried apart, since it may be as small as 1e-300. */
export interface Reading extends Linear {
  complement: Complex;
}

export function known(value: Complex): Reading {
  return { constant: value, factor: complex(0), complement: complex(1) };
}

export function unknown(): Reading {
  return { constant: complex(0), factor: complex(1), complement: complex(0) };
}

/** Rewrites a reading in terms of the next node, given the current node's value in those terms. */
export function advance(reading: Reading, current: Reading): Reading {
  return {
    constant: plus(reading.constant, times(reading.factor, current.constant)),
    factor: times(reading.factor, current.factor),
    complement: plus(reading.complement, times(reading.factor, current.complement)),
  };
}

/** The current node's value, given its rise to the next node. */
export function belowBy({ constant, factor }: Linear): Reading {
  return {
    constant: complex(-constant.re, -constant.im),
    factor: complex(1 - factor.re, -factor.im),
    complement: factor,
  };
}

/** The value t at a node from which a lump sum worth `reward` leads down to a point already read. */
export function afterLump(target: Reading, reward: number): Complex {
  return over(plus(target.constant, complex(reward)), target.complement);
}

/** The readings of a sweep, by surplus. */
export class Readings extends Map<number, Reading> {
  advance(current: Reading): void {
    for (const [surplus, reading] of this) this.set(surplus, advance(reading, current));
  }

  at(surplus: number): Reading {
    const reading = this.get(surplus);
    if (!reading) throw new RangeError(`the mesh has no node at ${surplus}`);
    return reading;
  }
}
