// What a header says about its column, in English and the main languages of Europe.
import { type Cell, textOf } from "../sheet.js";

const PLAIN_LETTERS: Record<string, string> = { ø: "o", ß: "ss", ł: "l", æ: "ae" };

/** A header in lower case and without accents, with a space between its words: `ClaimAmt_2` gives `claim amt 2`. */
export function wordsOf(header: Cell | undefined): string {
  return textOf(header)
    .slice(0, 200)
    .replace(/([a-z])([A-Z\d])/g, "$1 $2")
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .replace(/[øßłæ]/g, (letter) => PLAIN_LETTERS[letter])
    .replace(/[_.\s-]+/g, " ")
    .trim();
}

/** One pattern for any of some patterns, which are set apart by white space. A space is written `_`. */
export function anyOf(patterns: string): string {
  return `(?:${patterns.trim().split(/\s+/).join("|").replaceAll("_", " ")})`;
}

/** The word for a claim. */
export const CLAIM = anyOf(
  "claim clm schadens? schade skade? sinistre siniestro sinistro szkod[ay] vahinko убыт(?:ок|ка)",
);

const DATE =
  /date\b|datum|dato\b|^dateof|\b(?:dt|fecha|data|day|month|quarter|period|time|timestamp|when|occurred|reported|dol|schadentag|дата)\b|日期|日$/;
const YEAR = /year\b|jahr\b|jaar\b|\b(?:yr|ay|uy|uwy|annee|an|ano|anno|ar|aar|skade?a?ar|exercice|rok|vuosi|год)\b/;
const TRIAL = /^(?:sim|simulation|trial|iteration|iter)(?: ?(?:id|no|nr|number))?$/;
const NUMBER = anyOf("id no nr num number nummer numero ref reference key");
const KEY = new RegExp(
  `#|°|\\b(?:${NUMBER}|code|row|rownames|index|zip|postcode|age|count|unnamed)\\b|nummer\\b|^policy$|^id[a-z]+$|^(?:${CLAIM}|pol|policy|event|case|record)${NUMBER}$`,
);
const MONEY = new RegExp(
  anyOf(`amount \\bamt\\b loss claim size severity paid payment payout incurred cost value gross \\bnet\\b reserve total
    expense deductible premium damage indemnity betrag schade aufwand zahlung belob belop bedrag skad erstatning montant
    cout importe importo \\bmonto\\b \\bvalor\\b kwota сумма 金额 [€$£]`),
);
const CLAIM_KEY = new RegExp(
  `^(?:(?:${CLAIM}|loss|case|file|dossier|incident|occurrence|accident)(?:${NUMBER}|#|code|file){0,2}|(?:${NUMBER}|n°|#)(?:d[eiou]l?)?(?:${CLAIM}|dossier)|id|ref|reference)$`,
);
const WEIGHT =
  /^(?:(?:annual|yearly|event|mean|occurrence|scenario|sample|poisson) ?)*(?:rate|freq(?:uency)?|prob(?:ability)?|lambda|likelihood|weights?|wgt|wt|gewicht|wahrscheinlichkeit|poids|probabilite|peso)(?: (?:of occurrence|per year|annual|p a))?$/;

export type Role = "date" | "key" | "money" | undefined;

export function roleOf(header: Cell | undefined): Role {
  const words = wordsOf(header);
  const amount = /amount|betrag|montant|^reported (?:loss|incurred)/.test(words);
  // "Paid to date" is money, and "Loss (1985 year prices)" too.
  const main = words.replace(/\(.*\)|to date|per year/g, "");
  if (!amount && (DATE.test(main) || YEAR.test(main) || TRIAL.test(main))) return "date";
  if (!amount && KEY.test(main)) return "key";
  return MONEY.test(words) ? "money" : undefined;
}

/** Whether a header may stand over the claims' own numbers, rather than a policy's or an event's. */
export function namesClaimKey(header: string): boolean {
  return CLAIM_KEY.test(wordsOf(header).replaceAll(" ", ""));
}

export function namesWeight(header: string): boolean {
  return WEIGHT.test(wordsOf(header).replace(/ ?(?:\(.*\)|%)/, ""));
}
