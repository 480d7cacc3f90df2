import { type Assumptions, discounting, earning, reinsuring } from "../../src/study/assumptions/assumption.js";
import { lawAssumptions } from "../../src/study/assumptions/laws.js";
import { createShow } from "../../src/study/format.js";

export const yearlyAssumptions: Assumptions<"yearly"> = {
  stated(model, scenario) {
    const attached = (key: string) =>
      scenario.entries.some(({ attachments }) => attachments.some((it) => it.key === key));
    const floor = model.minimumCapital > 0 ? createShow(scenario)(model.minimumCapital, "money") : "0";
    const book =
      "loss" in model
        ? "The premium and the expenses never change, and claims are paid in their own year."
        : "The book neither grows nor shrinks, whatever its capital.";
    const owners = attached("recapitalization")
      ? "Where a strategy calls for fresh capital, the owners always provide it, at its stated cost."
      : "The owners put in no capital.";
    return [
      ...lawAssumptions(scenario),
      { topic: "years", text: `Years are independent and alike: there is no underwriting cycle. ${book}` },
      { topic: "timing", text: `The dividend is decided today, and then once a year. ${earning(model.interest)}` },
      {
        topic: "ruin",
        text: `The firm is ruined if it ends a year with a surplus below ${floor}. A dip within the year does not count. ${owners}`,
      },
      ...reinsuring(attached("reinsurance")),
      ...discounting(scenario),
    ];
  },
};
