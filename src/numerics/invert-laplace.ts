import { type Complex, complex } from "./complex.js";

/** The method aliases e^−DAMPING of the function's later values, and amplifies rounding by e^(DAMPING / 2). */
const DAMPING = 23;
const AVERAGED = 11;
const MOST_TERMS = 240;

/** The real part of every argument at which `invertLaplace` evaluates the transform. */
export function abscissa(time: number): number {
  return DAMPING / (2 * time);
}

/** The least absolute error of an inversion, for a function bounded by 1. */
export const INVERSION_FLOOR = 2 * Math.exp(-DAMPING);

/**
 * A function bounded by 1 from its Laplace transform, by the Euler algorithm of Abate and Whitt (1995). Terms are added
 * until the last few averages agree to the relative tolerance.
 *
 * @example invertLaplace((s) => over(complex(1), plus(s, complex(1))), 1, 1e-8).value // 0.367879… = e^−1
 */
export function invertLaplace(
  transform: (s: Complex) => Complex,
  time: number,
  tolerance: number,
): { value: number; error: number } {
  const factor = Math.exp(DAMPING / 2) / time;
  const averages: number[] = [];
  const stages: number[] = [];
  let [sum, error] = [0, Infinity];
  for (let term = 0; term < MOST_TERMS; term++) {
    sum +=
      (term === 0 ? 0.5 : term % 2 ? -1 : 1) * factor * transform(complex(abscissa(time), (term * Math.PI) / time)).re;
    // Averaging neighbours again and again gives the binomial weights.
    let average = sum;
    for (let stage = 0; stage < AVERAGED; stage++)
      [stages[stage], average] = [average, ((stages[stage] ?? average) + average) / 2];
    averages.push(average);
    if (term < 2 * AVERAGED) continue;
    // A kink in the function makes the averages drift slowly, so the window grows with the number of terms.
    error = Math.max(...averages.slice(-Math.ceil(term / 4)).map((earlier) => Math.abs(earlier - average)));
    if (!(error > tolerance * Math.abs(average) + INVERSION_FLOOR)) break;
  }
  return { value: averages[averages.length - 1], error: error + INVERSION_FLOOR };
}
