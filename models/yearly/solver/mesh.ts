/** Cells in one scale of the result on the coarsest mesh. Each level doubles them. */
const COARSEST = 2;
/** At this many scales from the nearest feature, cells are twice as wide. They grow with the square of the distance. */
const GRADING = 5;
/** Features closer than this many scales share their fine cells. */
const APART = 2;

/**
 * Nodes from the first feature to the last, or on towards infinity if `open`. They are finest at the features, and far
 * from them the value is nearly linear. The meshes of successive levels are nested, as Richardson extrapolation needs.
 */
export function meshOf(features: number[], open: boolean, scale: number, level: number): number[] {
  const sorted = features.toSorted((a, b) => a - b);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const anchors = [first];
  for (const feature of sorted) {
    const clear = feature - anchors[anchors.length - 1] >= APART * scale;
    if (clear && (open || last - feature >= APART * scale)) anchors.push(feature);
  }
  if (!open && last - first > 1e-7 * scale) anchors.push(last);

  const reach = GRADING * scale;
  const cellsOver = (angle: number): number => Math.ceil(COARSEST * GRADING * angle) * 2 ** level;
  const nodes = [first];
  anchors.slice(1).forEach((to, index) => {
    const from = anchors[index];
    const half = Math.atan((to - from) / 2 / reach);
    const cells = cellsOver(2 * half);
    for (let cell = 1; cell < cells; cell++) {
      const angle = (2 * half * cell) / cells;
      nodes.push(angle <= half ? from + reach * Math.tan(angle) : to - reach * Math.tan(2 * half - angle));
    }
    nodes.push(to);
  });
  const [end, cells] = [anchors[anchors.length - 1], open ? cellsOver(Math.PI / 2) : 0];
  for (let cell = 1; cell < cells; cell++) nodes.push(end + reach * Math.tan(((Math.PI / 2) * cell) / cells));
  return nodes;
}
