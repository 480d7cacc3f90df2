import type { Column } from "./column.js";
import { anyOf, CLAIM, namesClaimKey, wordsOf } from "./header-names.js";

/** How well a column of dates tells when a loss happened. */
export const DATING = {
  /** A birth, a valuation, an ID. */
  unrelated: 0,
  /** A report, a payment, a policy's start: near the loss, but in another year now and then. */
  proxy: 1,
  unknown: 2,
  /** A policy, underwriting or financial year. */
  accounting: 3,
  /** `Date`, `Year`, or no header. */
  plain: 4,
  occurrence: 5,
} as const;

const VALUATION = new RegExp(
  anyOf(`valu[ae] \\b(?:e?val|dev|stand|lag|version)\\b \\bas_?(?:of|at) develop maturity snapshot extract export updated?
    modified \\bprint \\brun\\b cut_?off balance stichtag bewertung abwicklung arrete inventaire valoracion valutazione peildatum`),
);
const UNRELATED = new RegExp(
  anyOf(`birth \\b(?:dob|yob|born|age|hired?)\\b geburt naissance nacimiento nascimento nascita geboorte fodsel
    licen[cs] permis buil[dt] construct manufactur baujahr zulassung ^model_year expir return_period`),
);
/** These date the thing insured, unless they stand beside a word for the loss. */
const INSURED = /\b(?:veh|car|auto)\b|vehicle|customer/;
const TRANSACTION = /pa(?:id|y|ie|g[oa])|trans|txn|book|post|zahl|buchung|reglement|beta[al]/;
const REPORT = /rep(?:or)?t|notif|advi[sc]|open|receiv|regist|enter|entry|creat|filed|submi|meld|declar|denunc|aviso/;
const LATER = /settle|clos|clotur|cierre|\b(?:end|fin|ende)\b|final|approv/;
const POLICY = /polic|\bpol\b|incept|effective|effet|\bbind|renew|underwrit|contract|vertrag|cover/;
const ACCOUNTING =
  /\b(?:uw|uwy|uy|py|fy|yoa)\b|polic|underwrit|account|fiscal|financial|calendar|treaty|contract|zeichnung|souscription/;
const OCCURRENCE = new RegExp(
  anyOf(`loss accid occur event incident injur damage origin schade skad sinistr siniestro szkod survenance ocurrencia
    accadimento unfall ereignis anfall \\b(?:dol|doa|ay|acc|occ)\\b`),
);
const YEAR = /year|jahr|jaar|\b(?:yr|uwy|uy|py|fy|yoa|annee|exercice)\b/;
const PLAIN = new RegExp(
  `^(?:${CLAIM}|${anyOf(`date dt datum dato fecha data day month quarter period time timestamp when year yr jahr jaar annee an ann?o
    a?ar exercice rok vuosi дата год 日期 of the id no nr number sim(?:ulation|ulated)? modell?ed trial iter(?:ation)?`)})*$`,
);

const timing = ({ header }: Column): string => wordsOf(header).replace(/\(.*\)/, "");

export const isValuation = (column: Column): boolean => VALUATION.test(timing(column));

export function datingRank(column: Column): number {
  const words = timing(column);
  if (column.role === "key" || VALUATION.test(words) || UNRELATED.test(words)) return DATING.unrelated;
  if (/\b(?:name|description|title|comments?|notes?|file|batch|invoice)$/.test(words)) return DATING.unrelated;
  if (TRANSACTION.test(words) || REPORT.test(words) || LATER.test(words)) return DATING.proxy;
  // A bare "Event" or "Loss" heads names or numbers that only look like dates.
  if (OCCURRENCE.test(words))
    return column.role === "date" || /\s|tag$/.test(words) ? DATING.occurrence : DATING.unknown;
  if (INSURED.test(words) || namesClaimKey(column.header)) return DATING.unrelated;
  if (ACCOUNTING.test(words) && YEAR.test(words)) return DATING.accounting;
  if (POLICY.test(words)) return DATING.proxy;
  const letters = words.replace(/\P{L}/gu, "").slice(0, 30);
  return PLAIN.test(letters) && (column.role === "date" || letters === "") ? DATING.plain : DATING.unknown;
}

/** How well a column puts the rows of one claim in order of time; 0 when it does not. */
export function valuationRank(column: Column): number {
  const words = timing(column);
  const whole = Number(column.kind === "date");
  if (VALUATION.test(words)) return /^(?:print|export|extract|run)/.test(words) ? 1 : 8 + whole;
  if (TRANSACTION.test(words)) return 6 + whole;
  if (datingRank(column) === DATING.plain) return 4 + whole;
  return REPORT.test(words) || /calendar/.test(words) ? 2 + whole : 0;
}
