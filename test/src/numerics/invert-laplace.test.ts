import { expect, test } from "vitest";
import { type Complex, complex, over, plus, times } from "../../../src/numerics/complex.js";
import { invertLaplace, laplaceInverter } from "../../../src/numerics/invert-laplace.js";
import { expectClose } from "../../close.js";

const one = complex(1);
const exp = ({ re, im }: Complex): Complex => complex(Math.exp(re) * Math.cos(im), Math.exp(re) * Math.sin(im));
function minusRoot({ re, im }: Complex): Complex {
  const [size, angle] = [Math.sqrt(Math.hypot(re, im)), Math.atan2(im, re) / 2];
  return complex(-size * Math.cos(angle), -size * Math.sin(angle));
}

test.each([
  ["e^−t", (s) => over(one, plus(s, one)), 2, Math.exp(-2)],
  ["sin t", (s) => over(one, plus(times(s, s), one)), 5, Math.sin(5)],
  // Abramowitz and Stegun (1964), 29.3.83 and table 7.1.
  ["erfc(1 / 2√t)", (s) => over(exp(minusRoot(s)), s), 0.25, 0.157299207050285],
])("the transform of %s is inverted within its stated error", (_, transform, time, expected) => {
  const { value, error } = invertLaplace(transform, time, 1e-8);
  expectClose(value, expected, 0, error);
  expect(error).toBeLessThan(1e-8);
});

test("earlier times reuse the transform's values", () => {
  let calls = 0;
  const invert = laplaceInverter((s) => {
    calls++;
    return over(one, times(s, plus(s, one)));
  }, 10);
  for (let time = 1; time <= 10; time++) {
    const { value, error } = invert(time, () => 1e-5);
    expectClose(value, -Math.expm1(-time), 0, error);
    expect(error).toBeLessThan(1.1e-5);
  }
  expect(calls).toBeLessThan(90);
});

test("beside a jump, the error says that the inversion has failed", () => {
  const { value, error } = invertLaplace((s) => over(exp(complex(-s.re, -s.im)), s), 1.02, 1e-6);
  expect(error).toBeGreaterThan(1e-3);
  expectClose(value, 1, 0, error);
});
