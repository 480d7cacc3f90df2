import type { Assumptions } from "../../src/study/assumptions/assumption.js";
import { lawAssumptions } from "../../src/study/assumptions/laws.js";
import { createShow } from "../../src/study/format.js";

const MEASURES = { var: "value at risk", tvar: "tail value at risk" };

export const annualLossAssumptions: Assumptions<"annual-loss"> = {
  stated({ riskMeasure, confidence, reinsurerLoading }, scenario) {
    const share = (value: number) => createShow(scenario)(value, "share");
    const beyond = riskMeasure === "var" ? " Worse years call for no capital, however bad they are." : "";
    return [
      ...lawAssumptions(scenario),
      { topic: "period", text: "There is one year and one risk. Claims are paid at once, and nothing is discounted." },
      {
        topic: "capital",
        text: `Capital covers the ${MEASURES[riskMeasure]} of the retained loss at ${Number((100 * confidence).toPrecision(10))}%.${beyond}`,
      },
      {
        topic: "reinsurance",
        text: `The reinsurer always pays. Unless a price is quoted, it adds ${share(reinsurerLoading)} to the expected recoveries of any layer, though real high layers cost more.`,
      },
    ];
  },
};
