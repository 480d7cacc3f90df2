// Made-up insurers at their renewal: a capital model's years and events, and quotes that are near their worth.

import { between, logBetween, pick, type Random } from "./draws.js";

export interface MadeRenewal {
  document: Record<string, unknown>;
  files: Record<string, string>;
}

/** The points at which each line's layers start and end, and how many of its claims come in a year. */
const TOWERS = {
  storm: { edges: [15, 30, 50, 80, 130, 200, 320], rate: 0.6, least: 8 },
  fire: { edges: [6, 12, 25, 45, 80], rate: 1.2, least: 3 },
};

function tablesOf(random: Random, years: number): MadeRenewal["files"] {
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const wait = (): number => -Math.log(1 - random());
  const shapes = { storm: between(random, 1.2, 1.8), fire: between(random, 1.6, 2.4) };
  const [totals, events] = [["year,motor,reserves"], ["year,line,loss"]];
  for (let year = 1; year <= years; year++) {
    const common = normal();
    totals.push(`${year},${(200 * Math.exp(0.08 * common)).toFixed(2)},${(10 * normal() - 5 * common).toFixed(2)}`);
    for (const line of ["storm", "fire"] as const) {
      const { edges, rate, least } = TOWERS[line];
      for (let time = wait(); time < rate; time += wait()) {
        const loss = Math.min(edges[edges.length - 1], least / (1 - random()) ** (1 / shapes[line]));
        events.push(`${year},${line},${loss.toFixed(2)}`);
      }
    }
  }
  return { "years.csv": `${totals.join("\n")}\n`, "events.csv": `${events.join("\n")}\n` };
}

function quoteOf(random: Random): object {
  const kind = random();
  if (kind < 0.1)
    return {
      type: "quota-share",
      lines: ["motor"],
      retained: between(random, 0.5, 0.9),
      loading: between(random, 0, 0.04),
    };
  if (kind < 0.22) {
    const [retention, limit] = [between(random, 240, 320), between(random, 30, 120)].map(Math.round);
    return { type: "bounded-stop-loss", retention, limit, loading: logBetween(random, 0.3, 2) };
  }
  const line = kind < 0.68 ? "storm" : "fire";
  const { edges } = TOWERS[line];
  const from = Math.floor(random() * (edges.length - 1));
  const to = Math.min(edges.length - 1, from + pick(random, [1, 1, 1, 2, 3]));
  return {
    type: "excess-of-loss",
    lines: [line],
    retention: edges[from],
    limit: edges[to] - edges[from],
    loading: (1 + from) * logBetween(random, 0.08, 0.5),
    ...(line === "storm" && { reinstatements: 1, reinstatementPremium: pick(random, [0, 1]) }),
  };
}

/** Each question with the model's keys that it needs. */
export const QUESTIONS = {
  free: { keys: { minimumCapital: 60 }, subjectTo: undefined },
  ruin: { keys: { minimumCapital: 60 }, subjectTo: { yearlyRuinProbability: { max: 0.005 } } },
  lifetime: { keys: { minimumCapital: 60 }, subjectTo: { lifetime: { min: 500 } } },
  breach: {
    keys: { capitalRequirement: { confidence: 0.995 }, minimumCapital: "45%", tax: 0.25 },
    subjectTo: { yearlyBreachProbability: { max: 0.05 } },
  },
};

export function drawRenewal(
  random: Random,
  years: number,
  quotes: number,
  question: keyof typeof QUESTIONS,
): MadeRenewal {
  const column = (file: string, name: string) => ({
    distribution: "empirical",
    file,
    column: name,
    groupBy: "year",
    periods: years,
  });
  const events = (line: string) => ({ loss: { ...column("events.csv", "loss"), where: { line } } });
  const { keys, subjectTo } = QUESTIONS[question];
  const reinsurance = Array.from({ length: quotes }, () => ({ ...quoteOf(random), optional: true }));
  const model = {
    type: "yearly",
    surplus: Math.round(between(random, 200, 400)),
    ...keys,
    sameYears: true,
    lines: {
      motor: { premium: Math.round(between(random, 240, 265)), loss: column("years.csv", "motor") },
      storm: events("storm"),
      fire: events("fire"),
      reserves: { result: column("years.csv", "reserves") },
    },
  };
  return {
    document: {
      model,
      discount: 0.08,
      strategies: [{ type: "barrier", reinsurance }],
      metrics: ["ownersValue"],
      objective: { maximize: "ownersValue", ...(subjectTo && { subjectTo }) },
    },
    files: tablesOf(random, years),
  };
}
