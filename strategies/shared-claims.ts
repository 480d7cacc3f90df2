import { defineStrategy, type Strategy } from "../src/contracts/strategy.js";

export const quotaShare = defineStrategy({
  name: "quota-share",
  models: ["shared-claims"],
  summary: "split every claim between the insurer and the reinsurer in a fixed proportion",
  parameters({ firms: [insurer, reinsurer] }) {
    // At this share the firms start equally near to ruin. With equal loadings it is the safest, on a kink.
    const even = insurer.surplus / (insurer.surplus + reinsurer.surplus);
    return { retained: { unit: "share", min: 0, max: 1, landmarks: Number.isNaN(even) ? [] : [even] } };
  },
  policy: ({ retained }) => ({ retained }),
  describe({ retained }, show) {
    if (retained === 1) return "keep every claim whole, and cede nothing";
    if (retained === 0) return "cede every claim whole to the reinsurer";
    return `retain ${show(retained, "share")} of each claim, and cede ${show(1 - retained, "share")}`;
  },
});

export const sharedClaimsStrategies: Strategy[] = [quotaShare];
