import type { Scenario } from "../../scenario/scenario.js";
import { counted } from "../../wording.js";
import { movableOf } from "../descriptor.js";
import { type Labels, listOf, percent, showEstimate, showNumber, unitName } from "../format.js";
import { parameterName } from "../names.js";
import type { Finding } from "../results.js";
import { inSentence } from "./places.js";
import type { Bootstrap, Quantity, Sensitivity, Shift } from "./robustness.js";
import { feasibilityInWords, moveInWords, optimaInWords, shiftsOf } from "./words.js";

type Facts = Omit<Sensitivity, "findings">;

/** The moves that pass a test, as "a rise in the claim rate", or their count. Undefined when there is none. */
function causesOf({ inputs }: Facts, test: (shift: Shift) => boolean): string | undefined {
  const moves = shiftsOf({ inputs });
  const found = moves
    .filter(({ shift }) => test(shift))
    .map(({ input, side }) => `${side === "down" ? "a fall" : "a rise"} in ${inSentence(input.label)}`);
  return found.length > 2 ? `${found.length} of the ${moves.length} changes` : found.join(" or ") || undefined;
}

/** The moves that do most harm even when the decision is taken afresh. */
function worstFall(facts: Facts, scenario: Scenario): Finding[] {
  const { inputs, change, score } = facts;
  const hopeless = causesOf(facts, ({ best }) => best === null);
  const dead = hopeless
    ? [`With an input off by ${percent(change, 3)}, nothing meets the constraints after ${hopeless}.`]
    : [];
  const sign = scenario.objective.sense === "maximize" ? 1 : -1;
  const [worst] = shiftsOf({ inputs })
    .filter(({ shift }) => shift.best !== null && sign * (score.value - shift.score) > shift.error)
    .sort((a, b) => sign * (a.shift.score - b.shift.score));
  if (!worst) return dead.map((text) => ({ topic: "worst-change", text }));
  const { input, shift } = worst;
  const fall = Math.abs(score.value - shift.score);
  const share = fall / Math.abs(score.value);
  const [from, to] = [score.value, shift.score].map((value) =>
    showEstimate(
      { value, error: shift.error, method: "numeric" },
      score.unit,
      scenario,
      score.unit === "share" ? 3 : 4,
    ),
  );
  const by = score.unit !== "share" && score.value > 0 && share < 1 ? ` by ${percent(share)},` : "";
  const cause = moveInWords(worst, change, scenario);
  const price =
    input.ofClaims && Object.keys(movableOf(scenario).premiums ?? {}).length > 0
      ? " at the premium already charged"
      : "";
  const effect = `${sign > 0 ? "lowers" : "raises"} the ${score.name.toLowerCase()}${by} from ${from} to ${to}`;
  const text = [
    ...dead,
    `The worst ${hopeless ? "other " : ""}change is ${cause}${price}. Even with the best response, it ${effect}.`,
  ].join(" ");
  return [{ topic: "worst-change", text, values: { fall, ...(share < Infinity && { share }) } }];
}

