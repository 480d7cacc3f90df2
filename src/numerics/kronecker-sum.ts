// A tensor is stored with its last index running fastest. A₁ ⊕ A₂ ⊕ … applies each matrix along its own index, and adds.
import type { ComplexArray, Schur } from "./schur.js";

/** Adds to `into` the product of a square matrix with a tensor, along the index whose entries lie `stride` apart. */
export function addProductAlong(
  matrix: Float64Array,
  size: number,
  stride: number,
  tensor: Float64Array,
  into: Float64Array,
): void {
  for (let row = 0; row < size; row++) {
    const first = row * size;
    let end = first + size;
    while (end > first && matrix[end - 1] === 0) end--;
    for (let block = 0; block < tensor.length; block += size * stride) {
      for (let line = block; line < block + stride; line++) {
        let sum = 0;
        for (let entry = first, at = line; entry < end; entry++, at += stride) sum += matrix[entry] * tensor[at];
        into[line + row * stride] += sum;
      }
    }
  }
}

/** Multiplies along the last index and makes it the first, so that every pass reads neighbouring numbers. */
function multiplyAndTurn(matrix: ComplexArray, size: number, tensor: ComplexArray, into: ComplexArray): void {
  const { re: matrixRe, im: matrixIm } = matrix;
  const { re, im } = tensor;
  const lines = re.length / size;
  for (let line = 0; line < lines; line++) {
    for (let row = 0, entry = 0; row < size; row++) {
      let sumRe = 0;
      let sumIm = 0;
      for (let at = line * size, end = at + size; at < end; at++, entry++) {
        sumRe += matrixRe[entry] * re[at] - matrixIm[entry] * im[at];
        sumIm += matrixRe[entry] * im[at] + matrixIm[entry] * re[at];
      }
      into.re[row * lines + line] = sumRe;
      into.im[row * lines + line] = sumIm;
    }
  }
}

function adjoint({ size, unitary: { re, im } }: Schur): ComplexArray {
  const mirror = (index: number): number => (index % size) * size + Math.floor(index / size);
  return { re: re.map((_, index) => re[mirror(index)]), im: im.map((_, index) => -im[mirror(index)]) };
}

function backSubstitute(forms: Schur[], shift: number, { re, im }: ComplexArray): void {
  for (let index = re.length - 1; index >= 0; index--) {
    let sumRe = re[index];
    let sumIm = im[index];
    let pivotRe = -shift;
    let pivotIm = 0;
    for (let axis = forms.length - 1, stride = 1; axis >= 0; stride *= forms[axis--].size) {
      const { size, triangle } = forms[axis];
      const { re: upperRe, im: upperIm } = triangle;
      const row = ((index / stride) | 0) % size;
      pivotRe += upperRe[row * size + row];
      pivotIm += upperIm[row * size + row];
      for (let entry = row * size + row + 1, at = index + stride; entry < (row + 1) * size; entry++, at += stride) {
        sumRe -= upperRe[entry] * re[at] - upperIm[entry] * im[at];
        sumIm -= upperRe[entry] * im[at] + upperIm[entry] * re[at];
      }
    }
    const square = pivotRe * pivotRe + pivotIm * pivotIm;
    re[index] = (sumRe * pivotRe + sumIm * pivotIm) / square;
    im[index] = (sumIm * pivotRe - sumRe * pivotIm) / square;
  }
}

/**
 * A solver of (A₁ ⊕ A₂ ⊕ … − shift) x = b for real matrices in Schur form, after Bartels and Stewart (1972). Each call
 * overwrites the array that the last one returned.
 */
export function kroneckerSolver(forms: Schur[], shift: number): (right: Float64Array) => Float64Array {
  const length = forms.reduce((product, { size }) => product * size, 1);
  let [tensor, spare] = [0, 1].map(() => ({ re: new Float64Array(length), im: new Float64Array(length) }));
  const [forth, back] = [forms.map(({ unitary }) => unitary), forms.map(adjoint)];
  function transform(matrices: ComplexArray[]): void {
    for (let axis = forms.length - 1; axis >= 0; axis--) {
      multiplyAndTurn(matrices[axis], forms[axis].size, tensor, spare);
      [tensor, spare] = [spare, tensor];
    }
  }
  return (right) => {
    tensor.re.set(right);
    tensor.im.fill(0);
    transform(forth);
    backSubstitute(forms, shift, tensor);
    transform(back);
    return tensor.re;
  };
}
