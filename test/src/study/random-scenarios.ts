// Small random scenarios of one firm, with whatever a user may combine. They are sound, thin or short of capital.
import { between, claimLaw, logBetween, pick, type Random as Uniform } from "../../../scripts/accuracy/draws.js";
import { Random } from "../../../src/numerics/random.js";

const round = (value: number): number => Number(value.toPrecision(3));
const maybe = <Part>(random: Uniform, chance: number, part: () => Part) => (random() < chance ? part() : undefined);
const normal = (mean: number, sd: number) => ({ distribution: "normal", mean: round(mean), sd: round(sd) });

/** 300 years of two lines, and the storms of those years. */
function filesOf(random: Uniform): Record<string, string> {
  const years = ["year,motor,reserves"];
  const events = ["year,event,loss"];
  for (let year = 1; year <= 300; year++) {
    const cycle = random();
    years.push(`${year},${(40 + 25 * cycle + 10 * random()).toFixed(2)},${(12 * (random() - cycle)).toFixed(2)}`);
    for (let event = 1; random() < 0.5; event++)
      events.push(`${year},${event},${(4 / (1.01 - random()) ** 0.7).toFixed(2)}`);
  }
  return { "years.csv": years.join("\n"), "events.csv": events.join("\n") };
}

/** A year with a mean loss of about 70, and the treaties that may cover it. */
function yearOf(random: Uniform, kind: string) {
  const premium = round(70 * between(random, 1.05, 1.35));
  const storms = { distribution: "compound", claimRate: 1, claims: { distribution: "lognormal", mean: 12, sd: 14 } };
  const listed = (file: string, column: string) => ({
    distribution: "empirical",
    file,
    column,
    groupBy: "year",
    periods: 300,
  });
  const layer = { type: "excess-of-loss", retention: 15, limit: 40, premium: round(between(random, 1.5, 5)) };
  const stopLoss = { type: "stop-loss", retention: pick(random, [90, 110]), loading: round(between(random, 0.1, 1)) };
  const share = { type: "quota-share", retained: 0.7, commission: round(between(random, 0.05, 0.25)) };
  const lines = {
    motor: { premium, loss: { distribution: "gamma", mean: 58, sd: round(between(random, 5, 15)) } },
    storm: { loss: storms },
    reserves: { result: normal(pick(random, [0, 2]), 6) },
  };
  const values = () => Array.from({ length: 40 }, () => Math.round(premium - 100 + 60 * random() ** 0.7 - 5));
  return {
    result: { year: { result: normal(premium - 70, between(random, 10, 35)) }, treaties: [] },
    list: { year: { result: { distribution: "empirical", values: values() } }, treaties: [] },
    loss: {
      year: { premium, loss: { distribution: "lognormal", mean: 70, sd: round(between(random, 10, 35)) } },
      treaties: [stopLoss, share],
    },
    lines: { year: { lines }, treaties: [layer, { ...share, lines: ["motor"] }] },
    correlated: {
      year: { lines, correlations: [{ between: ["motor", "reserves"], value: pick(random, [0.5, -0.3]) }] },
      treaties: [layer],
    },
    table: {
      year: {
        sameYears: true,
        lines: {
          motor: { premium, loss: listed("years.csv", "motor") },
          storm: { loss: { ...listed("events.csv", "loss"), eventColumn: "event" } },
          reserves: { result: listed("years.csv", "reserves") },
        },
      },
      treaties: [{ ...layer, reinstatements: 1, reinstatementPremium: 1 }, { ...share, lines: ["motor"] }, stopLoss],
    },
  }[kind];
}

function yearly(random: Uniform, kind: string) {
  const { year, treaties } = yearOf(random, kind);
  const capitalRequirement = maybe(random, 0.4, () => pick(random, [45, { confidence: kind === "list" ? 0.9 : 0.99 }]));
  const chosen = treaties.filter(() => random() < 0.6);
  const reinsurance = chosen.length > 0 ? chosen.map((treaty) => ({ ...treaty, optional: random() < 0.6 })) : undefined;
  const recapitalization = maybe(random, 0.3, () => ({
    cost: round(logBetween(random, 0.05, 1.5)),
    trigger: 50,
    target: 70,
  }));
  const limit = pick(random, [
    undefined,
    { yearlyRuinProbability: { max: pick(random, [0.005, 0.02]) } },
    { yearlyBreachProbability: { max: 0.05 } },
    { worstYearRuinProbability: { max: 0.01 } },
    { lifetime: { min: 150 } },
  ]);
  return {
    model: {
      type: "yearly",
      surplus: round(logBetween(random, 45, 260)),
      minimumCapital: capitalRequirement ? "45%" : pick(random, [0, 20]),
      capitalRequirement,
      interest: maybe(random, 0.3, () => 0.02),
      tax: maybe(random, 0.3, () => ({ rate: 0.25, lossRelief: pick(random, [0, 0.5]) })),
      growth: maybe(random, 0.3, () => pick(random, [0.02, -0.02])),
      ...year,
    },
    compounding: maybe(random, 0.5, () => "yearly"),
    strategies: [
      maybe(random, 0.6, () => ({ type: "payout-ratio", current: true, ratio: 0.5, floor: 90, level: 160 })),
      maybe(random, 0.5, () => reinsurance && { type: "barrier", label: "no cover" }),
      { type: "barrier", reinsurance, recapitalization },
    ].filter(Boolean),
    objective: { maximize: "ownersValue", subjectTo: limit },
  };
}

function continuous(random: Uniform, kind: string) {
  const surplus = round(logBetween(random, 2, 30));
  const claims = claimLaw(random, pick(random, ["exponential", "smooth", "heavy", "kinked"]), 1);
  const model =
    kind === "brownian"
      ? { type: kind, surplus, drift: round(between(random, 0.3, 2)), volatility: round(between(random, 1, 4)) }
      : {
          type: kind,
          surplus,
          claims,
          claimRate: round(logBetween(random, 2, 10)),
          loading: round(between(random, 0.1, 0.4)),
        };
  const cover = { type: "quota-share", retained: 0.7, loading: 0.5 };
  const limit = pick(random, [undefined, { lifetime: { min: 100 } }, { ruinProbabilityByHorizon: { max: 0.05 } }]);
  return {
    model,
    strategies: [
      maybe(random, 0.5, () => ({ type: "barrier", current: true, level: round(1.5 * surplus) })),
      { type: "barrier", label: "barrier" },
      kind !== "brownian" && maybe(random, 0.4, () => ({ type: "barrier", label: "covered", reinsurance: cover })),
    ].filter(Boolean),
    objective: { maximize: "dividends", subjectTo: limit },
  };
}

const YEARLY = ["result", "list", "loss", "lines", "table", "correlated"];
const KINDS = [...YEARLY, "compound-poisson", "brownian"];

/** The scenario with a number, and its files. The kinds come in turn. */
export function randomScenario(index: number): { kind: string; document: object; files: Record<string, string> } {
  const source = new Random("whole studies", index);
  const [random, kind] = [() => source.uniform(), KINDS[index % KINDS.length]];
  const own = YEARLY.includes(kind) ? yearly(random, kind) : continuous(random, kind);
  const document = JSON.parse(JSON.stringify({ discount: 0.08, horizon: 3, ...own }));
  return { kind, document, files: kind === "table" ? filesOf(random) : {} };
}
