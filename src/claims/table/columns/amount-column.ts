import { quoted } from "../../../wording.js";
import { type Remarks, warn } from "../doubt.js";
import { type ReadOptions, spellColumns, spellOption } from "../options.js";
import { tableError } from "../sheet.js";
import { amountRanks, RANK } from "./amount-rank.js";
import { wholeClaim } from "./claim-columns.js";
import { type Column, highest, holdsYears, namedColumn, names } from "./column.js";

const isCounter = ({ numbers, role }: Column): boolean =>
  role === undefined && numbers.length > 2 && numbers.every((value, index) => value === numbers[0] + index);

/** The columns of numbers that are no dates or IDs. */
function numberColumns(columns: Column[]): Column[] {
  // Amounts may be empty or mistyped in most of the first rows; reading them names the row at fault.
  const numeric = columns.filter(
    ({ kind, role, numbers, heading }) =>
      (heading?.mark ?? "amount") === "amount" && (kind === "number" || (role === "money" && numbers.length > 0)),
  );
  const open = numeric.filter(({ role }) => role !== "date" && role !== "key");
  const plausible = open.filter((column) => !holdsYears(column) && !isCounter(column));
  const named = columns.filter(({ role, kind }) => role === "money" && kind !== "date");
  if (plausible.length === 0 && named.length === 1) return named;
  if (open.length) return plausible.length ? plausible : open;
  const filled = columns.filter(({ kind, role }) => kind !== "empty" || role === "money");
  return filled.length === 1 && filled[0].kind !== "date" && filled[0].role === undefined ? filled : [];
}

/** The columns that could hold the claim amounts, the likeliest first. */
export function amountCandidates(columns: Column[]) {
  const numeric = numberColumns(columns);
  // A column that is plainly the amount may be empty in all of the first rows, where those are policies without a claim.
  const blank = columns.filter((it) => it.kind === "empty" && it.role === "money" && !numeric.includes(it));
  const rank = amountRanks([...numeric, ...blank]);
  const late = numeric.some((it) => rank(it) >= RANK.money) ? [] : blank.filter((it) => rank(it) >= RANK.plain);
  const candidates = [...numeric, ...late].filter((it) => rank(it) > RANK.other).sort((a, b) => rank(b) - rank(a));
  return { numeric, candidates, rank };
}

/** The column of amounts: where none is asked for, the only one that can be meant, or the one that its header marks out. */
export function amountColumn(
  columns: Column[],
  row: number | undefined,
  remarks: Remarks,
  options: ReadOptions,
): Column {
  const asked = [
    options.dateColumn,
    options.groupBy,
    options.weightColumn,
    options.eventColumn,
    options.limitColumn,
    options.sdColumn,
    options.exposureColumn,
    ...Object.keys(options.where ?? {}),
  ];
  const taken = asked.flat().map((name) => (name === undefined ? undefined : namedColumn(name, columns, row, options)));
  const { numeric, candidates, rank } = amountCandidates(columns.filter((column) => !taken.includes(column)));
  const choices = (candidates.length ? candidates : numeric).map(({ name }) => name);
  const flag = spellOption(options, "column", "NAME");
  function take(column: Column, why: string): Column {
    const text = `The amounts are taken from column ${quoted(column.name)}, ${why}. For another, give ${flag}.`;
    warn(remarks, text, { option: "column", choices, taken: column.name });
    return column;
  }

  if (numeric.length === 1 && candidates.length === 0) {
    return take(numeric[0], "the only one that could hold them, though its header does not speak of claims");
  }
  if (candidates.length === 0) {
    const filled = columns.filter(({ kind, role }) => kind !== "empty" || role === "money");
    const remedy = `Name it with ${flag}, or the row of headers with ${spellOption(options, "headerRow", "N")}`;
    const cause = `no column of amounts is found among ${names(filled.length ? filled : columns)}`;
    throw tableError(options, row, `${cause}. ${remedy}.`, {
      option: "column",
      choices: columns.map(({ name }) => name),
    });
  }
  const [best] = candidates;
  if (candidates.length === 1 && numeric.every((column) => column === best)) return best;
  const top = highest(candidates, rank);
  const marked = rank(best) >= RANK.likely;
  if (top.length === 1 && (marked || (candidates.length === 1 && rank(best) > RANK.part))) {
    const others = numeric.filter((column) => column !== best);
    return take(best, `and not from ${names(others)}`);
  }
  const rivals = marked ? top : candidates;
  const cause =
    rivals.length > 1
      ? `${names(rivals)} could each be the claim amounts`
      : `${names(rivals)} may be only a part of each claim`;
  const whole = wholeClaim([best], columns) ?? [best];
  const remedy = `${whole.length > 1 ? "Choose one, or add them up" : "Choose one"}, as in ${spellColumns(
    options,
    "column",
    whole.map(({ name }) => name),
  )}`;
  throw tableError(options, row, `${cause}. ${remedy}.`, { option: "column", choices });
}
