import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import erfcx from "@stdlib/math-base-special-erfcx";
import gammaln from "@stdlib/math-base-special-gammaln";

export { gammaAbove, gammaBelow } from "./incomplete-gamma.js";

export function logGamma(x: number): number {
  return gammaln(x);
}

export function normalCdf(x: number): number {
  return erfc(-x / Math.SQRT2) / 2;
}

/** The logarithm of `normalCdf`, which stays finite far into the left tail. */
export function logNormalCdf(x: number): number {
  return x > -1 ? Math.log1p(-normalCdf(-x)) : Math.log(erfcx(-x / Math.SQRT2) / 2) - (x * x) / 2;
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}
