// What a header says about its column, in English and the main languages of western Europe.
import { type Cell, textOf } from "./sheet.js";

function wordsOf(header: Cell | undefined): string {
  const spaced = textOf(header)
    .slice(0, 200)
    .replace(/([a-z])([A-Z])/g, "$1 $2");
  return spaced
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .replace(/[_.]/g, " ");
}

const DATE =
  /date\b|datum|\b(?:dato|fecha|data|day|month|quarter|period|time|timestamp|when|occurred|reported|dol)\b|dato\b/;
const YEAR = /year\b|jahr\b|jaar\b|\b(?:yr|ay|uy|uwy|annee|an|ano|anno|ar|aar|exercice)\b/;
const KEY =
  /#|\b(?:id|no|nr|num|number|ref|reference|code|row|index|key|zip|postcode|age|count|unnamed)\b|nummer\b|^policy$|^(?:claim|policy)(?:id|no|nr)$/;
const MONEY =
  /amount|loss|claim|size|severity|paid|payment|incurred|cost|value|gross|\bnet\b|reserve|total|expense|deductible|premium|damage|indemnity|betrag|schaden|belob|beløb|belopp|bedrag|skade|montant|cout|importe|importo|[€$£]/;
const OCCURRENCE = /loss|accident|occur|event|incident|schaden|skade|sinistre|\bdol\b|\bay\b/;

export type Role = "date" | "key" | "money" | undefined;

export function roleOf(header: Cell | undefined): Role {
  const words = wordsOf(header);
  const amount = /amount|betrag|montant/.test(words);
  // "Paid to date" is money, and "Loss (1985 year prices)" too.
  const main = words.replace(/\(.*\)|to date/g, "");
  if (!amount && (DATE.test(main) || YEAR.test(main))) return "date";
  if (!amount && KEY.test(main)) return "key";
  return MONEY.test(words) ? "money" : undefined;
}

/** Whether a date column's header speaks of when the loss happened, rather than when it was reported or paid. */
export function namesOccurrence(header: Cell | undefined): boolean {
  return OCCURRENCE.test(wordsOf(header)) && !/report|paid|pay|settle|clos/.test(wordsOf(header));
}