function keeping(facts: Facts, scenario: Scenario): string[] {
  const { change, label, score, parameters } = facts;
  const shifts = shiftsOf(facts).map(({ shift }) => shift);
  if (shifts.length === 0) return [];
  const causes = (test: (shift: Shift) => boolean) => causesOf(facts, test);
  const switched = causes(({ best }) => best !== null && best !== label);
  const hopeless = causes(({ best }) => best === null);
  const reprogrammed = causes(({ programme, best }) => programme !== undefined && best === label);
  const broken = causes(({ kept, best }) => best !== null && kept?.feasible === false);
  const impossible = shifts.some(({ kept }) => kept) && causes(({ kept }) => !kept);
  const losses = shifts.flatMap(({ kept, score }) =>
    kept?.feasible ? [kept.loss && kept.loss / Math.abs(score)] : [],
  );
  const worst = Math.max(...losses);
  // A share of a score near 0, as a thin profit is, would overstate the loss.
  const most = Math.max(...shifts.map(({ kept }) => (kept?.feasible ? kept.loss : 0)));
  const amount =
    score.unit === "share"
      ? `${showNumber(100 * most, 2)} percentage points`
      : `${showNumber(most, 2)} ${unitName(score.unit, scenario)}`.trim();
  const cost = worst === 0 ? "nothing more" : `at most ${worst < 1 ? percent(worst) : amount} more`;
  const hasRivals = scenario.entries.length > 1;
  return [
    switched
      ? `When each input moves by ${percent(change, 3)} in turn, another strategy does better after ${switched}.`
      : hasRivals && `With any one input off by ${percent(change, 3)}, no strategy overtakes ${label}.`,
    !switched && !hasRivals && `Each input was moved by ${percent(change, 3)}, down and up.`,
    reprogrammed && `Another choice of quotes does better after ${reprogrammed}.`,
    broken && `Left as it is, the recommendation breaks a constraint after ${broken}.`,
    impossible && `It cannot be followed after ${impossible}.`,
    losses.length > 0 &&
      (parameters.length > 0 || worst > 0) &&
      `${broken || hopeless || impossible ? "Otherwise, keeping" : "Keeping"} the recommendation as it is, and not responding, loses ${cost}.`,
  ].filter((sentence) => typeof sentence === "string");
}

function between({ unit }: Quantity, low: number, high: number, labels: Labels): string {
  const [from, to] = [low, high].map((value) => (unit === "share" ? percent(value, 3) : showNumber(value, 3)));
  return `${from === to ? `at ${from}` : `between ${from} and ${to}`} ${unitName(unit, labels)}`.trim();
}

function resampling(bootstrap: Bootstrap, label: string, labels: Labels): Finding {
  const {
    samples,
    confidence,
    intervals,
    wins,
    infeasible = 0,
    keptFeasible,
    sameProgramme,
    optima = samples,
  } = bootstrap;
  const won = Math.round(samples * (wins.find((win) => win.label === label)?.share ?? 0));
  const shown = intervals.length > 1 ? intervals.slice(0, -1).slice(0, 2) : intervals;
  const ranges = shown.map(
    (interval) =>
      `${parameterName(interval.name).toLowerCase()} ${between(interval, interval.low, interval.high, labels)}`,
  );
  const feasibility = feasibilityInWords(bootstrap);
  const opening = feasibility ? "In those resamples" : `In ${samples} resamples of the data`;
  const winning =
    wins.length > 1 && `${opening}, ${label} wins ${won === samples ? "every time" : counted(won, "time")}`;
  const interval = `a ${percent(confidence)} interval puts the best ${listOf(ranges)}.`;
  const sentences =
    optima === samples
      ? [`${winning ? `${winning}, and` : `${opening},`} ${interval}`]
      : [winning && `${winning}.`, optima > 0 && `Over ${optimaInWords(bootstrap)}, ${interval}`];
  const programme =
    sameProgramme !== undefined &&
    (sameProgramme < 1
      ? `The recommended quotes stay ahead of the next best programmes in ${percent(sameProgramme)} of the resamples, and the interval spans those programmes too.`
      : "The recommended quotes stay ahead of the next best programmes every time.");
  return {
    topic: "claims-data",
    text: [feasibility, ...sentences, programme].filter(Boolean).join(" "),
    ...(feasibility && { values: { infeasible, ...(keptFeasible !== undefined && { keptFeasible }) } }),
  };
}

/** How firm the recommendation is, in words. */
export function robustnessFindings(facts: Facts, scenario: Scenario): Finding[] {
  const sentences = keeping(facts, scenario);
  return [
    ...worstFall(facts, scenario),
    ...(sentences.length > 0 ? [{ topic: "sensitivity", text: sentences.join(" ") }] : []),
    ...(facts.bootstrap ? [resampling(facts.bootstrap, facts.label, scenario)] : []),
  ];
}
