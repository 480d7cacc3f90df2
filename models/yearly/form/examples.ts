import type { ModelForm, Typed } from "../../../src/study/form.js";

const MILLION_EUR = { currency: "EUR", unit: "million" };

function quotes(...rows: Typed[]): Typed {
  const fields = rows.flatMap((row, at) => Object.entries(row).map(([id, text]) => [`quote-${at + 1}-${id}`, text]));
  return Object.fromEntries(fields);
}

const layer = (lines: string, limit: number, retention: number, premium: number): Typed => ({
  type: "layer",
  lines,
  limit: String(limit),
  retention: String(retention),
  premium: String(premium),
});

const catastrophe = (limit: number, retention: number, premium: number): Typed => ({
  ...layer("storm, hail", limit, retention, premium),
  reinstatements: "1",
  reinstatementPremium: "100%",
});

export const EXAMPLES: ModelForm["examples"] = [
  {
    title: "A whole insurer, with ten quotes",
    files: {
      "insurer-years.csv": { columns: "motor\nproperty\nreserves\ninvestments" },
      "insurer-events.csv": { splitBy: "line" },
    },
    typed: {
      ...MILLION_EUR,
      title: "Dividend and reinsurance for next year",
      surplus: "340",
      premium: "395",
      expenses: "104",
      attritional: "filed",
      measure: "var",
      minimumCapital: "45%",
      breach: "1 in 20",
      "premium-of-motor": "230",
      "premium-of-property": "165",
      tax: "25%",
      lossRelief: "50%",
      growth: "2%",
      interest: "2.5%",
      compounding: "continuous",
      "today-1-type": "ratio",
      "today-1-ratio": "60%",
      "today-1-floor": "140%",
      "today-1-top": "200%",
      ...quotes(
        catastrophe(20, 20, 5.2),
        { ...catastrophe(40, 40, 4.4), held: "yes" },
        { ...catastrophe(70, 80, 3.1), held: "yes" },
        catastrophe(110, 40, 8.6),
        catastrophe(150, 150, 2.2),
        catastrophe(200, 300, 1.9),
        layer("fire", 70, 10, 4.6),
        layer("fire", 55, 25, 1.5),
        { type: "share", lines: "motor", retained: "75%", commission: "24.5%" },
        { type: "aggregate", limit: "80", retention: "300", premium: "7" },
      ),
    },
  },
  {
    title: "Danish fire claims, with a quote",
    files: { "danish-fire.csv": {} },
    typed: {
      currency: "DKK",
      unit: "million",
      surplus: "600",
      premium: "1050",
      expenses: "60",
      ...quotes(layer("", 800, 200, 9)),
    },
  },
  {
    title: "A capital model's results, against today's payout ratio",
    files: { "capital-model.csv": { column: "result" } },
    typed: {
      ...MILLION_EUR,
      surplus: "800",
      minimumCapital: "250",
      ruin: "1 in 200",
      "today-1-type": "ratio",
      "today-1-ratio": "40%",
      "today-1-floor": "800",
      "today-1-top": "1100",
    },
  },
  {
    title: "An event loss table",
    files: { "event-losses.csv": {} },
    typed: { ...MILLION_EUR, surplus: "400", premium: "60", expenses: "10", ruin: "1 in 200" },
  },
];
