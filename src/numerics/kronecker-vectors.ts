import { COMPILED } from "./kronecker-vectors-compiled.js";
import type { Schur } from "./schur.js";
import type { TriangularSum } from "./triangular-sum.js";
import { floatsIn, lazyModule } from "./web-assembly.js";

/** What kronecker-vectors.as exports. */
interface Exports {
  memory: WebAssembly.Memory;
  multiplyAndTurn(columns: number, size: number, lines: number, tensor: number, into: number): void;
  substitute(...addressesAndCounts: number[]): void;
}

const vectors = lazyModule<Exports>(COMPILED);

/** The module's memory holds one solver's arrays at a time, and each puts its own back when it finds another's. */
let resident: VectorSolver | undefined;
let floats: Float64Array = new Float64Array(0);
let wholes: Int32Array = new Int32Array(0);

class VectorSolver {
  private readonly result: Float64Array;
  /** The next free address, as the arrays are put in. */
  private top = 0;
  private tensor = 0;
  private spare = 0;
  private forth: number[] = [];
  private back: number[] = [];
  private substitution: number[] = [];

  constructor(
    private readonly exports: Exports,
    private readonly forms: Schur[],
    private readonly triangular: TriangularSum,
  ) {
    this.result = new Float64Array(triangular.places.length);
  }

  /** The address of room for some numbers of up to 8 bytes. */
  private reserve(count: number): number {
    const address = this.top;
    this.top += 8 * count;
    floats = floatsIn(this.exports.memory, this.top / 8, floats);
    if (wholes.buffer !== floats.buffer) wholes = new Int32Array(floats.buffer);
    return address;
  }

  private put(list: Float64Array | Int32Array): number {
    const address = this.reserve(list.length);
    if (list instanceof Float64Array) floats.set(list, address / 8);
    else wholes.set(list, address / 4);
    return address;
  }

  /** A matrix whose rows and columns lie these steps apart, by padded columns. */
  private putColumns({ size, orthogonal }: Schur, rowStep: number, columnStep: number): number {
    const height = 4 * Math.ceil(size / 4);
    const address = this.reserve(size * height);
    const into = floats.fill(0, address / 8, address / 8 + size * height);
    for (let column = 0, at = (address / 8) | 0; column < size; column++, at += height) {
      for (let row = 0; row < size; row++) into[at + row] = orthogonal[row * rowStep + column * columnStep];
    }
    return address;
  }

  private moveIn(): void {
    const { forms } = this;
    const { strides, blockEnds, places, rows, counts, inverses } = this.triangular;
    this.top = 0;
    // At worst, one row is padded to four.
    this.tensor = this.reserve(4 * places.length + 1);
    this.spare = this.reserve(4 * places.length + 1);
    this.forth = forms.map((form) => this.putColumns(form, form.size, 1));
    this.back = forms.map((form) => this.putColumns(form, 1, form.size));
    const shapes = new Int32Array(4 * forms.length);
    for (const [axis, { size, triangle }] of forms.entries())
      shapes.set([size, strides[axis], this.put(triangle), this.put(blockEnds[axis])], 4 * axis);
    const groups = [this.put(places), this.put(rows), this.put(Int32Array.from(counts)), counts.length];
    this.substitution = [
      this.put(shapes),
      forms.length,
      ...groups,
      this.put(inverses),
      this.reserve(2 ** forms.length),
    ];
    resident = this;
  }

  private transform(matrices: number[]): void {
    for (let axis = this.forms.length - 1; axis >= 0; axis--) {
      const { tensor, spare } = this;
      const { size } = this.forms[axis];
      this.exports.multiplyAndTurn(matrices[axis], size, this.result.length / size, tensor, spare);
      this.tensor = spare;
      this.spare = tensor;
    }
  }

  solve(right: Float64Array): Float64Array {
    if (resident !== this) this.moveIn();
    floats.set(right, this.tensor / 8);
    this.transform(this.forth);
    this.exports.substitute(this.tensor, ...this.substitution);
    this.transform(this.back);
    this.result.set(floats.subarray(this.tensor / 8, this.tensor / 8 + right.length));
    return this.result;
  }
}

/** `kroneckerSolver` in WebAssembly SIMD. Where that cannot run, there is none. */
export function vectorSolver(
  forms: Schur[],
  triangular: TriangularSum,
): ((right: Float64Array) => Float64Array) | undefined {
  const exports = vectors();
  if (!exports) return undefined;
  const solver = new VectorSolver(exports, forms, triangular);
  return (right) => solver.solve(right);
}
