import { type ClaimsFit, fitClaims } from "../../src/claims/fit-claims.js";
import { readAmounts } from "../../src/claims/read-claims.js";
import type { Doubt } from "../../src/claims/table/doubt.js";
import type { ReadOptions } from "../../src/claims/table/options.js";
import { usableLaws } from "../../src/scenario/fitted-laws.js";
import { frequencyOf } from "../../src/scenario/from-fit.js";
import { asTables } from "../../src/scenario/tables.js";
import { claimsFigures } from "../../src/study/figures/claims-figures.js";
import { showNumber } from "../../src/study/format.js";
import { counted } from "../../src/wording.js";
import { countsFigure } from "./figures.js";
import type { Findings, OpenPoint } from "./reading.js";
import { type Settings, whereId } from "./settings.js";

/** The setting that answers each check of the fit. */
const REMEDIES: Record<string, OpenPoint["option"]> = {
  threshold: "threshold",
  cap: "cap",
  tail: "tailAbove",
  trend: "claimRate",
};

const ALLOWED = "The advice takes the dispersion shown above.";

/** Rates or years in a list of claims are settled by the kind of file, since claims have no use for either. */
function pointOf({ option, column, message, taken }: Doubt, years: number | undefined): OpenPoint {
  if (column !== undefined) return { option: whereId(column), message };
  if (option === "weightColumn")
    return { option: "kind", message: message.replace(/ For an event.*/, " Is it an event loss table?") };
  return { option, message, taken, stops: option === "years" && !years };
}

function remarksOn({
  doubts = [],
  checks,
  warnings,
  paretoTail,
  years,
}: ClaimsFit): Pick<Findings, "points" | "checks"> {
  const failed = checks.filter(({ holds, topic }) => !holds && topic in REMEDIES);
  const points = [
    ...doubts.map((doubt) => pointOf(doubt, years)),
    ...failed.map(({ topic, text }) => ({ option: REMEDIES[topic], message: text })),
  ];
  const said = new Set([...doubts.map(({ message }) => message), ...checks.map(({ text }) => text)]);
  // With a tail, the advice does not rest on the fitted laws, and the plots say how those fare.
  const shown = checks
    .filter((check) => !failed.includes(check) && !(check.topic === "sizes" && paretoTail))
    .map(({ topic, holds, text }) => ({ holds, text: topic === "dispersion" && !holds ? `${text} ${ALLOWED}` : text }));
  return {
    points,
    checks: [...warnings.filter((text) => !said.has(text)).map((text) => ({ holds: false, text })), ...shown],
  };
}

/** The options that give a part of a list the period of the whole. */
export function periodOf(name: string, bytes: Uint8Array, { claimRate: _, ...options }: Settings): Settings {
  const { years, dateColumn } = fitClaims(bytes, { ...options, name });
  return { years, dateColumn };
}

/** Fits a list of claims as `finetti fit` does, and takes the law and the rate that its scenario would. */
export function readClaimsList(name: string, bytes: Uint8Array, settings: Settings): Findings {
  const { claimRate: given, ...options } = settings;
  const fit = fitClaims(bytes, { ...options, name });
  const { count, years, observed, currency } = fit;
  const remarks = remarksOn(fit);
  const stop = (option: OpenPoint["option"], message: string): Findings => ({
    points: [{ option, message, stops: true }],
  });
  if (given !== undefined && !(given > 0)) return stop("claimRate", "Give a number above 0.");
  const laws = usableLaws(fit, { ...options, file: name }).map(({ law }) => law);
  const [law] = laws;
  if (law.capAt !== fit.cap && law.capAt !== fit.highestLimit)
    return stop("cap", "The fitted tail has no finite mean. Give the most that one claim can cost.");

  const list = laws.find(({ file }) => file) ?? law;
  const { warnings, doubts: _, ...contents } = readAmounts(bytes, { ...(list as ReadOptions), name });
  const sizes = claimsFigures({ document: { claims: list }, tables: asTables(["claims"], contents) })
    .filter((figure) => figure.kind === "lines")
    .map((figure) =>
      law === list ? figure : { ...figure, caption: figure.caption.replace(/ The results rest.*/, "") },
    );
  const frequency = years === undefined ? undefined : frequencyOf(fit, years);
  const claimRate = given ?? frequency?.claimRate;
  const ofPeriod = remarks.points
    .filter(({ option }) => option === "years")
    .map(({ message }) => `${name}: ${message}`);
  return {
    ...remarks,
    ...(given && { points: remarks.points.filter(({ option }) => option !== "years") }),
    facts: [
      ["Claims", showNumber(count, 12), years ? `in ${counted(Number(years.toPrecision(3)), "year")}` : undefined],
      ["Mean claim", showNumber(observed.mean), `the largest is ${showNumber(observed.max)}`],
      ["Claims a year", claimRate ? showNumber(claimRate) : "–", given ? "as given" : frequency?.basisOfRate],
      [
        "Dispersion",
        showNumber(frequency?.dispersion ?? 1, 3),
        frequency?.basisOfDispersion ?? "Poisson, for want of dates",
      ],
    ],
    basis:
      law.distribution === fit.recommended && !fit.table ? fit.advice : `Use the ${law.distribution} law, as chosen.`,
    figures: [...sizes, ...countsFigure(fit)],
    laws: [...new Set(laws.map(({ distribution }) => distribution))],
    currency,
    data: claimRate
      ? {
          kind: "claims",
          law,
          claimRate,
          dispersion: frequency?.dispersion,
          size: claimRate * observed.mean + Math.sqrt(claimRate) * observed.sd,
          contents,
          warnings: given ? warnings : [...warnings, ...ofPeriod],
        }
      : undefined,
  };
}
