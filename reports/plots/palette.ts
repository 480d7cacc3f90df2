export const INK = "#1c2430";
export const MUTED = "#566070";
export const GRID = "#e7e9ed";
export const RULE = "#aab1bc";

/** Okabe and Ito's (2008) colours, which colour-blind readers can tell apart, without the yellow that white hides. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#3b3b3b"];

export function colourOf(index: number): string {
  return COLOURS[index % COLOURS.length];
}
