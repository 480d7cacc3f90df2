// The generator of a compound Poisson surplus on a mesh, by the upwind discontinuous Galerkin method. Claims enter only
// through their moments over intervals, so any law will do, and elements may be far wider than a claim.
import type { Distribution } from "../../../src/distributions/distribution.js";
import { gaussLegendre } from "../../../src/numerics/gauss-legendre.js";
import { claimRule } from "./claim-rule.js";
import type { Book } from "./claim-scales.js";
import { elementBasis, type Mesh, NODES } from "./mesh.js";

/** Square matrices, row by row, that act on a function's values at the nodes. */
export interface Generator {
  size: number;
  /** f ↦ f′, and 0 at the barrier. */
  slope: Float64Array;
  /** f ↦ premium f′ + claimRate (E[f(x − claim); claim ≤ x] − f). */
  matrix: Float64Array;
  /** The rate of ruin at each node. */
  hazard: Float64Array;
}

/** The overlap of two elements' polynomials is a polynomial in the claim, of a degree below this. */
const CLAIM_POINTS = 2 * NODES;

function slopeMatrix(mesh: Mesh, size: number): Float64Array {
  const { at, slopes } = elementBasis();
  const { weights } = gaussLegendre(NODES);
  const [left, right] = [at(0), at(1)];
  const matrix = new Float64Array(size * size);
  for (let row = 0; row < size - 1; row++) {
    const [element, node] = [Math.floor(row / NODES), row % NODES];
    const first = row * size + element * NODES;
    const width = mesh[element + 1] - mesh[element];
    const lift = right[node] / weights[node] / width;
    for (let other = 0; other < NODES; other++)
      matrix[first + other] = slopes[node][other] / width - lift * right[other];
    matrix.set(element + 2 < mesh.length ? left.map((value) => lift * value) : [lift], first + NODES);
  }
  return matrix;
}

/** Calls `visit` with the sizes and weights of a rule for the claims in (low, high]. */
function overClaims(claims: Distribution, low: number, high: number, visit: (size: number, weight: number) => void) {
  if (!(high > low)) return;
  const { nodes } = gaussLegendre(CLAIM_POINTS);
  const rule = claimRule(claims, low, high, CLAIM_POINTS);
  for (let point = 0; point < CLAIM_POINTS; point++) {
    if (rule[point] !== 0) visit(low + (high - low) * nodes[point], rule[point]);
  }
}

/** The nodal values of the polynomial nearest to the claims' survival function on [low, high]. */
export function projectedSurvival(claims: Distribution, low: number, high: number): Float64Array {
  const { nodes, weights } = gaussLegendre(NODES);
  const values = new Float64Array(NODES).fill(claims.survival(high));
  const basis = new Float64Array(NODES);
  overClaims(claims, low, high, (size, weight) => {
    const reach = (size - low) / (high - low);
    for (let point = 0; point < NODES; point++) {
      elementBasis().at(reach * nodes[point], basis);
      const share = weight * reach * weights[point];
      for (let node = 0; node < NODES; node++) values[node] += (share * basis[node]) / weights[node];
    }
  });
  return values;
}

/** Adds the claims that carry the surplus from the element `from` into the element `to`. */
function addClaimsBetween({ claimRate, claims }: Book, mesh: Mesh, from: number, to: number, into: Generator): void {
  const { nodes, weights } = gaussLegendre(NODES);
  const { at } = elementBasis();
  const { matrix, size } = into;
  const [low, high, targetLow, targetHigh] = [mesh[from], mesh[from + 1], mesh[to], mesh[to + 1]];
  const [before, after] = [new Float64Array(NODES), new Float64Array(NODES)];
  function addClaim(claim: number, weight: number): void {
    const start = Math.max(low, targetLow + claim);
    const overlap = Math.min(high, targetHigh + claim) - start;
    for (let point = 0; point < NODES; point++) {
      const x = start + overlap * nodes[point];
      at((x - low) / (high - low), before);
      at((x - claim - targetLow) / (targetHigh - targetLow), after);
      const rate = (claimRate * weight * weights[point] * overlap) / (high - low);
      for (let node = 0; node < NODES; node++) {
        const first = (from * NODES + node) * size + to * NODES;
        const factor = (rate * before[node]) / weights[node];
        for (let other = 0; other < NODES; other++) matrix[first + other] += factor * after[other];
      }
    }
  }
  const [lows, highs] = [low - targetLow, high - targetHigh];
  const corners = [Math.max(0, low - targetHigh), Math.min(lows, highs), Math.max(lows, highs), high - targetLow];
  for (let piece = 0; piece < 3; piece++) overClaims(claims, corners[piece], corners[piece + 1], addClaim);
}

export function generatorOn(mesh: Mesh, book: Book): Generator {
  const { premium, claimRate, claims } = book;
  const elements = mesh.length - 1;
  const size = elements * NODES + 1;
  const barrier = mesh[elements];
  const slope = slopeMatrix(mesh, size);
  const generator = { size, slope, matrix: slope.map((entry) => premium * entry), hazard: new Float64Array(size) };
  const { matrix, hazard } = generator;
  for (let element = 0; element < elements; element++) {
    const [low, high] = [mesh[element], mesh[element + 1]];
    for (let to = 0; to <= element; to++) addClaimsBetween(book, mesh, element, to, generator);
    hazard.set(projectedSurvival(claims, low, high), element * NODES);
    overClaims(claims, barrier - high, barrier - low, (claim, weight) => {
      const after = elementBasis().at((barrier - claim - low) / (high - low));
      for (let node = 0; node < NODES; node++) {
        matrix[(size - 1) * size + element * NODES + node] += claimRate * weight * after[node];
      }
    });
  }
  hazard[size - 1] = claims.survival(barrier);
  for (let row = 0; row < size; row++) {
    hazard[row] *= claimRate;
    // Set from the rest of the row, so that rounding creates no probability.
    const sum = matrix.subarray(row * size, (row + 1) * size).reduce((total, entry) => total + entry);
    matrix[row * size + row] -= sum + hazard[row];
  }
  return generator;
}
