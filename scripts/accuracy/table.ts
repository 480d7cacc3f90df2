import type { Check, Trial } from "./trial.js";

/** Sums of doubles cannot be told apart below this relative gap. */
const ROUNDING = 1e-13;
/** Relative errors of smaller probabilities say nothing that matters; their gap is taken against this. */
const SMALL_CHANCE = 1e-6;

export function gapOf({ found, reference }: Check): number {
  return found.value === reference.value ? 0 : Math.abs(found.value - reference.value);
}

/** The stated error; for a simulation, whose error is one standard error, two of them. */
function allowance({ found }: Check): number {
  return (found.method === "simulation" ? 2 : 1) * found.error;
}

/** How many times over the gap uses up what both figures allow. Up to 1, the stated error covers the true one. */
export function excess(check: Check): number {
  const { error, value } = check.reference;
  return (
    gapOf(check) && gapOf(check) / (allowance(check) + error + (value < Infinity ? ROUNDING * Math.abs(value) : 0))
  );
}

/** A reference can tell when it is far more precise. A closed form has no such reference, and is held to the sum. */
function canTell(check: Check): boolean {
  const evident = check.found.error === 0 && gapOf(check) === 0;
  return (
    !evident && (check.found.method === "exact" || check.reference.error <= allowance(check) / 3 || excess(check) > 1)
  );
}

export function relativeGap(check: Check): number {
  const floor = /^ruin|^survival|^yearly/.test(check.metric) ? SMALL_CHANCE : 0;
  return gapOf(check) && gapOf(check) / Math.max(Math.abs(check.reference.value), floor);
}

export interface Row {
  domain: string;
  method: string;
  count: number;
  median: number;
  worst: number;
  covered: number;
}

export function rowOf(domain: string, method: string, trials: Trial[]): Row {
  const checks = trials.flatMap((trial) => trial.checks).filter((it) => it.found.method === method && canTell(it));
  const size = (check: Check): number => (method === "simulation" ? 2 * excess(check) : relativeGap(check));
  const sizes = checks.map(size).sort((a, b) => a - b);
  const covered = checks.filter((check) => excess(check) <= 1).length / checks.length;
  return { domain, method, count: checks.length, median: sizes[sizes.length >> 1], worst: sizes.at(-1) ?? 0, covered };
}

/** A Markdown table of one engine, with a row for each domain and one for all. */
export function tableOf(method: string, trials: Trial[]): string {
  const domains = [...new Set(trials.map(({ domain }) => domain))].sort();
  const rows = [
    ...domains.map((domain) =>
      rowOf(
        domain,
        method,
        trials.filter((trial) => trial.domain === domain),
      ),
    ),
    rowOf("**all**", method, trials),
  ].filter(({ count }) => count);
  const simulated = method === "simulation";
  const show = (size: number): string => (simulated ? size.toFixed(1) : size ? size.toExponential(0) : "0");
  const what = simulated ? "gap in standard errors" : "relative error";
  return [
    `| Domain | Values | Median ${what} | Worst | ${simulated ? "Within two standard errors" : "Covered"} |`,
    "| --- | ---: | ---: | ---: | ---: |",
    ...rows.map(
      ({ domain, count, median, worst, covered }) =>
        `| ${domain} | ${count} | ${show(median)} | ${show(worst)} | ${(100 * covered).toFixed(1)}% |`,
    ),
  ].join("\n");
}
