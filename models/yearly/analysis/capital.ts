import type { AnalysisContext } from "../../../src/study/analysis.js";
import { listOf, showNumber } from "../../../src/study/format.js";
import { parameterName } from "../../../src/study/names.js";
import { parameterAt } from "../../../src/study/optimize/space.js";
import type { Finding } from "../../../src/study/results.js";
import { declared, tieOf, today } from "../year-end.js";

type Context = AnalysisContext<"yearly">;

const LEVELS = /^(level|floor|levels\.\d+|recapitalization\.(trigger|target))$/;

/** The recommendation's levels as multiples of the minimum capital, in which insurers state their policy. */
export function multipleFindings({ model, results, best, show }: Context): Finding[] {
  if (best === null || model.minimumCapital === 0) return [];
  const { parameters } = results[best];
  const idle = (name: string): boolean =>
    (name === "floor" && (parameters.ratio === 0 || parameters.floor >= parameters.level)) ||
    (name.startsWith("recapitalization") && parameterAt(parameters, "recapitalization.limit") === 0);
  const multiples = Object.entries(parameters)
    .flatMap(([key, value]) => (typeof value === "object" ? Object.keys(value).map((place) => `${key}.${place}`) : key))
    .filter((name) => LEVELS.test(name) && !idle(name))
    .map((name): [string, number] => [name, Number(parameterAt(parameters, name)) / model.minimumCapital])
    .filter(([, multiple]) => multiple < Infinity);
  if (multiples.length === 0) return [];
  const words = multiples.map(([name, multiple]) => `the ${parameterName(name)} is ${showNumber(multiple, 3)}`);
  const text = `In multiples of the minimum capital of ${show(model.minimumCapital, "money")}, ${listOf(words)}. Today's surplus is ${showNumber(model.surplus / model.minimumCapital, 3)}.`;
  return [{ topic: "capital", text, values: Object.fromEntries(multiples) }];
}

/** The call for capital that costs the owners as much as the firm is then worth to them. */
export function walkAwayFindings({ scenario, results, plans, best, measure, show }: Context): Finding[] {
  const index =
    best !== null && plans[best].model.recapitalization ? best : plans.findIndex(({ model }) => model.recapitalization);
  const fresh = plans[index]?.model.recapitalization;
  if (!fresh || !(scenario.basis.discount > 0)) return [];
  const { model, policy } = plans[index];
  const { label } = results[index];
  if (fresh.target - fresh.limit >= fresh.trigger)
    return [{ topic: "recapitalization", text: `Under ${label}, the owners put in no fresh capital.` }];
  // After a call the firm keeps the target and pays nothing, whatever its rule would do with that surplus.
  const { dividend } = declared(policy);
  const rescued = { ...model, surplus: fresh.target };
  const worth = measure(rescued, policy, ["ownersValue"], { tolerance: 1e-3 }).metrics.ownersValue;
  if (!worth || dividend(today(rescued)) > tieOf(model)) return [];
  const call = Math.max(0, (worth.value - fresh.fixedCost) / (1 + fresh.cost));
  const surplus = Math.min(model.minimumCapital, fresh.target - call);
  const round = (value: number): string => show(Number(value.toPrecision(3)), "money");
  const text = `Under ${label}, the firm is worth ${round(worth.value)} to its owners after a call for capital. So they should walk away when the surplus is below ${round(surplus)}, where the call costs more than that.`;
  return [{ topic: "recapitalization", text, values: { worth: worth.value, walkAwayBelow: surplus } }];
}
