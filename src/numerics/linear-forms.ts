/** The numbers in a form a + b × t of a complex unknown t: the real and imaginary parts of a, and then of b. */
export const FORM = 4;

/** Rewrites the forms from the place `from` up to `to` in a new unknown. The old one is the form at `link` among `links`. */
export function substitute(forms: Float64Array, from: number, to: number, links: Float64Array, link: number): void {
  const aRe = links[link];
  const aIm = links[link + 1];
  const bRe = links[link + 2];
  const bIm = links[link + 3];
  for (let at = from; at < to; at += FORM) {
    const re = forms[at + 2];
    const im = forms[at + 3];
    forms[at] += re * aRe - im * aIm;
    forms[at + 1] += re * aIm + im * aRe;
    forms[at + 2] = re * bRe - im * bIm;
    forms[at + 3] = re * bIm + im * bRe;
  }
}
