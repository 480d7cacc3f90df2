const GAP = "  ";
/** Text is not wrapped more narrowly than this, nor a cell of numbers that is at most this long. */
const READABLE = 18;
/** The share of a line that the text columns may take and still be repeated in each part of a split table. */
const REPEATED = 0.6;

/** COLUMNS where it is set, and else the terminal's width. A pipe or a file has no limit. */
function windowWidth(): number {
  const stated = Number(process.env.COLUMNS);
  return Number.isInteger(stated) && stated > 0 ? stated : (process.stdout.isTTY && process.stdout.columns) || Infinity;
}

const longest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 0);

/** A cell's lines. Only a word that is longer than a line is broken. */
function wrapped(cell: string, width: number): string[] {
  if (cell.length <= width) return [cell];
  return cell.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{${width}}`, "gu"))?.map((line) => line.trim()) ?? [""];
}

/** The narrowest at which a column reads well. A header wraps at any space. */
function narrowest([header, ...cells]: string[], isText: boolean, width: number): number {
  const word = longest([header, ...cells].flatMap((cell) => cell.split(" ")));
  const whole = Math.min(READABLE, longest(isText ? [header, ...cells] : cells));
  return Math.min(Math.max(word, whole), Math.max(1, Math.floor((width - GAP.length) / 2)));
}

const span = (widths: number[]): number => widths.reduce((sum, width) => sum + GAP.length + width, -GAP.length);

/** The columns of each part of a table. Every part begins with those that name the rows. */
function partsOf(least: number[], left: number, width: number): number[][] {
  const columns = [...least.keys()];
  const fits = (part: number[]): boolean => span(part.map((column) => least[column])) <= width;
  if (fits(columns)) return [columns];
  const texts = columns.slice(0, Math.max(1, left));
  const repeatable =
    span(least.slice(0, left)) <= REPEATED * width && columns.slice(left).every((column) => fits([...texts, column]));
  const names = repeatable ? texts : [0];
  const parts = [[...names]];
  for (const column of columns.slice(names.length)) {
    if (!fits([...parts[parts.length - 1], column])) parts.push([...names]);
    parts[parts.length - 1].push(column);
  }
  return parts;
}

/** Shares the room that is left among the columns that could use more. */
function widened(least: number[], most: number[], width: number): number[] {
  if (span(most) <= width) return most;
  const widths = [...least];
  for (let column = 0; span(widths) < width; column = (column + 1) % widths.length)
    if (widths[column] < most[column]) widths[column]++;
  return widths;
}

/**
 * Rows as aligned columns under a header. The first `left` columns are text; the rest align right. In a narrow window
 * cells wrap, and columns that still do not fit continue below.
 */
export function table(header: string[], rows: string[][], left = 1, width = windowWidth()): string {
  const lines = [header, ...rows].map((row) => header.map((_, column) => (row[column] ?? "").replace(/\s+/g, " ")));
  const columns = header.map((_, column) => lines.map((row) => row[column]));
  const least = columns.map((cells, column) => narrowest(cells, column < left, width));
  const most = columns.map(longest);

  function layOut(part: number[]): string {
    const pick = <Item>(items: Item[]): Item[] => part.map((column) => items[column]);
    const widths = widened(pick(least), pick(most), width);
    const padded = (text: string, place: number) =>
      part[place] < left ? text.padEnd(widths[place]) : text.padStart(widths[place]);
    const [top, ...body] = lines.map(pick);
    return [top, widths.map((size) => "─".repeat(size)), ...body]
      .flatMap((row) => {
        const cells = row.map((cell, place) => wrapped(cell, widths[place]));
        return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, line) =>
          cells
            .map((cell, place) => padded(cell[line] ?? "", place))
            .join(GAP)
            .trimEnd(),
        );
      })
      .join("\n");
  }
  return partsOf(least, left, width).map(layOut).join("\n\n");
}
