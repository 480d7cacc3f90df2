import { type Complex, complex } from "./complex.js";

/** A small complex linear system with two right-hand sides, which are its last two columns. It is filled and reused. */
export class SmallSystem {
  readonly size: number;
  readonly width: number;
  readonly re: Float64Array;
  readonly im: Float64Array;

  constructor(size: number) {
    this.size = size;
    this.width = size + 2;
    this.re = new Float64Array(size * this.width);
    this.im = new Float64Array(size * this.width);
  }

  set(row: number, column: number, re: number, im: number): void {
    this.re[row * this.width + column] = re;
    this.im[row * this.width + column] = im;
  }

  /** After `solve`, the place in `re` and `im` of an unknown for the first right-hand side. The second follows it. */
  placeOf(row: number): number {
    return row * this.width + this.size;
  }

  /** After `solve`, an unknown for the first (0) or second (1) right-hand side. */
  unknown(row: number, side: 0 | 1): Complex {
    const at = this.placeOf(row) + side;
    return complex(this.re[at], this.im[at]);
  }

  /** Gauss–Jordan elimination with partial pivoting, which a column's scale does not affect. */
  solve(): void {
    const { size, width, re, im } = this;
    for (let column = 0; column < size; column++) {
      const top = column * width;
      let pivot = top;
      for (let row = top + width; row < re.length; row += width) {
        const larger =
          Math.abs(re[row + column]) + Math.abs(im[row + column]) >
          Math.abs(re[pivot + column]) + Math.abs(im[pivot + column]);
        if (larger) pivot = row;
      }
      // Scaled first, so that the square neither overflows nor underflows.
      const scale = 1 / (Math.abs(re[pivot + column]) + Math.abs(im[pivot + column]));
      const cos = scale * re[pivot + column];
      const sin = scale * im[pivot + column];
      const inverseRe = (scale * cos) / (cos * cos + sin * sin);
      const inverseIm = (-scale * sin) / (cos * cos + sin * sin);
      for (let at = column; at < width; at++) {
        const x = re[pivot + at];
        const y = im[pivot + at];
        re[pivot + at] = re[top + at];
        im[pivot + at] = im[top + at];
        re[top + at] = x * inverseRe - y * inverseIm;
        im[top + at] = x * inverseIm + y * inverseRe;
      }
      for (let row = 0; row < re.length; row += width) {
        if (row === top) continue;
        const x = re[row + column];
        const y = im[row + column];
        for (let at = column + 1; at < width; at++) {
          re[row + at] -= x * re[top + at] - y * im[top + at];
          im[row + at] -= x * im[top + at] + y * re[top + at];
        }
      }
    }
  }
}
