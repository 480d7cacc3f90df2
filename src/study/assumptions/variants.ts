import type { Scenario } from "../../scenario/scenario.js";
import { movableOf } from "../descriptor.js";
import { showNumber, unitName } from "../format.js";
import { samplesOf } from "../sensitivity/claims-lists.js";
import { valueAt } from "../sensitivity/inputs.js";
import { atChargedPremiums, type Revision, unchanged, withValue } from "../sensitivity/moves.js";
import { roleOf } from "../sensitivity/places.js";
import { observedCounts, statedCounts } from "./counts.js";
import { fittedTail } from "./sizes.js";

/** Below this the counts are as good as Poisson, and a row for them would say nothing. */
const LEAST_DISPERSION = 1.1;

/** One reading of the claims data. */
export interface Variant {
  /** Such as "Fitted tail, Poisson counts". */
  label: string;
  tailed: boolean;
  dispersed: boolean;
  /** What leads to it from the scenario, at the premium charged. Missing for the scenario's own reading. */
  changes?: Revision["changes"];
}

export interface Variants {
  /** From the mildest up. */
  variants: Variant[];
  /** The data's dispersion, where the model's own counts can only be Poisson. */
  beyondModel?: number;
  /** What the readings are, in whole sentences. */
  notes: string[];
}

/** The observed claims, then a fitted tail, then dispersed counts too, as far as the data and the model allow. */
export function variantsOf(scenario: Scenario): Variants {
  const lists = samplesOf(scenario)
    .filter(({ path }) => roleOf(path) === "claims")
    .map((list) => {
      const { path, law } = list;
      const isCounted = path.at(-1) === "claims";
      const stated = isCounted ? statedCounts(scenario, path).dispersion : 1;
      const seen = isCounted ? observedCounts(scenario, path)?.dispersion : undefined;
      const found = law.tail ? undefined : fittedTail(list);
      return {
        path,
        tail: law.tail ?? (found && { above: found.above, shape: found.shape, scale: found.scale }),
        isTailed: law.tail !== undefined,
        stated,
        seen,
        dispersion: stated > 1 ? stated : seen && seen >= LEAST_DISPERSION ? Number(seen.toPrecision(3)) : 1,
        // Only the law of a year's total has the key.
        canDisperse: isCounted && valueAt(scenario.document, [...path.slice(0, -1), "distribution"]) !== undefined,
      };
    });
  const own = { tailed: lists.some(({ isTailed }) => isTailed), dispersed: lists.some(({ stated }) => stated > 1) };
  const hasTail = lists.some(({ tail }) => tail);
  const dispersible = lists.filter(({ dispersion, canDisperse }) => dispersion > 1 && canDisperse);
  const source = movableOf(scenario);

  function variant(tailed: boolean, dispersed: boolean): Variant {
    const label = `${tailed ? "Fitted tail" : "Observed claims"}, ${dispersed ? "dispersed" : "Poisson"} counts`;
    let revision = unchanged(source);
    if (tailed !== own.tailed)
      for (const { path, tail } of lists) revision = withValue(revision, [...path, "tail"], tailed ? tail : undefined);
    if (dispersed !== own.dispersed)
      for (const { path, dispersion } of dispersible)
        revision = withValue(revision, [...path.slice(0, -1), "dispersion"], dispersed ? dispersion : undefined);
    const isOwn = tailed === own.tailed && dispersed === own.dispersed;
    return { label, tailed, dispersed, ...(!isOwn && { changes: atChargedPremiums(revision, source).changes }) };
  }
  const readings: ([boolean, boolean] | false)[] = [
    lists.length > 0 && [false, false],
    hasTail && own.dispersed && !own.tailed && [false, true],
    hasTail && [true, false],
    dispersible.length > 0 && [hasTail, true],
  ];
  const each = (values: (number | undefined)[]) =>
    [...new Set(values.flatMap((value) => (value === undefined ? [] : showNumber(value, 6))))].join(" or ");
  const dispersions = lists.flatMap(({ dispersion }) => (dispersion > 1 ? dispersion : []));
  const notes = [
    hasTail
      ? `The fitted tail is generalized Pareto above ${[each(lists.map(({ tail }) => tail?.above)), unitName("money", scenario)].join(" ").trim()}.`
      : "No tail is fitted, since the claims are too few or end at a limit.",
    dispersions.length > 0
      ? `Dispersed counts have ${each(dispersions)} times the variance of Poisson counts.`
      : lists.some(({ seen }) => seen !== undefined)
        ? "The yearly counts vary no more than Poisson counts would."
        : "Without the dates of the claims, dispersed counts are not tried.",
  ];
  return {
    variants: readings.flatMap((reading) => (reading ? variant(...reading) : [])),
    beyondModel: dispersible.length === 0 ? dispersions[0] : undefined,
    notes,
  };
}
