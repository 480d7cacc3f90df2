import type { Column } from "./column.js";
import { anyOf, CLAIM, wordsOf } from "./header-names.js";

/** How surely a header names the amount of a claim. */
export const RANK = {
  /** A premium, a deductible, an exposure, a count and the like. */
  other: 0,
  /** Part of a claim's cost, but never all of it: a reserve, an expense, a recovery. */
  part: 1,
  unknown: 2,
  /** Money of some kind, as in `vehicle_claim` or `value`. */
  money: 3,
  /** A bare `Total` or `Claim` over what looks like money. */
  likely: 4,
  plain: 5,
  totalIncurred: 6,
} as const;

const OTHER = new RegExp(
  `${anyOf(`deduct[ia]ble retention franchis franchigia franquicia deducible selbstbe eigen_risico selvrisiko sjalvrisk
    premium pra?e?mie beitrag exposure limit coverage versicherungssumme bluebook income salary payroll anzahl
    (?:sum|amount|value)s?_?(?:[ia]n?s?sured|assure|of_insurance) insured_?(?:value|amount|sum) (?:suma|capital)_as
    (?:veh|vehicle|car|home|property|building|market)_?val frequen probab chance_of standard_dev duration density mileage latitude longitude
    ^n(?:um|b|o)?_?(?:of_)?claims ^antskad claims?(?:nb|count|cnt) ^excess(?:_amount)?$ ^insured$ %`)}|\\b${anyOf(`prem prime
    prima premio expo tiv tsi wages? counts? cnt nb antal aantal nombre freq rate ratio percent pct weight delay lag days
    months years hour mth score lat lon flag ind indicator status type class zone bonus power km sd std stdev stddev`)}\\b`,
);
const RESERVE =
  /reserv|outstanding|unpaid|case estimate|\b(?:oslr|rbns)\b|\b(?:os|o\/s|ocl|res)\b|ruckstellung|provision|riserva/;
const PART = /expense|\b(?:[au]?lae|fees?|tax|vat)\b|recover|salvage|subrogation|regress|recours|ceded/;
const PAID =
  anyOf(`paid payments? payout pmt zahlung(?:en)? (?:ge|be)zahlt reglements? regle paye paiements? pagado pagos?
  pagato liquidato betaald uitkering u[dt]betalt wyplat[ay] выплат[аы]`);
const INCURRED = anyOf("incurred ultimate aufwand aufwendungen charge incurrido schadelast");
const AMOUNT = anyOf(`${PAID} ${INCURRED} amounts? amt loss(?:es)? costs? cst indemnity settlement compensation charges
  betrag kosten entscha?e?digung montant mnt cout indemnite indemnisation perte importe monto cost[eo] custo cuantia
  inde[mn]+i[zs]a(?:cion|cao) perdida importo ammontare risarcimento bedrag belo[bp]p? kost(?:nad)? udgift erstatning
  ersattning kwota odszkodowani[ae] korvaus сумма 金额 赔款 赔付 損害額`);
/** These name an amount only beside the word for a claim. */
const MEASURE = anyOf("size value val severity sev damages? sum summe hoe?he valor valore wartosc storlek maara");
const TOTAL = anyOf("total[et]? totaal tot gesamt agg aggregate");
const FILLER = anyOf(`${TOTAL} gross net brutt?o? nett[oe] of the in d[aeiou] de[ls] final actual reported settled
  individual mean expected insured event annual ground up fgu todate cum cumulative eur euros? usd gbp chf [dsn][keo]k [ac][au]d pln kr`);
const PLAIN = new RegExp(`^(?:${CLAIM}s?|${AMOUNT}|${MEASURE}|${FILLER})+$`);
const HAS = {
  amount: new RegExp(`${AMOUNT}|${CLAIM}.*${MEASURE}|${MEASURE}.*${CLAIM}|${TOTAL}.*${CLAIM}`),
  bare: new RegExp(`^(?:${CLAIM}|${TOTAL}|severity|damage)s?$`),
  paid: new RegExp(PAID),
  incurred: new RegExp(INCURRED),
  total: new RegExp(TOTAL),
};
/** What follows these words only says how the amount was reckoned, as in "Loss net of deductible". */
const RECKONING = /[([].*[)\]]| (?:(?:net|gross|in excess) of|after|before|less|above|incl\w*|excl\w*|nach|vor) .*/g;
/** Longer headers are sentences, and would be slow to split into words. */
const LONGEST_PLAIN = 40;
/** Whole numbers up to this are taken for counts or grades where the header allows it. */
const LARGEST_COUNT = 100;

/** What a header says of how much of a claim its column holds. */
export function costKind({ header }: Column): "incurred" | "reserve" | "paid" | undefined {
  const words = wordsOf(header);
  if (OTHER.test(words)) return undefined;
  const [isReserve, isPaid] = [RESERVE.test(words), HAS.paid.test(words)];
  if (/incurred|ultimate|aufwand/.test(words) || (isReserve && isPaid && /\+|&|\b(?:and|plus|incl\w*)\b/.test(words)))
    return "incurred";
  if (/recover|salvage|subrogation|regress|ceded/.test(words)) return undefined;
  return isReserve ? "reserve" : isPaid ? "paid" : undefined;
}

function rankOf({ header, role, numbers, heading }: Column, hasBetterThanPaid: boolean): number {
  if (heading?.mark === "amount") return RANK.plain;
  const words = wordsOf(header).replace(RECKONING, "").trim();
  if (OTHER.test(words)) return RANK.other;
  if (RESERVE.test(words) || PART.test(words)) return RANK.part;
  const letters = words.replace(/\P{L}/gu, "");
  if (HAS.bare.test(letters)) {
    return numbers.some((value) => value > LARGEST_COUNT || !Number.isInteger(value)) ? RANK.likely : RANK.unknown;
  }
  if (letters.length > LONGEST_PLAIN || !PLAIN.test(letters) || !HAS.amount.test(letters)) {
    return role === "money" ? RANK.money : RANK.unknown;
  }
  if (HAS.incurred.test(letters)) return HAS.total.test(letters) ? RANK.totalIncurred : RANK.plain;
  return hasBetterThanPaid && HAS.paid.test(letters) ? RANK.money : RANK.plain;
}

/** Ranks the columns of one table. Beside a reserve or an incurred amount, what has been paid is not the whole claim. */
export function amountRanks(columns: Column[]): (column: Column) => number {
  const headers = columns.map(({ header }) => wordsOf(header));
  const hasBetterThanPaid = headers.some((words) => RESERVE.test(words) || /incurred|ultimate|aufwand/.test(words));
  const ranks = new Map(columns.map((column) => [column, rankOf(column, hasBetterThanPaid)]));
  return (column) => ranks.get(column) ?? RANK.other;
}
