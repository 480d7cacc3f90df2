import { type Complex, complex } from "./complex.js";

/** The method aliases e^−DAMPING of the function's later values, and amplifies rounding by e^(DAMPING / 2). */
const DAMPING = 23;
/** Abate and Whitt's number of averagings, and the terms before the first result is trusted. */
const AVERAGED = 11;
const FEWEST_TERMS = 2 * AVERAGED;
/** A function that needs more terms has a jump near the time, and would need thousands. */
const MOST_TERMS = 240;

/** One set of transform values serves times down to this share of the longest. Below it, a new set is cheaper. */
export const SHARED_TIMES = 0.1;

/** The least absolute error of an inversion, for a function bounded by 1. */
export const INVERSION_FLOOR = 2 * Math.exp(-DAMPING);

export interface Inverse {
  value: number;
  error: number;
}

/** The function at a time. Terms are added until the last few averages agree within what `allowed` gives for the value. */
export type Inverter = (time: number, allowed: (value: number) => number) => Inverse;

/** The real part of every argument at which the transform is evaluated, for times up to the one given. */
export function abscissa(longest: number): number {
  return DAMPING / (2 * longest);
}

/**
 * A function bounded by 1 from its Laplace transform, at any times up to `longest`, which share the transform's values.
 *
 * At `longest` this is the Euler algorithm of Abate and Whitt (1995): the Fourier series alternates, and neighbouring
 * partial sums are averaged again and again. At an earlier time each term turns by z = e^(iπ time / longest), and
 * (S − z × the sum before) / (1 − z) takes the average's place.
 */
export function laplaceInverter(transform: (s: Complex) => Complex, longest: number): Inverter {
  const values: Complex[] = [];
  // The last partial sum, after each number of averagings.
  const [lastRe, lastIm] = [new Float64Array(AVERAGED), new Float64Array(AVERAGED)];
  return (time, allowed) => {
    const share = time / longest;
    const angle = Math.PI * share;
    const factor = Math.exp((DAMPING * share) / 2) / longest;
    // 1 / (1 − z) is 1/2 + i × this. Each averaging amplifies rounding by 1 / sin(angle / 2), so early times get fewer.
    const turn = share === 1 ? 0 : 0.5 / Math.tan(angle / 2);
    const affordable = (DAMPING * (1 - share)) / 2 / -Math.log(Math.sin(angle / 2));
    const stages = share > 0.5 ? AVERAGED : Math.min(AVERAGED, Math.floor(affordable));
    const averages: number[] = [];
    let sumRe = 0;
    let sumIm = 0;
    let error = Infinity;
    for (let term = 0; term < MOST_TERMS / Math.sqrt(share); term++) {
      if (term === values.length) values.push(transform(complex(abscissa(longest), (term * Math.PI) / longest)));
      const weight = term === 0 ? factor / 2 : factor;
      const cos = Math.cos(term * angle);
      const sin = share === 1 ? 0 : Math.sin(term * angle);
      sumRe += weight * (cos * values[term].re - sin * values[term].im);
      sumIm += weight * (cos * values[term].im + sin * values[term].re);
      let re = sumRe;
      let im = sumIm;
      for (let stage = 0; stage < stages; stage++) {
        const stepRe = term && re - lastRe[stage];
        const stepIm = term && im - lastIm[stage];
        lastRe[stage] = re;
        lastIm[stage] = im;
        re -= stepRe / 2 + turn * stepIm;
        im -= stepIm / 2 - turn * stepRe;
      }
      averages.push(re);
      if (term < FEWEST_TERMS) continue;
      // A kink in the function makes the averages drift slowly, so the window grows with the number of terms. At an
      // early time they drift more slowly still.
      const window = Math.max(term / 4, Math.min(term / 2, 2 / share));
      error = 0;
      for (let back = 1; back < window; back++) error = Math.max(error, Math.abs(averages[term - back] - re));
      if (!(error > allowed(re) + INVERSION_FLOOR)) break;
    }
    return { value: averages[averages.length - 1], error: error + INVERSION_FLOOR };
  };
}

/**
 * The function at one time, to a relative tolerance.
 *
 * @example invertLaplace((s) => over(complex(1), plus(s, complex(1))), 1, 1e-8).value // 0.367879… = e^−1
 */
export function invertLaplace(transform: (s: Complex) => Complex, time: number, tolerance: number): Inverse {
  return laplaceInverter(transform, time)(time, (value) => tolerance * Math.abs(value));
}
