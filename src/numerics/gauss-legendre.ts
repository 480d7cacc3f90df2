/**
 * The Legendre polynomials of [0, 1] at a point, of the degrees below `count`. Each is 1 at the upper end, and its square
 * has the integral 1 / (2 × degree + 1).
 *
 * @example legendre(3, 0.75) // [1, 0.5, -0.125]
 */
export function legendre(count: number, point: number): number[] {
  const x = 2 * point - 1;
  const values = [1];
  for (let n = 1; n < count; n++) values.push(((2 * n - 1) * x * values[n - 1] - (n - 1) * (values[n - 2] ?? 0)) / n);
  return values;
}

export interface Rule {
  nodes: Float64Array;
  weights: Float64Array;
}

const rules = new Map<number, Rule>();

/** The Legendre polynomial of a degree and its derivative, at a point inside (−1, 1). */
function legendreWithSlope(degree: number, x: number): [number, number] {
  const [previous, current] = legendre(degree + 1, (1 + x) / 2).slice(-2);
  return [current, (degree * (previous - x * current)) / (1 - x * x)];
}

/**
 * The Gauss–Legendre rule on [0, 1], by Newton's method, with rising nodes.
 *
 * @example gaussLegendre(2).nodes // [0.2113…, 0.7886…]
 */
export function gaussLegendre(points: number): Rule {
  let rule = rules.get(points);
  if (rule) return rule;
  rule = { nodes: new Float64Array(points), weights: new Float64Array(points) };
  for (let index = 0; index < points; index++) {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (points + 0.5));
    for (let iteration = 0; iteration < 6; iteration++) {
      const [value, slope] = legendreWithSlope(points, x);
      x -= value / slope;
    }
    rule.nodes[index] = (1 + x) / 2;
    rule.weights[index] = 1 / ((1 - x * x) * legendreWithSlope(points, x)[1] ** 2);
  }
  rules.set(points, rule);
  return rule;
}

/** The integral of a smooth function over an interval, by one Gauss–Legendre rule. */
export function integrate(f: (x: number) => number, low: number, high: number, points = 16): number {
  const { nodes, weights } = gaussLegendre(points);
  let sum = 0;
  for (let index = 0; index < points; index++) sum += weights[index] * f(low + (high - low) * nodes[index]);
  return sum * (high - low);
}
