export interface Complex {
  re: number;
  im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const plus = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });
export const minus = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });
export const times = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});

/** Division that neither overflows nor underflows on the way. */
export function over(a: Complex, b: Complex): Complex {
  const size = Math.abs(b.re) + Math.abs(b.im);
  const re = b.re / size;
  const im = b.im / size;
  const norm = (re * re + im * im) * size;
  return { re: (a.re * re + a.im * im) / norm, im: (a.im * re - a.re * im) / norm };
}

export function exponential({ re, im }: Complex): Complex {
  const modulus = Math.exp(re);
  return { re: modulus * Math.cos(im), im: modulus * Math.sin(im) };
}
