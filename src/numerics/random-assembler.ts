/** WebAssembly instructions that leave one vector of four lanes on the stack. */
export type Vector = number[];

/** The variable-length integer of the binary format; `limit` is 64 where it is read as signed. */
function integer(value: number, limit = 128): number[] {
  return value < limit ? [value] : [(value & 127) | 128, ...integer(value >>> 7, limit)];
}

function sized(bytes: number[]): number[] {
  return [...integer(bytes.length), ...bytes];
}

function instruction(code: number): (...operands: number[][]) => Vector {
  return (...operands) => [...operands.flat(), 0xfd, ...integer(code)];
}

function shift(code: number): (lanes: Vector, bits: number) => Vector {
  return (lanes, bits) => instruction(code)(lanes, i32Const(bits));
}

const i32Const = (value: number): number[] => [0x41, ...integer(value, 64)];
const localGet = (index: number): number[] => [0x20, ...integer(index)];
const localSet = (index: number): number[] => [0x21, ...integer(index)];
const [I32, F32, F64, V128] = [0x7f, 0x7d, 0x7c, 0x7b];

/** Operations on lanes of 32-bit integers. */
export const words = {
  and: instruction(0x4e),
  or: instruction(0x50),
  xor: instruction(0x51),
  add: instruction(0xae),
  subtract: instruction(0xb1),
  multiply: instruction(0xb5),
  left: shift(0xab),
  rightSigned: shift(0xac),
  right: shift(0xad),
  toFloats: instruction(0xfa),
};

/** Operations on lanes of 32-bit floats. A comparison gives lanes of all ones or all zeros. */
export const floats = {
  less: instruction(0x43),
  sqrt: instruction(0xe3),
  add: instruction(0xe4),
  subtract: instruction(0xe5),
  multiply: instruction(0xe6),
  divide: instruction(0xe7),
  max: instruction(0xeb),
};

/** What the body of a loop is written with. */
export interface Builder {
  /** The function's four integer arguments and its float argument, each in all lanes. */
  keys: Vector[];
  shape: Vector;
  word(...lanes: number[]): Vector;
  float(value: number): Vector;
  /** Works a value out now, and returns a variable that holds it. */
  keep(value: Vector): Vector;
  assign(variable: Vector, value: Vector): void;
  /** Ends the code that runs once; what follows runs for every four results. */
  loop(): void;
}

export interface VectorLoop {
  /** Writes `bytes` / 8 results, rounded up to a multiple of four and each times `scale`, to the front of `results`. */
  run(key0: number, key1: number, key2: number, key3: number, shape: number, scale: number, bytes: number): void;
  results: Float64Array;
}

export const CAPACITY = 1024;
const [SHAPE, SCALE, BYTES, ADDRESS, FIRST_VECTOR] = [4, 5, 6, 7, 8];

function moduleOf(code: number[], vectors: number): Uint8Array<ArrayBuffer> {
  const name = (text: string): number[] => sized([...text].map((letter) => letter.charCodeAt(0)));
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = [1, ...sized([1, 0x60, ...sized([I32, I32, I32, I32, F32, F64, I32]), 0])];
  const functions = [3, ...sized([1, 0])];
  const memories = [5, ...sized([1, 0, 1])];
  const exports = [7, ...sized([2, ...name("run"), 0, 0, ...name("memory"), 2, 0])];
  const bodies = [10, ...sized([1, ...sized([2, 1, I32, ...integer(vectors), V128, ...code, 0x0b])])];
  return Uint8Array.from([header, types, functions, memories, exports, bodies].flat());
}

/** Compiles a loop whose every round yields four numbers. Returns nothing where WebAssembly SIMD is not to be had. */
export function compileLoop(write: (builder: Builder) => Vector, lanes: "floats" | "words"): VectorLoop | undefined {
  const code: number[] = [];
  const constants: number[] = [];
  let vectors = 0;
  const assign = (variable: Vector, value: Vector): void => void code.push(...value, 0x21, ...variable.slice(1));
  function keep(value: Vector): Vector {
    const variable = localGet(FIRST_VECTOR + vectors++);
    assign(variable, value);
    return variable;
  }
  // V8 rebuilds a literal vector at each use, so constants are loaded from behind the results instead.
  function word(...lanes: number[]): Vector {
    const offset = 8 * CAPACITY + 4 * constants.length;
    constants.push(...[0, 1, 2, 3].map((lane) => lanes[lane % lanes.length]));
    return [...instruction(0x00)(i32Const(0)), 4, ...integer(offset)];
  }
  const scale = keep(instruction(0x14)(localGet(SCALE)));
  const result = keep(
    write({
      keys: [0, 1, 2, 3].map((index) => instruction(0x11)(localGet(index))),
      shape: keep(instruction(0x13)(localGet(SHAPE))),
      word,
      float: (value) => word(new Int32Array(Float32Array.of(value).buffer)[0]),
      keep,
      assign,
      loop: () => code.push(0x03, 0x40),
    }),
  );
  const [promote, multiply, store, shuffle] = [lanes === "floats" ? 0x5f : 0xfe, 0xf2, 0x0b, 0x0d].map(instruction);
  const upperHalf = [...shuffle(result, result), ...Array.from({ length: 16 }, (_, byte) => 8 + (byte % 8))];
  code.push(...store(localGet(ADDRESS), multiply(promote(result), scale)), 4, 0);
  code.push(...store(localGet(ADDRESS), multiply(promote(upperHalf), scale)), 4, 16);
  const [add, below, branchIf, end] = [0x6a, 0x49, 0x0d, 0x0b];
  code.push(...localGet(ADDRESS), ...i32Const(32), add, ...localSet(ADDRESS));
  code.push(...localGet(ADDRESS), ...localGet(BYTES), below, branchIf, 0, end);

  let exports: WebAssembly.Exports;
  try {
    exports = new WebAssembly.Instance(new WebAssembly.Module(moduleOf(code, vectors))).exports;
  } catch {
    return undefined;
  }
  const { buffer } = exports.memory as WebAssembly.Memory;
  new Int32Array(buffer, 8 * CAPACITY).set(constants);
  return { run: exports.run as VectorLoop["run"], results: new Float64Array(buffer, 0, CAPACITY) };
}
