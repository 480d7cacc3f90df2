// The table of quotes: a row as a treaty, and a spreadsheet's row as the table's.
import { typedNumber } from "../../../src/fields/read-number.js";
import type { Item, ModelForm, Refuse, Typed } from "../../../src/study/form.js";
import { tidy } from "../../../src/study/sensitivity/inputs.js";
import { fold, listed, quoted } from "../../../src/wording.js";
import { hasLoss, type Line } from "./book.js";

/** The names in "storm, hail" or "storm + hail". A line's own name may hold such a sign. */
function namesIn(text: string, lines: Line[]): string[] {
  const isLine = (part: string) => lines.some(({ name }) => fold(name) === fold(part));
  const parts = text.split(/[,;]/).flatMap((part) => (isLine(part) ? part : part.split(/[+&/]| and /)));
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** A quota share is priced by the premium of its lines, so that must be known. */
function checkCeded(covered: Line[], lines: Line[], rest: number, field: string, refuse: Refuse): void {
  const unpriced = lines.filter((line) => hasLoss(line) && !line.premium);
  const own = unpriced.filter((line) => covered.includes(line));
  const isKnown =
    rest > 0 ? own.length === 0 || own.length === unpriced.length : covered.some((it) => it.premium?.value);
  if (isKnown) return;
  const names = listed(
    (own.length > 0 ? own : covered).map(({ name }) => quoted(name)),
    "and",
  );
  refuse(field, `A quota share cedes the premium of its lines. Give that of ${names} under “Lines of business”.`);
}

/** `rest` is the premium that no line has as its own. */
export function treatyOf({ answers }: Item, lines: Line[], rest: number, refuse: Refuse) {
  const { type, held: _, lines: named, ...terms } = answers;
  const names = named && namesIn(String(named.value), lines);
  const covered = lines.filter(({ name }) => names?.some((other) => fold(other) === fold(name)));
  if (named && type?.value === "share" && covered.length === names?.length)
    checkCeded(covered, lines, rest, named.field, refuse);
  const aggregate = terms.limit ? "bounded-stop-loss" : "stop-loss";
  const kind = { layer: "excess-of-loss", share: "quota-share" }[String(type?.value)] ?? aggregate;
  return { type: { ...type, value: kind }, lines: named && names?.map((value) => ({ ...named, value })), ...terms };
}

/** The first that matches a header takes its column. Those that are no field are turned into fields by `row`. */
const HEADERS = {
  held: /today|held|current|expiring$|in force|in place/,
  reinstatementPremium: /reinst.*(?:prem|cost|%|rate)|cost.*reinst|^rip$/,
  reinstatements: /reinst/,
  aggregateDeductible: /ag+r?[a-z.]* ded|^aad$/,
  commission: /commission/,
  retained: /kept|retained/,
  ceded: /^(?:share )?ceded$|^cession$/,
  share: /placed|^placement$|^share$|^order$/,
  retention: /^(?:retention|attachment(?: point)?|priority|deductible|excess|xs)$/,
  limit: /^(?:occurrence |layer |event )?limit(?: of cover)?$/,
  premium: /^(?:quoted |deposit |reinsurance |annual )?(?:price|premium|cost)$/,
  lines: /^(?:lines?(?: of business)?|perils?|lob|class(?:es)?|covers)$/,
  type: /^(?:treaty )?(?:type|kind|form)$/,
  label: /^(?:name|label|quote|treaty|layer|cover|terms|reinsurer)$/,
};

const TYPES = {
  share: /quota|^q\/?s$|^proportional/i,
  aggregate: /stop|^agg|^sl$/i,
  layer: /excess|layer|\bx(?:o?l|s)\b|^cat|per (?:risk|event|claim)/i,
};

const SPAN = /((?:[€£$]?\d[\d.,]*\s*(?:m|bn|k)?)|unlimited)\s*xs\.?\s*([€£$]?\d[\d.,]*\s*(?:m\b|bn\b|k\b)?)/i;

function keptOf(ceded: string): string {
  const share = typedNumber(ceded);
  return typeof share === "number" ? `${tidy(100 - (share > 1 ? share : 100 * share))}%` : ceded;
}

/** An unknown type is left as it is, so that the table asks for it. */
function row({ ceded, ...cells }: Typed): Typed {
  const [, limit, retention] = SPAN.exec([cells.label, cells.limit, cells.type].join("\t")) ?? [];
  const [, count, cost] = /^(\d+)\s*(?:@|at|x)\s*(.+)$/i.exec(cells.reinstatements ?? "") ?? [];
  const terms: Typed = {
    ...cells,
    ...(limit && (!cells.limit || SPAN.test(cells.limit)) && { limit: limit.trim() }),
    ...(retention && !cells.retention && { retention: retention.trim() }),
    ...(count && { reinstatements: count, reinstatementPremium: cost }),
    ...(ceded && { retained: keptOf(ceded) }),
  };
  for (const id of ["limit", "reinstatements"]) if (/^unl/i.test(terms[id] ?? "")) terms[id] = "";
  if (/^free$/i.test(terms.reinstatementPremium ?? "")) terms.reinstatementPremium = "";
  if (/^all$/i.test(terms.lines ?? "")) terms.lines = "";
  // Bare terms are no name: without one, the treaty is called by its lines too.
  if (terms.label?.replace(SPAN, "").trim() === "") terms.label = "";
  const told = cells.type || cells.label || "";
  const [type] = Object.entries(TYPES).find(([, words]) => words.test(told)) ?? [];
  return { ...terms, type: type ?? (cells.type || (terms.retained ? "share" : "layer")) };
}

export const pasted: ModelForm["pasted"] = { headers: HEADERS, row };
