import type { Range } from "../../contracts/attachment.js";
import type { Estimate } from "../../contracts/estimate.js";
import { InputError } from "../../input-error.js";
import type { Entry } from "../../scenario/scenario.js";
import type { StudyContext } from "../context.js";
import { SHARE_DIGITS, SHOWN_DIGITS } from "../format.js";
import { givenIn, planOf } from "../plan.js";
import type { Parameters } from "../results.js";
import { tryMeasure } from "./metric-cache.js";
import { parameterAt, splitName, withParameter } from "./space.js";

type Metrics = Record<string, Estimate>;

/** Beyond this many digits, a number is printed as it is. */
const MOST_DIGITS = 14;

/** A number and its roundings to some digits, the nearer first. */
function roundings(value: number, digits: number): number[] {
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const nearest = Number(`${mantissa}e${exponent}`);
  if (nearest === value) return [value];
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1);
  return [nearest, Number((nearest + Math.sign(value - nearest) * unit).toPrecision(digits))];
}

interface Slot {
  name: string;
  value: number;
  /** The fewest to try. */
  digits: number;
  range: Range;
}

/** Each number among an entry's parameters that rounding could change. Terms are printed as they were given. */
function slotsOf({ scenario }: StudyContext, entry: Entry, parameters: Parameters): Slot[] {
  const { model, basis } = scenario;
  const net = planOf(scenario, entry, parameters).model;
  const declared = entry.strategy.parameters(model, basis);
  const names = Object.entries(parameters).flatMap(([key, value]) =>
    key in entry.terms ? [] : typeof value === "object" ? Object.keys(value).map((place) => `${key}.${place}`) : key,
  );
  return names.flatMap((name) => {
    const value = parameterAt(parameters, name) ?? 0;
    const [key, place = ""] = splitName(name);
    const attachment = entry.attachments.find((other) => other.key === key);
    const own = entry.given[key];
    const stated = attachment ? attachment.given[place] : Array.isArray(own) ? own[Number(place)] : own;
    const given = givenIn(scenario, net, (attachment ?? entry).shares, attachment ? place : name, stated ?? {});
    const about = attachment
      ? attachment.parameters[place]?.range(model, basis, parameters[key] as Record<string, number>)
      : declared[key];
    const digits = about && "unit" in about && ["share", "a year"].includes(about.unit) ? SHARE_DIGITS : SHOWN_DIGITS;
    const slot = { name, value, digits, range: typeof given === "object" ? given : {} };
    return Number.isFinite(value) && roundings(value, digits)[0] !== value ? slot : [];
  });
}

/** Rounds one number after another, each to the fewest digits at which it passes on either side. */
function roundInTurn(parameters: Parameters, slots: Slot[], passes: (rounded: Parameters) => boolean): Parameters {
  const inRange = (value: number, { min = -Infinity, max = Infinity }: Range): boolean => value >= min && value <= max;
  const nearest = slots.map(({ value, digits }) => roundings(value, digits)[0]);
  const plainest = slots.reduce((all, { name }, index) => withParameter(all, name, nearest[index]), parameters);
  if (slots.every(({ range }, index) => inRange(nearest[index], range)) && passes(plainest)) return plainest;
  return slots.reduce((sofar, { name, value, digits: fewest, range }) => {
    for (let digits = fewest; digits <= MOST_DIGITS; digits++) {
      const fit = roundings(value, digits).find(
        (rounded) => rounded === value || (inRange(rounded, range) && passes(withParameter(sofar, name, rounded))),
      );
      if (fit !== undefined) return withParameter(sofar, name, fit);
    }
    return sofar;
  }, parameters);
}

export interface Claim {
  /** The metrics that `delivers` reads, at the unrounded parameters. */
  metrics: Metrics;
  /** Whether metrics are as good as those, as far as they are printed, and keep their limits. */
  delivers(metrics: Metrics): boolean;
  /** The metrics are rough ones, and so the rounded rule is judged on rough answers alone. */
  rough?: boolean;
}

/**
 * The parameters as they are printed: with the fewest digits at which the rule still delivers what is claimed for it.
 * Rough answers pick the digits, by how much they move, and one full answer confirms them.
 */
export function roundedParameters(
  context: StudyContext,
  entry: Entry,
  parameters: Parameters,
  claim: Claim,
): Parameters {
  const slots = slotsOf(context, entry, parameters);
  if (!slots.length) return parameters;
  const names = Object.keys(claim.metrics);
  const known = new Map<string, Metrics | undefined>();
  function measured(at: Parameters, rough: boolean): Metrics | undefined {
    const key = JSON.stringify([at, rough]);
    if (!known.has(key)) {
      const outcome = tryMeasure(context, entry, () => at, names, rough);
      known.set(key, outcome instanceof InputError ? undefined : outcome.metrics);
    }
    return known.get(key);
  }
  const passes = (metrics: Metrics | undefined): boolean => Boolean(metrics && claim.delivers(metrics));
  const base = claim.rough ? claim.metrics : measured(parameters, true);

  function predicted(at: Parameters): Metrics | undefined {
    const moved = measured(at, true);
    if (!base || !moved) return undefined;
    const shifted = ([name, estimate]: [string, Estimate]) => {
      const [from, to] = [base[name].value, moved[name].value];
      return [name, { ...estimate, value: from === to ? estimate.value : to + (estimate.value - from || 0) }];
    };
    return Object.fromEntries(Object.entries(claim.metrics).map(shifted));
  }

  const confirmed = (at: Parameters): boolean => passes(measured(at, false));
  const guess = base && roundInTurn(parameters, slots, (at) => passes(predicted(at)));
  return guess && (claim.rough || confirmed(guess)) ? guess : roundInTurn(parameters, slots, confirmed);
}
