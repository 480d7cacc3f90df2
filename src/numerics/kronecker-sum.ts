// A tensor is stored with its last index running fastest. A₁ ⊕ A₂ ⊕ … applies each matrix along its own index, and adds.
import { vectorSolver } from "./kronecker-vectors.js";
import type { Schur } from "./schur.js";
import { TriangularSum } from "./triangular-sum.js";

/** The tensor whose entries are the sum, or the product, of one number from each list. */
export function outer(lists: ArrayLike<number>[], operation: "sum" | "product"): Float64Array {
  const tensor = new Float64Array(lists.reduce((length, list) => length * list.length, 1));
  const adds = operation === "sum";
  tensor[0] = adds ? 0 : 1;
  let filled = 1;
  for (const list of lists) {
    // From the end, so that each entry is read before its place is taken.
    for (let from = filled - 1, at = filled * list.length - 1; from >= 0; from--) {
      const sofar = tensor[from];
      for (let node = list.length - 1; node >= 0; node--) tensor[at--] = adds ? sofar + list[node] : sofar * list[node];
    }
    filled *= list.length;
  }
  return tensor;
}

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
function multiplyAndTurn(matrix: Float64Array, size: number, tensor: Float64Array, into: Float64Array): void {
  const lines = tensor.length / size;
  for (let line = 0; line < lines; line++) {
    for (let row = 0; row < size; row++) {
      let sum = 0;
      for (let at = 0; at < size; at++) sum += matrix[row * size + at] * tensor[line * size + at];
      into[row * lines + line] = sum;
    }
  }
}

function transposed({ size, orthogonal }: Schur): Float64Array {
  const result = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) result[column * size + row] = orthogonal[row * size + column];
  }
  return result;
}

/** The solver in JavaScript, for where WebAssembly is switched off. */
export function plainSolver(forms: Schur[], triangular: TriangularSum): (right: Float64Array) => Float64Array {
  const { length } = triangular.places;
  let [tensor, spare] = [new Float64Array(length), new Float64Array(length)];
  const [forth, back] = [forms.map(({ orthogonal }) => orthogonal), forms.map(transposed)];
  function transform(matrices: Float64Array[]): void {
    for (let axis = forms.length - 1; axis >= 0; axis--) {
      multiplyAndTurn(matrices[axis], forms[axis].size, tensor, spare);
      [tensor, spare] = [spare, tensor];
    }
  }
  return (right) => {
    tensor.set(right);
    transform(forth);
    triangular.solve(tensor);
    transform(back);
    return tensor;
  };
}

/**
 * A solver of (A₁ ⊕ A₂ ⊕ … − shift) x = b for matrices in Schur form, after Bartels and Stewart (1972). Each call
 * overwrites the array that the last one returned.
 */
export function kroneckerSolver(forms: Schur[], shift: number): (right: Float64Array) => Float64Array {
  const triangular = new TriangularSum(forms, shift);
  return vectorSolver(forms, triangular) ?? plainSolver(forms, triangular);
}
