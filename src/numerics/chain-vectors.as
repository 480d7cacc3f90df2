// The elimination and the step of absorbing-chain.ts, in AssemblyScript with WebAssembly SIMD. "npm run vectors" compiles this file
// to chain-vectors-compiled.ts. Arguments of the type usize are addresses, or lengths in bytes.

@inline function times(factor: v128, at: usize): v128 { return f64x2.mul(factor, v128.load(at)); }

function scale(list: usize, bytes: usize, factor: f64): void {
  const both = f64x2.splat(factor), end = list + bytes;
  for (; list + 8 < end; list += 16) v128.store(list, times(both, list));
  if (list < end) store<f64>(list, factor * load<f64>(list));
}

function addMultiple(into: usize, bytes: usize, factor: f64, list: usize): void {
  const both = f64x2.splat(factor), end = into + bytes;
  for (; into + 8 < end; into += 16, list += 16) v128.store(into, f64x2.add(v128.load(into), times(both, list)));
  if (into < end) store<f64>(into, load<f64>(into) + factor * load<f64>(list));
}

/** Adds multiples of the four rows from `rows` on, so that `into` is read and written once for all four. */
function addFour(into: usize, bytes: usize, rows: usize, stride: usize, a: f64, b: f64, c: f64, d: f64): void {
  const first = f64x2.splat(a), second = f64x2.splat(b), third = f64x2.splat(c), fourth = f64x2.splat(d);
  const end = into + bytes;
  let later = rows + 2 * stride;
  for (; into + 8 < end; into += 16, rows += 16, later += 16) {
    const upper = f64x2.add(times(first, rows), times(second, rows + stride));
    const lower = f64x2.add(times(third, later), times(fourth, later + stride));
    v128.store(into, f64x2.add(v128.load(into), f64x2.add(upper, lower)));
  }
  if (into < end) {
    const upper = a * load<f64>(rows) + b * load<f64>(rows + stride);
    store<f64>(into, load<f64>(into) + (upper + (c * load<f64>(later) + d * load<f64>(later + stride))));
  }
}

/** Turns a state's row and leak into those given that it is left, and returns its pivot. `at` is its place in a row. */
function pivotOn(row: usize, at: usize, leak: usize): f64 {
  let pivot = load<f64>(leak + at);
  for (let column: usize = 0; column < at; column += 8) pivot += load<f64>(row + column);
  store<f64>(leak + at, pivot > 0 ? load<f64>(leak + at) / pivot : 1);
  // The inverse of a tiny pivot may overflow.
  if (pivot > 1e-300) scale(row, at, 1 / pivot);
  else for (let entry = row; entry < row + at; entry += 8) store<f64>(entry, pivot > 0 ? load<f64>(entry) / pivot : 0);
  return max(0, pivot);
}

/** Sends what enters the four states from the place `first` on, from every row before them, to where they lead. */
function passBlock(matrix: usize, stride: usize, leak: usize, first: usize): void {
  const rows = matrix + (first >> 3) * stride;
  const ofB = rows + stride + first, ofC = ofB + stride, ofD = ofC + stride, leaks = leak + first;
  for (let row = matrix; row < rows; row += stride, leak += 8) {
    const at = row + first;
    const d = load<f64>(at, 24);
    const c = load<f64>(at, 16) + d * load<f64>(ofD, 16);
    const b = load<f64>(at, 8) + d * load<f64>(ofD, 8) + c * load<f64>(ofC, 8);
    const a = load<f64>(at) + d * load<f64>(ofD) + c * load<f64>(ofC) + b * load<f64>(ofB);
    if (a == 0 && b == 0 && c == 0 && d == 0) continue;
    store<f64>(at, a);
    store<f64>(at, b, 8);
    store<f64>(at, c, 16);
    const leaking = a * load<f64>(leaks) + b * load<f64>(leaks, 8) + c * load<f64>(leaks, 16) + d * load<f64>(leaks, 24);
    store<f64>(leak, load<f64>(leak) + leaking);
    addFour(row, first, rows, stride, a, b, c, d);
  }
}

/** Scales the matrix by `factor`, and eliminates its states from the last down, four at a time. */
export function eliminate(matrix: usize, size: i32, factor: f64, leak: usize, pivots: usize): void {
  const stride: usize = 8 * size;
  for (let row = 0; row < size; row++) scale(matrix + row * stride, stride, factor);
  for (let end = size; end > 0; end -= 4) {
    const first = max(0, end - 4);
    for (let state = end - 1; state >= first; state--) {
      const source = matrix + state * stride, at: usize = 8 * state;
      store<f64>(pivots + at, pivotOn(source, at, leak));
      for (let row = first; row < state; row++) {
        const entering = load<f64>(matrix + row * stride + at);
        store<f64>(leak + 8 * row, load<f64>(leak + 8 * row) + entering * load<f64>(leak + at));
        addMultiple(matrix + row * stride, at, entering, source);
      }
    }
    if (first > 0) passBlock(matrix, stride, leak, 8 * first);
  }
}

/** Turns the entries into each state into the visits to it, after `eliminate`. */
export function substitute(matrix: usize, size: i32, pivots: usize, visits: usize): void {
  const stride: usize = 8 * size;
  for (let state = size - 1; state > 0; state--)
    addMultiple(visits, 8 * state, load<f64>(visits + 8 * state), matrix + state * stride);
  for (let at: usize = 0, row = matrix; at < stride; at += 8, row += stride) {
    if (load<f64>(visits + at) == 0) continue;
    const count = load<f64>(visits + at) / load<f64>(pivots + at);
    store<f64>(visits + at, count);
    if (abs(count) != Infinity) addMultiple(visits + at + 8, stride - at - 8, count, row + at + 8);
    else if (count > 0) {
      for (let later = at + 8; later < stride; later += 8) if (load<f64>(row + later) > 0) store<f64>(visits + later, count);
    }
  }
}

/** Adds `masses` × the matrix to `next`. Four rows that hold only the `least` between them are left out. */
export function push(matrix: usize, size: i32, masses: usize, next: usize, least: f64): void {
  const stride: usize = 8 * size;
  let at: usize = 0;
  for (; at + 24 < stride; at += 32, matrix += 4 * stride) {
    const a = load<f64>(masses + at), b = load<f64>(masses + at, 8), c = load<f64>(masses + at, 16), d = load<f64>(masses + at, 24);
    if (abs(a) + abs(b) + abs(c) + abs(d) > least) addFour(next, stride, matrix, stride, a, b, c, d);
  }
  for (; at < stride; at += 8, matrix += stride) addMultiple(next, stride, load<f64>(masses + at), matrix);
}
