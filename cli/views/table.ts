/** Rows as aligned columns under a header. The first `left` columns are text; the rest align right. */
export function table(header: string[], rows: string[][], left = 1): string {
  const lines = [header, ...rows].map((row) => row.map((cell) => cell.replace(/\s+/g, " ")));
  const widths = header.map((_, column) => Math.max(...lines.map((row) => row[column]?.length ?? 0)));
  const layOut = (row: string[]): string =>
    row
      .map((cell, column) => (column < left ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
      .join("  ")
      .trimEnd();
  return [lines[0], widths.map((width) => "─".repeat(width)), ...lines.slice(1)].map(layOut).join("\n");
}
