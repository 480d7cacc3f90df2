import type { Attachment } from "../../contracts/attachment.js";
import type { RetentionPoint } from "../../contracts/engine.js";
import type { Entry } from "../../scenario/scenario.js";
import type { StudyContext } from "../context.js";
import { descriptorOf } from "../descriptor.js";
import { createRuleShow, digitsOf, listOf, SHOWN_DIGITS, showNumber } from "../format.js";
import { planOf, valuesOf } from "../plan.js";
import type { Parameters, Point } from "../results.js";

/** Parameters as "q 0.75, beta 0". */
export function showParameters(parameters: Parameters, show?: (value: number) => string): string {
  return Object.entries(parameters)
    .map(([name, value]) => {
      if (typeof value === "string") return `${name} ${value}`;
      if (typeof value === "number")
        return `${name} ${show?.(value) ?? showNumber(value, SHOWN_DIGITS, !Number.isInteger(value * 1000))}`;
      return Array.isArray(value)
        ? `${name} [${value.map((item) => (show ?? showNumber)(item)).join("; ")}]`
        : showParameters(value, show);
    })
    .join(", ");
}

/** A rule as it is printed. */
export interface Printed {
  action: string;
  /** The parameters as `action` gives them. They deliver the printed value, and meet the limits. */
  roundedParameters: Parameters;
}

function numbersIn(parameters: Parameters): number[] {
  return Object.values(parameters).flatMap((value) =>
    typeof value === "string" ? [] : typeof value === "number" ? value : Object.values(value),
  );
}

function showWhole(value: number): string {
  return showNumber(value, digitsOf(value));
}

/**
 * The parameters of a result or a frontier point as its rule states them, one phrase each. A treaty that is not placed has none.
 *
 * @example printedParameters(result) // ["level 10,004", "retention 26.5"]
 */
export function printedParameters({ parameters, roundedParameters }: Point): string[] {
  return Object.entries(roundedParameters ?? parameters)
    .filter(([, value]) => Object(value).share !== 0)
    .map(([name, value]) => showParameters({ [name]: value }, roundedParameters && showWhole));
}

/** What to do, as a lower-case command. `curve` is a policy that an engine has solved for. */
export function describeAction(
  { scenario, show: plainly }: StudyContext,
  entry: Entry,
  parameters: Parameters,
  curve?: RetentionPoint[],
  whole = false,
  isTold: (attachment: Attachment) => boolean = () => true,
): string {
  const { values, model, policy, parameters: followed } = planOf(scenario, entry, parameters);
  const show = whole ? createRuleShow(scenario, numbersIn(parameters)) : plainly;
  const solved = curve && descriptorOf(scenario).describeCurve?.(curve, policy, model, plainly);
  if (solved) return solved;
  const { strategy, attachments } = entry;
  const own =
    strategy.describe?.(values, show, model) ??
    [`follow ${strategy.name}`, showParameters(values, whole ? showWhole : undefined)].filter(Boolean).join(" with ");
  return listOf([
    ...attachments
      .filter(isTold)
      .flatMap((attachment) => attachment.describe(valuesOf(attachment, followed), show, model) || []),
    own,
  ]);
}

/** The rule of rounded parameters, with all their digits. */
export function describeRounded(
  context: StudyContext,
  entry: Entry,
  roundedParameters: Parameters,
  curve?: RetentionPoint[],
): Printed {
  const action = describeAction(context, entry, roundedParameters, curve, true);
  // A user's strategy may round its numbers itself, to fewer digits than they need.
  const isOwn = context.scenario.catalog.plugins?.includes(entry.strategy);
  const written = (action.match(/\d[\d,]*(\.\d+)?(e[-+]?\d+)?/g) ?? []).map((text) => Number(text.replaceAll(",", "")));
  const isWritten = (value: number): boolean =>
    value === 0 ||
    !Number.isFinite(value) ||
    written.some((number) => [number, number / 100].some((read) => Math.abs(read / Math.abs(value) - 1) < 1e-15));
  const lost = isOwn && !numbersIn(planOf(context.scenario, entry, roundedParameters).values).every(isWritten);
  return { action: lost ? `${action} (${showParameters(roundedParameters, showWhole)})` : action, roundedParameters };
}
