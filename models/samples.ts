import type { Model, ModelOf, ModelType } from "../src/contracts/model.js";
import { distribution } from "../src/distributions/index.js";

/** A small model of a type. A strategy states its parameters for a model, so listing them takes one. */
export function sampleModel(type: ModelType): Model {
  const claims = distribution({ kind: "exponential", mean: 1 });
  const firm = { surplus: 1, premium: 2, loading: 1, claimRate: 1, claims, drift: 1, volatility: 1, interest: 0 };
  const samples: { [Type in ModelType]: ModelOf<Type> } = {
    "compound-poisson": { ...firm, type: "compound-poisson" },
    brownian: { ...firm, type: "brownian" },
    "annual-loss": {
      type: "annual-loss",
      loss: claims,
      premium: 2,
      reinsurerLoading: 1,
      confidence: 0.9,
      riskMeasure: "var",
    },
    "compound-poisson-group": { type: "compound-poisson-group", firms: [firm, firm] },
    "brownian-pair": { type: "brownian-pair", firms: [firm, firm], correlation: 0 },
    "shared-claims": { type: "shared-claims", claimRate: 1, claims, firms: [firm, firm] },
  };
  return samples[type];
}
