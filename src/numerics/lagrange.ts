/** The polynomials that are 1 at one node and 0 at the others, in barycentric form (Berrut and Trefethen 2004). */
export interface LagrangeBasis {
  /** Writes each polynomial's value at a point into `into`, and returns it. */
  at(x: number, into?: Float64Array): Float64Array;
  /** Row i holds each polynomial's derivative at node i. */
  slopes: Float64Array[];
}

export function lagrangeBasis(nodes: Float64Array): LagrangeBasis {
  const count = nodes.length;
  const weights = nodes.map(
    (node, i) => 1 / nodes.reduce((all, other, j) => (i === j ? all : all * (node - other)), 1),
  );
  const slopes = Array.from(nodes, (node, i) => {
    const row = nodes.map((other, j) => (i === j ? 0 : weights[j] / weights[i] / (node - other)));
    row[i] = -row.reduce((sum, slope) => sum + slope);
    return row;
  });
  function at(x: number, into: Float64Array = new Float64Array(count)): Float64Array {
    let sum = 0;
    for (let i = 0; i < count; i++) {
      if (x === nodes[i]) return into.fill(0).fill(1, i, i + 1);
      into[i] = weights[i] / (x - nodes[i]);
      sum += into[i];
    }
    for (let i = 0; i < count; i++) into[i] /= sum;
    return into;
  }
  return { at, slopes };
}
