import type { Estimate } from "../../../src/contracts/estimate.js";
import type { AnalysisContext } from "../../../src/study/analysis.js";
import { showEstimate } from "../../../src/study/format.js";
import type { Finding } from "../../../src/study/results.js";
import { chosenOf, ownRuin } from "./own-ruin.js";

const TOPIC = "agreement";

const chance = (estimate: Estimate): string => showEstimate(estimate, "share", {}, 3);

function verdict(joint: Estimate, alone: Estimate, retained: number): string {
  if (retained === 1)
    return `No agreement is entered: the insurer bears every claim, with a ruin probability of ${chance(alone)}.`;
  const figures = `the chance that either firm is ruined is ${chance(joint)}, against ${chance(alone)} for the insurer alone.`;
  const margin = (joint.error + alone.error) * (joint.method === "simulation" ? 3 : 1);
  if (Math.abs(joint.value - alone.value) <= margin)
    return `The agreement makes no difference within the error: ${figures}`;
  return joint.value < alone.value
    ? `Enter the agreement: ${figures}`
    : `Do not enter the agreement at this share: ${figures}`;
}

/** Whether sharing is safer than the insurer's keeping everything, and what each firm then bears. */
export function agreementFindings(context: AnalysisContext<"shared-claims">): Finding[] {
  const { model, show } = context;
  const { retained, ruin } = chosenOf(context);
  const [alone, insurer, reinsurer] = [
    ownRuin(context, 0, 1),
    ownRuin(context, 0, retained),
    ownRuin(context, 1, 1 - retained),
  ];
  if (!(ruin && alone && insurer && reinsurer)) return [];
  const values = { retained, jointRuin: ruin.value, insurerAlone: alone.value, gain: alone.value - ruin.value };
  const findings: Finding[] = [{ topic: TOPIC, text: verdict(ruin, alone, retained), values }];
  const cededProfit = (1 - retained) * model.firms[0].loading * model.claimRate * model.claims.mean;
  if (retained < 1) {
    const price =
      cededProfit > 0 ? ` The insurer gives up an expected profit of ${show(cededProfit, "money a year")}.` : "";
    findings.push({
      topic: "firms",
      text: `Each on its own account, the insurer's ruin probability is then ${chance(insurer)} and the reinsurer's ${chance(reinsurer)}.${price}`,
      values: { insurerRuin: insurer.value, reinsurerRuin: reinsurer.value, cededProfit },
    });
  }
  model.firms.forEach(({ loading }, firm) => {
    if (loading > 0) return;
    const text = `The ${firm ? "reinsurer" : "insurer"}'s loading is not above 0, so its ruin is certain with any share of the claims.`;
    findings.push({ topic: "firms", text });
  });
  return findings;
}
