import { logGamma } from "./special.js";

/** The continued fraction of I_x(a, b) (Abramowitz and Stegun 26.5.8) by Lentz's method. It is quick below the mean. */
function fraction(a: number, b: number, x: number): number {
  let c = 1;
  let d = 1 / (1 - ((a + b) * x) / (a + 1) || Number.MIN_VALUE);
  let value = d;
  for (let step = 2, change = 0; Math.abs(change - 1) > 1e-15 && step < 1e6; step++) {
    const m = step >> 1;
    const numerator = (x * (step & 1 ? -(a + m) * (a + b + m) : m * (b - m))) / ((a + step - 1) * (a + step));
    d = 1 / (1 + numerator * d || 1e-300);
    c = 1 + numerator / c || 1e-300;
    value *= c * d;
    if (step & 1) change = c * d;
  }
  return value;
}

/** A beta law on [0, 1]. Its `kernel` x^a (1 − x)^b / B(a, b) also gives its density and its partial mean. */
export function betaLaw(a: number, b: number) {
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  return {
    kernel: (x: number): number => (x > 0 && x < 1 ? Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta) : 0),
    /** P(X > x), given the kernel at x. */
    survival(x: number, kernel: number): number {
      if (x < (a + 1) / (a + b + 2)) return 1 - (kernel && (kernel * fraction(a, b, x)) / a);
      return kernel && (kernel * fraction(b, a, 1 - x)) / b;
    },
  };
}
