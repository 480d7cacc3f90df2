export type Cell = string | number | boolean | undefined;

function field(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  // A spreadsheet would run text that starts like a formula; the apostrophe keeps it text.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvRows(rows: Cell[][]): string {
  return rows.map((row) => row.map(field).join(",")).join("\n");
}

/** Records as CSV, with a column for every key that any of them has. */
export function csv(records: Record<string, Cell>[]): string {
  const columns = [...new Set(records.flatMap(Object.keys))];
  return csvRows([columns, ...records.map((record) => columns.map((column) => record[column]))]);
}
