// The loops of kronecker-sum.ts and triangular-sum.ts, in AssemblyScript with WebAssembly SIMD. They run several times as
// fast without JavaScript's checks of each index. "npm run vectors" compiles this file to kronecker-vectors-compiled.ts.
// Arguments of the type usize are addresses, at which kronecker-vectors.ts has put the arrays.

@inline function float(list: usize, index: i32): f64 { return load<f64>(list + 8 * index); }
@inline function whole(list: usize, index: i32): i32 { return load<i32>(list + 4 * index); }
@inline function addProduct(sum: v128, a: v128, b: v128): v128 { return f64x2.add(sum, f64x2.mul(a, b)); }

/** Stores two rows of two lines, which come as each line's pair of rows. */
@inline function storeTurned(at: usize, rowBytes: usize, first: v128, second: v128): void {
  v128.store(at, v128.shuffle<f64>(first, second, 0, 2));
  v128.store(at + rowBytes, v128.shuffle<f64>(first, second, 1, 3));
}

/**
 * Multiplies along the last index and makes it the first, for four rows and two lines at a time. `columns` holds the
 * matrix column by column, each filled up with zeros to a multiple of four. Those rows are written beyond the end of
 * `into`, and a lone line's neighbour is read beyond the end of `tensor`, so both need room.
 */
export function multiplyAndTurn(columns: usize, size: i32, lines: i32, tensor: usize, into: usize): void {
  const columnBytes: usize = 8 * ((size + 3) & ~3), lineBytes: usize = 8 * size, rowBytes: usize = 8 * lines;
  for (let pair = 0; pair < lines; pair += 2) {
    // An odd one out is done together with the line before it.
    const line = max(0, min(pair, lines - 2));
    for (let row = 0; row < size; row += 4) {
      let upperFirst = f64x2.splat(0), upperSecond = upperFirst, lowerFirst = upperFirst, lowerSecond = upperFirst;
      let entry = columns + 8 * row;
      for (let at = tensor + line * lineBytes, end = at + lineBytes; at < end; at += 8, entry += columnBytes) {
        const upper = v128.load(entry), lower = v128.load(entry, 16);
        const first = v128.load64_splat(at), second = v128.load64_splat(at + lineBytes);
        upperFirst = addProduct(upperFirst, upper, first);
        upperSecond = addProduct(upperSecond, upper, second);
        lowerFirst = addProduct(lowerFirst, lower, first);
        lowerSecond = addProduct(lowerSecond, lower, second);
      }
      const corner = into + row * rowBytes + 8 * line;
      storeTurned(corner, rowBytes, upperFirst, upperSecond);
      storeTurned(corner + 2 * rowBytes, rowBytes, lowerFirst, lowerSecond);
    }
  }
}

/**
 * Back substitution through the groups of a triangular sum. `shapes` holds four numbers an axis: its size, its stride,
 * and the addresses of its triangle and of its blocks' ends.
 */
export function substitute(
  tensor: usize, shapes: usize, axes: i32, places: usize, rows: usize, counts: usize, groups: i32, inverses: usize, sums: usize,
): void {
  for (let group = 0, first = 0; group < groups; first += whole(counts, group++)) {
    const count = whole(counts, group);
    for (let member = 0; member < count; member++) {
      const place = tensor + 8 * whole(places, first + member);
      let sum = load<f64>(place);
      for (let axis = 0, shape = shapes; axis < axes; axis++, shape += 16) {
        const size = whole(shape, 0), step = 8 * whole(shape, 1), row = whole(rows, (first + member) * axes + axis);
        const column = whole(whole(shape, 3), row), start: usize = whole(shape, 2) + 8 * row * size;
        let part: f64 = 0;
        let known = place + (column - row) * step;
        for (let entry = start + 8 * column, end = start + 8 * size; entry < end; entry += 8, known += step) {
          part += load<f64>(entry) * load<f64>(known);
        }
        sum -= part;
      }
      store<f64>(sums + 8 * member, sum);
    }
    for (let member = 0; member < count; member++, inverses += 8 * count) {
      let sum: f64 = 0;
      for (let other = 0; other < count; other++) sum += float(inverses, other) * float(sums, other);
      store<f64>(tensor + 8 * whole(places, first + member), sum);
    }
  }
}
