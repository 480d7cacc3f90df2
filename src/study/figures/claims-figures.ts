import { criticalDistance, kolmogorovDistance } from "../../claims/fit/kolmogorov.js";
import { likelyThreshold } from "../../claims/fit/size-warnings.js";
import { canFit, type FittedLaw, fitSizes } from "../../claims/fit/sizes.js";
import { type Sample, sampleOf } from "../../distributions/likelihood.js";
import { findRoot } from "../../numerics/roots.js";
import type { LawDocument } from "../../scenario/law-schema.js";
import type { Scenario } from "../../scenario/scenario.js";
import { counted } from "../../wording.js";
import { showNumber } from "../format.js";
import { type ClaimsList, claimsListsOf } from "../sensitivity/claims-lists.js";
import { placeOf } from "../sensitivity/inputs.js";
import type { Figure, Series } from "./figure.js";

/** A shorter list is more likely a table of outcomes than a sample. */
const LEAST_CLAIMS = 20;
const LAWS_SHOWN = 3;
const STEPS = 80;

/** The amounts that the scenario keeps, from its threshold up, or from the one that they seem to have. */
function sampleIn({ path, amounts }: ClaimsList, { document }: Pick<Scenario, "document">): Sample | undefined {
  const law = path.reduce<unknown>((node, key) => (node as Record<string, unknown>)[key], document) as LawDocument;
  const { truncateBelow = 0 } = law;
  const kept = Float64Array.from(amounts).filter((amount) => amount > 0 && amount >= truncateBelow);
  if (kept.length < LEAST_CLAIMS) return undefined;
  const stated = sampleOf(kept.sort(), truncateBelow);
  const sample = { ...stated, threshold: likelyThreshold(stated) ?? truncateBelow };
  return canFit(sample) && kept[0] < kept[kept.length - 1] ? sample : undefined;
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

function tailSeries({ distribution, survival }: FittedLaw, { amounts }: Sample): Series {
  const [least, largest] = [amounts[0], amounts[amounts.length - 1]];
  const sizes = Array.from({ length: STEPS + 1 }, (_, step) => least * (largest / least) ** (step / STEPS));
  const points = sizes.map((size): [number, number] => [size, Math.min(1, survival(size))]);
  return { label: distribution, points: points.filter(([, tail]) => tail > 0.05 / amounts.length) };
}

function figuresOf(sample: Sample, place: string, suffix: string): Figure[] {
  const { amounts, threshold } = sample;
  const laws = fitSizes(sample).laws.slice(0, LAWS_SHOWN);
  const [best] = laws;
  const observed = observedPoints(sample);
  const quantiles = observed.map(([amount, tail]): [number, number] => [tailQuantile(best, tail, sample), amount]);
  const ends = [amounts[0], amounts[amounts.length - 1]];
  const distance = kolmogorovDistance(amounts, best.survival);
  const verdict =
    distance > criticalDistance(amounts.length) ? "more than chance explains" : "which chance can explain";
  const from = threshold > 0 ? ` from ${showNumber(threshold, 6)} up` : "";
  const size = (label: string) => ({ label, unit: "money", log: true }) as const;
  return [
    {
      kind: "lines",
      id: `claims-tail${suffix}`,
      title: `The tail of the claims${place}`,
      caption: `The share of the ${counted(amounts.length, "claim")}${from} that exceed each amount, beside the laws that fit them best. The results rest on the claims themselves, and not on these laws.`,
      x: size("Claim"),
      y: { label: "Share of claims above", unit: "share", log: true },
      series: [{ label: "observed", style: "dots", points: observed }, ...laws.map((law) => tailSeries(law, sample))],
    },
    {
      kind: "lines",
      id: `claims-quantiles${suffix}`,
      title: `The claims against the best law${place}`,
      caption: `Claims above the line are larger than the ${best.distribution} law, the best by AIC, expects. The two distribution functions differ by at most ${showNumber(distance, 2)}, ${verdict} (Kolmogorov–Smirnov, 5% level).`,
      x: size(`Quantile of the ${best.distribution} law`),
      y: size("Observed claim"),
      series: [
        { label: "observed", style: "dots", points: quantiles.filter(([fitted]) => fitted > 0) },
        { label: "a perfect fit", style: "dashed", points: ends.map((end) => [end, end]) },
      ],
    },
  ];
}

/** A tail plot and a quantile plot for each list of claims in a scenario. */
export function claimsFigures(scenario: Pick<Scenario, "document" | "tables">): Figure[] {
  return claimsListsOf(scenario).flatMap((list, index) => {
    const sample = sampleIn(list, scenario);
    return sample ? figuresOf(sample, placeOf(list.path), index ? `-${index + 1}` : "") : [];
  });
}
