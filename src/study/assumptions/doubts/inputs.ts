import { tableKey } from "../../../scenario/tables.js";
import { capitalized, type Labels, listOf, percent, showNumber } from "../../format.js";
import { plainName } from "../../names.js";
import { samplesOf } from "../../sensitivity/claims-lists.js";
import { placeOf } from "../../sensitivity/places.js";
import type { InputSensitivity } from "../../sensitivity/robustness.js";
import { type Move, moveInWords, shiftsOf } from "../../sensitivity/words.js";
import { observedCounts, statedCounts } from "../counts.js";
import { type Doubt, fallInWords, type Grounds, LEAST_STAKE, signOf, UNMEASURED } from "./doubt.js";

/** A claim rate that has already risen past the scenario's. It outweighs a move of the claims by the tornado's 10%. */
function risingRate({ scenario }: Grounds): { input: string; text: string } | undefined {
  return samplesOf(scenario)
    .filter(({ path }) => path.at(-1) === "claims")
    .map(({ path }) => {
      const { latestRate = 0, onTrend } = observedCounts(scenario, path) ?? {};
      const { claimRate = Infinity } = statedCounts(scenario, path);
      if (onTrend || latestRate <= claimRate) return undefined;
      const text = `The claims${placeOf(path).replaceAll(", ", " of ")} are growing more frequent: the trend has reached about ${showNumber(latestRate, 2)} a year, ${percent(latestRate / claimRate - 1)} above the ${showNumber(claimRate)} assumed.`;
      return { input: tableKey([...path.slice(0, -1), "claimRate"]), text };
    })
    .find(Boolean);
}

/** Such as "A 10% rise in the number of claims at the same premium". */
function causeInWords(move: Move, change: number, labels: Labels): string {
  const { input } = move;
  const words = moveInWords({ ...move, input: { ...input, label: plainName(input) } }, change, labels);
  return capitalized(words) + (input.ofClaims ? " at the same premium" : "");
}

/** Today's surplus is known, and the terms of valuation are the owners' or the regulator's choice. */
const isEstimate = ({ input }: InputSensitivity): boolean =>
  !/^(discount|costOfCapital|.*\.surplus|.*Requirement\.confidence)$/.test(input);

/** The move of one input that costs most, and one that overturns the decision. */
export function inputDoubts(grounds: Grounds): Doubt[] {
  const { scenario, sensitivity } = grounds;
  const { input: rising, text: trend } = risingRate(grounds) ?? {};
  const { inputs = [], change = 0, score } = sensitivity ?? {};
  const moves = shiftsOf({ inputs: inputs.filter(isEstimate) }).map((move) => {
    const { best, score: moved, error } = move.shift;
    const fall = signOf(scenario) * (Number(score?.value) - moved);
    return { ...move, stake: best === null ? 1 : fall > error ? fall / Math.abs(Number(score?.value)) : 0 };
  });
  const [worst] = moves.sort((a, b) => b.stake - a.stake);
  const ofRate = moves.find(({ input, side }) => side === "up" && input.input === rising);
  const overturns = ({ shift }: Move) => shift.kept?.feasible === false || shift.best !== sensitivity?.label;
  const told = ({ stake, ...move }: Move & { stake: number }): string => {
    const [{ shift }, cause] = [move, causeInWords(move, change, scenario)];
    if (shift.best === null) return `${cause} leaves no strategy that keeps the limits.`;
    const effects = [
      shift.kept?.feasible === false && "makes this rule break a limit",
      shift.best !== sensitivity?.label && `makes "${shift.best}" the best strategy`,
      stake >= LEAST_STAKE && fallInWords(grounds, Number(score?.value), shift.score),
    ];
    return `${cause} ${listOf(effects.filter((effect) => effect !== false))}.`;
  };
  // More claims, larger claims and less premium are one doubt: that the margin is thinner than stated.
  if (ofRate && ofRate.stake >= LEAST_STAKE)
    return [{ topic: "trend", text: `${trend} ${told(ofRate)}`, stake: Math.max(worst.stake, UNMEASURED) }];
  const overturning = moves.filter(overturns);
  const turning = overturning.includes(worst)
    ? worst
    : (overturning.find(({ input }) => input.ofClaims) ?? overturning[0]);
  return [
    ...(trend ? [{ topic: "trend", text: trend, stake: UNMEASURED }] : []),
    ...(worst && worst !== turning ? [{ topic: "worst-change", text: told(worst), stake: worst.stake }] : []),
    ...(turning ? [{ topic: "overturning", text: told(turning), stake: turning.stake + UNMEASURED }] : []),
  ];
}
