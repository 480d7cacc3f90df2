import { MalformedPolicy } from "../../src/contracts/policy-shape.js";
import { listed, quoted, suggestion } from "../../src/wording.js";
import type { Knot, YearlyPolicy } from "./model.js";

const STATE = ["surplus", "profit", "lastDividend", "year"];
const KEYS = ["dividend", "reads", "knots"];

function faultOf(policy: YearlyPolicy): string | undefined {
  if (typeof policy === "function") return undefined;
  const stranger = Object.keys(policy).find((key) => !KEYS.includes(key));
  if (stranger) return `has the unknown key ${quoted(stranger)}. ${suggestion(stranger, KEYS)}`;
  const { dividend, reads = [], knots = [] } = policy;
  if (typeof dividend !== "function")
    return "must be a function of { surplus, profit, lastDividend, year }, or hold one under dividend.";
  if (!Array.isArray(reads) || reads.some((name) => !STATE.includes(name)))
    return `must list under reads only ${listed(STATE, "and")}.`;
  const isLine = (knot: Knot): boolean => Number.isFinite(knot?.surplus + knot?.profit) && !Number.isNaN(knot.at - 0);
  return Array.isArray(knots) && knots.every(isLine)
    ? undefined
    : "must give each of its knots as numbers { surplus, profit, at }.";
}

/** Refuses what a user's strategy states, unless it is a dividend rule. */
export function checkRule(policy: YearlyPolicy): void {
  const fault = faultOf(policy);
  if (fault) throw new MalformedPolicy(`the policy ${fault}`);
}
