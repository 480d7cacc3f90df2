import { amount } from "../../../src/study/advice/recommendation.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import { foremost } from "../../../src/study/analysis.js";
import { showNumber } from "../../../src/study/format.js";
import type { Finding } from "../../../src/study/results.js";
import { type BrownianPair, noTransfers, type TransferPolicy } from "../model.js";

export type PairContext = AnalysisContext<"brownian-pair">;

function transfers({ firms: [{ drift }] }: BrownianPair, policy: TransferPolicy): boolean {
  return policy.driftWhenLower !== drift || policy.driftWhenHigher !== drift;
}

/** The position of the best result that moves any money. */
export function bestAgreement(context: PairContext): number | undefined {
  return foremost(context, (policy) => transfers(context.model, policy));
}

/** The chance of ruin keeps its digits when it is small, and a result may hold either metric. */
function ruinOf({ model, results, plans, measure }: PairContext, index: number | undefined) {
  const { ruinProbability, survival } = index === undefined ? {} : results[index].metrics;
  if (ruinProbability) return ruinProbability;
  if (survival?.value < 0.999) return { ...survival, value: 1 - survival.value };
  const policy = index === undefined ? noTransfers(model) : plans[index].policy;
  return measure(model, policy, ["ruinProbability"]).metrics.ruinProbability;
}

/** Why transfers can lose: the limits may force a firm to give up drift even while it is the lower. */
function forcedGiver({ firms: [first] }: BrownianPair, policy: TransferPolicy): string {
  const giver = policy.driftWhenLower < first.drift ? 1 : policy.driftWhenHigher > first.drift ? 2 : 0;
  if (!giver) return "";
  return ` The terms make firm ${giver} give up drift even while it is the lower, so making no transfers is not among the rules that they allow.`;
}

function agreement(context: PairContext, index: number): Finding[] {
  const { scenario, model, results, plans } = context;
  const apart = foremost(context, (policy) => !transfers(model, policy));
  const [after, before] = [index, apart].map((place) => ruinOf(context, place));
  if (!after || !before) return [];
  const gain = before.value - after.value;
  const margin = [after, before].reduce((sum, { error, method }) => sum + (method === "simulation" ? 2 : 1) * error, 0);
  const finding = (enter: number, text: string, about?: string): Finding[] => [
    { topic: "agreement", text, values: { enter, gain }, about },
  ];
  if (after.value === 1 && before.value === 1) {
    const cause = model.firms.some(({ surplus }) => surplus === 0) ? ": a firm starts with no surplus" : "";
    const losing = model.firms[0].drift + model.firms[1].drift <= 0 ? ": together the firms make no profit" : "";
    return finding(0, `There is no case for the agreement. Ruin is certain with or without it${cause || losing}.`);
  }
  if (Math.abs(gain) <= margin) {
    return finding(0, "There is no case for the agreement: its gain in joint survival is 0 within the error.");
  }
  const mostlyRuined = after.value > 0.5;
  const [from, to] = [before, after].map((ruin) =>
    amount(scenario, mostlyRuined ? { ...ruin, value: 1 - ruin.value } : ruin, "share"),
  );
  const moves = `${gain > 0 === mostlyRuined ? "raises" : "cuts"} the chance that ${mostlyRuined ? "both survive" : "a firm is ruined"}`;
  const points = `${showNumber(100 * Math.abs(gain), 3)} percentage points`;
  const effect = `${results[index].label} ${moves} from ${from} to ${to}`;
  if (gain < 0) {
    const why = forcedGiver(model, plans[index].policy);
    return finding(0, `Do not enter the agreement: its gain is negative. The rule ${effect}, by ${points}.${why}`);
  }
  if (!results[index].feasible) return finding(0, `The agreement misses a limit, although ${effect}.`);
  return finding(1, `Enter the agreement: ${effect}, a gain of ${points} in joint survival.`, results[index].label);
}

function optimality({ model: { firms, correlation }, results }: PairContext): Finding[] {
  if (!results.some(({ strategy }) => strategy === "push-bottom")) return [];
  const equal = firms[0].volatility === firms[1].volatility;
  const proven = equal || correlation === 1;
  const text = proven
    ? `Push-bottom is proven optimal here, since ${equal ? "the volatilities are equal" : "the correlation is 1"}: no rule within the same overdraft gives a higher joint survival (Grandits and Klein 2021, Theorem ${equal ? "2.2" : "3.4"}).`
    : "Push-bottom is only evaluated here, not proven optimal: the proofs need equal volatilities or a correlation of 1, so another rule may give a higher joint survival.";
  return [{ topic: "optimality", text, values: { proven: Number(proven) } }];
}

/** Whether to enter the agreement, and whether any rule could do better. */
export function pairFindings(context: PairContext): Finding[] {
  const index = bestAgreement(context);
  return index === undefined ? [] : [...agreement(context, index), ...optimality(context)];
}
