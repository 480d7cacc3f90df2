import { CLOSED_FORM_COST, type Engine } from "../../../src/contracts/engine.js";
import type { Estimate } from "../../../src/contracts/estimate.js";
import { netDrift } from "../../one-firm/model.js";
import { exactEngine } from "../../one-firm/solvers/exact/engine.js";
import { numericEngine } from "../../one-firm/solvers/numeric/engine.js";
import { asOneFirm } from "../model.js";
import { exchangeSolver } from "./exchange-solver.js";
import { payoffOf } from "./payoff.js";
import { groupSimulation } from "./simulation.js";
import { standAloneEngine } from "./stand-alone.js";

/** What needs no solving in an exchange: a firm without a barrier never pays, and may live for ever if it earns. */
const degenerateExchange: Engine<"compound-poisson-group"> = {
  method: "exact",
  cost: () => CLOSED_FORM_COST,
  evaluate({ firms }, { levels, exchange }, request) {
    if (!exchange) return { metrics: {} };
    const neverPays = (firm: number): boolean => levels[firm] === Infinity;
    const mayLiveForEver = (firm: number): boolean =>
      firms[firm].claims.max === 0 || (neverPays(firm) && netDrift(asOneFirm(firms[firm])) >= 0);
    const metrics: Record<string, Estimate> = {};
    for (const metric of request.metrics) {
      const { quantity, firms: counted } = payoffOf(metric, firms.length);
      if (quantity === "dividends" && counted.every(neverPays))
        metrics[metric] = { value: 0, error: 0, method: "exact" };
      if (quantity === "lifetime" && counted.some(mayLiveForEver))
        metrics[metric] = { value: Infinity, error: 0, method: "exact" };
    }
    return { metrics, declined: "an exchange has no closed form" };
  },
};

export const groupEngines: Engine<"compound-poisson-group">[] = [
  standAloneEngine(exactEngine),
  degenerateExchange,
  standAloneEngine(numericEngine),
  exchangeSolver,
  groupSimulation,
];
