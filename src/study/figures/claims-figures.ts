import { keptSample } from "../../claims/fit/sample.js";
import { canFit, type FittedLaw } from "../../claims/fit/sizes.js";
import { judgeSizes } from "../../claims/fit/verdict.js";
import type { LawDocument } from "../../distributions/law-document.js";
import { tailIn } from "../../distributions/laws/tail.js";
import type { Sample } from "../../distributions/likelihood.js";
import type { Path } from "../../input-error.js";
import { findRoot } from "../../numerics/roots.js";
import { buildLaw } from "../../scenario/build-law.js";
import { lawsIn } from "../../scenario/law-quantities.js";
import type { Scenario } from "../../scenario/scenario.js";
import { contentsAt, type FileContents } from "../../scenario/tables.js";
import { counted } from "../../wording.js";
import { showNumber } from "../format.js";
import { lineOf, placeOf, roleOf } from "../sensitivity/places.js";
import type { Figure, Series } from "./figure.js";

/** A shorter list is more likely a table of outcomes than a sample. */
const LEAST_CLAIMS = 20;
const LAWS_SHOWN = 3;
const STEPS = 80;
/** The scenario's tail is drawn to this multiple of the largest claim. */
const BEYOND = 4;

/** The claims that a scenario keeps. Amounts with gains among them are years, and no claims. */
function sampleIn(
  { amounts, policyLimits }: FileContents,
  { truncateBelow = 0, capAt }: LawDocument,
): Sample | undefined {
  if (amounts.some((amount) => amount < 0)) return undefined;
  const sample = keptSample(amounts, { threshold: Math.max(0, truncateBelow), cap: capAt, policyLimits });
  const kept = sample.amounts;
  return kept.length >= LEAST_CLAIMS && canFit(sample) && kept[0] < kept[kept.length - 1] ? sample : undefined;
}

/** Some of the amounts, each with its plotting position (Hazen 1914). They are dense at both ends. */
function observedPoints({ amounts }: Sample): [amount: number, tail: number][] {
  const count = amounts.length;
  const ranks = Array.from({ length: STEPS + 1 }, (_, step) => Math.round(count ** (step / STEPS)));
  const indices = new Set(ranks.flatMap((rank) => [rank - 1, count - rank]).sort((a, b) => a - b));
  return [...indices].map((index) => [amounts[index], (count - index - 0.5) / count]);
}

function tailQuantile({ survival }: FittedLaw, tail: number, { threshold, mean }: Sample): number {
  const gap = (log: number): number => survival(Math.max(threshold, mean * Math.exp(log))) - tail;
  return gap(-100) > 0 && gap(100) < 0 ? mean * Math.exp(findRoot(gap, -100, 100, 1e-9)) : Number.NaN;
}

function tailSeries(
  label: string,
  survival: (x: number) => number,
  { amounts }: Sample,
  from = amounts[0],
  reach = 1,
): Series {
  const to = reach * amounts[amounts.length - 1];
  const sizes = Array.from({ length: STEPS + 1 }, (_, step) => from * (to / from) ** (step / STEPS));
  const points = sizes.map((size): [number, number] => [size, Math.min(1, survival(size))]);
  return { label, points: points.filter(([, tail]) => tail > 0.05 / reach / amounts.length) };
}

/** What the results rest on, with the curve of the scenario's own tail if it has one. */
function basisOf(
  law: LawDocument,
  { amounts: values, policyLimits }: FileContents,
  sample: Sample,
): { text: string; series: Series[] } {
  const sources = { notes: { faults: [], warnings: [] }, table: () => ({ values, policyLimits }) };
  const own = law.tail && buildLaw({ ...law, probabilityOfZero: 0 }, [], sources);
  const tail = own && tailIn(own.spec);
  if (!own || !tail) {
    return {
      text: "The results rest on the claims themselves, which allow none above the largest, and not on these laws.",
      series: [],
    };
  }
  const { above, shape, scale } = tail;
  const survival = (x: number): number => own.survival(x) / own.survival(0);
  return {
    text: `The results rest on the claims themselves up to ${showNumber(above, 6)}, and above that on the scenario's generalized Pareto tail, of shape ${showNumber(shape, 3)} and scale ${showNumber(scale, 3)}.`,
    series: [tailSeries("the scenario's tail", survival, sample, Math.max(above, sample.amounts[0]), BEYOND)],
  };
}

function figuresOf(law: LawDocument, contents: FileContents, place: string, suffix: string): Figure[] {
  const kept = sampleIn(contents, law);
  if (!kept) return [];
  const { likely, check } = judgeSizes(kept);
  const { sample } = likely;
  const { amounts, threshold } = sample;
  const laws = likely.laws.slice(0, LAWS_SHOWN);
  const basis = basisOf(law, contents, sample);
  const [best] = laws;
  const observed = observedPoints(sample);
  const quantiles = observed.map(([amount, tail]): [number, number] => [tailQuantile(best, tail, sample), amount]);
  const ends = [amounts[0], amounts[amounts.length - 1]];
  const from = threshold > 0 ? ` from ${showNumber(threshold, 6)} up` : "";
  const size = (label: string) => ({ label, unit: "money", log: true }) as const;
  return [
    {
      kind: "lines",
      id: `claims-tail${suffix}`,
      title: `The tail of the claims${place}`,
      caption: `The share of the ${counted(amounts.length, "claim")}${from} that exceed each amount, beside the laws that fit them best. ${basis.text}`,
      x: size("Claim"),
      y: { label: "Share of claims above", unit: "share", log: true },
      series: [
        { label: "observed", style: "dots", points: observed },
        ...basis.series,
        ...laws.map(({ distribution, survival }) => tailSeries(distribution, survival, sample)),
      ],
    },
    {
      kind: "lines",
      id: `claims-quantiles${suffix}`,
      title: `The claims against the best law${place}`,
      caption: `Claims above the line are larger than the ${best.distribution} law expects. ${check.text}`,
      x: size(`Quantile of the ${best.distribution} law`),
      y: size("Observed claim"),
      series: [
        { label: "observed", style: "dots", points: quantiles.filter(([fitted]) => fitted > 0) },
        { label: "a perfect fit", style: "dashed", points: ends.map((end) => [end, end]) },
      ],
    },
  ];
}

/** A line's yearly totals are no claims, and nor is a result. A firm's one loss may be a single risk. */
const holdsClaims = (path: Path): boolean => roleOf(path) === "claims" || (roleOf(path) === "loss" && !lineOf(path));

/** A tail plot and a quantile plot for each list of claims in a scenario. A list with weights is no sample. */
export function claimsFigures({ document, tables }: Pick<Scenario, "document" | "tables">): Figure[] {
  const lists = lawsIn(document).filter(({ path, law }) => law.distribution === "empirical" && holdsClaims(path));
  return lists.flatMap(({ path, law }, index) => {
    const contents = law.values ? { amounts: Float64Array.from(law.values as number[]) } : contentsAt(tables, path);
    if (!contents || contents.weights || contents.spread || law.weights) return [];
    return figuresOf(law, contents, placeOf(path), index ? `-${index + 1}` : "");
  });
}
