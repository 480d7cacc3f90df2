// The colours and the type of the plots.

export const INK = "#1c2430";
export const MUTED = "#566070";
export const GRID = "#e7e9ed";
export const RULE = "#aab1bc";

/** Okabe and Ito's (2008) colours, which colour-blind readers can tell apart, without the yellow that white hides. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#3b3b3b"];

export function colourOf(index: number): string {
  return COLOURS[index % COLOURS.length];
}

export const FONT_SIZE = 12;
export const FONT = "'Helvetica Neue', Arial, 'Liberation Sans', sans-serif";

/** A little more than the width of a text in the plots' font. No browser is at hand to measure it. */
export function textWidth(text: string): number {
  let ems = 0;
  for (const character of text) {
    if (/[ilIjtfr.,:;'()| ]/.test(character)) ems += 0.32;
    else if (/[mwMW%]/.test(character) || character > "\u2e7f") ems += 0.95;
    else ems += /[A-Z]/.test(character) ? 0.72 : 0.58;
  }
  return ems * FONT_SIZE;
}

export function shorten(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const characters = [...text].slice(0, 200);
  while (characters.length > 1 && textWidth(`${characters.join("")}…`) > width) characters.pop();
  return `${characters.join("")}…`;
}

/** A text on one line, or on two where it is too wide. */
export function wrap(text: string, width: number): string[] {
  const words = text.split(" ");
  const count = words.findLastIndex((_, last) => textWidth(words.slice(0, last + 1).join(" ")) <= width) + 1 || 1;
  return [words.slice(0, count), words.slice(count)]
    .filter(({ length }) => length > 0)
    .map((line) => shorten(line.join(" "), width));
}
