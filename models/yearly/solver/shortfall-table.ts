/** At this many scales from the mean, the table's cells are four times as wide as there. Their number is finite. */
const GRADING = 8;

/**
 * E (r − R)⁺ by cubic Hermite interpolation, filled as it is read. It takes r less the mean, and so serves the same law
 * at any price. A cell that holds a heavy atom has a kink, and is not tabled.
 */
export function shortfallTable(
  {
    mean,
    scale,
    below,
    shortfall,
  }: { mean: number; scale: number; below(r: number): number; shortfall(r: number): number },
  kinks: number[],
  cellsPerScale: number,
): (deviation: number) => number {
  const half = GRADING * cellsPerScale;
  const reach = GRADING * scale;
  const placeOf = (deviation: number): number => half + (half * deviation) / (Math.abs(deviation) + reach);
  const nodes = Float64Array.from(
    { length: 2 * half + 1 },
    (_, node) => (reach * (node - half)) / (half - Math.abs(node - half)),
  );
  const values = new Float64Array(nodes.length).fill(Number.NaN);
  const slopes = new Float64Array(nodes.length);
  const untabled = new Uint8Array(nodes.length).fill(1, 0, 1).fill(1, -2);
  for (const kink of kinks) {
    for (const side of [-1e-6, 1e-6]) untabled[Math.floor(placeOf(kink - mean) + side)] = 1;
  }
  function fill(node: number): void {
    values[node] = shortfall(mean + nodes[node]);
    slopes[node] = below(mean + nodes[node]);
  }
  return (deviation) => {
    const cell = placeOf(deviation) | 0;
    if (untabled[cell]) return shortfall(mean + deviation);
    if (Number.isNaN(values[cell])) fill(cell);
    if (Number.isNaN(values[cell + 1])) fill(cell + 1);
    const width = nodes[cell + 1] - nodes[cell];
    const t = (deviation - nodes[cell]) / width;
    const rise = values[cell + 1] - values[cell];
    const left = width * slopes[cell];
    const right = width * slopes[cell + 1];
    return values[cell] + t * (left + t * (3 * rise - 2 * left - right + t * (left + right - 2 * rise)));
  };
}
