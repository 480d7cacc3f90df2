// A bar for each number of 50 lines and 20 quotes could be neither afforded nor read, so inputs of a kind move together.

import { type Input, nameOfInput } from "./inputs.js";
import { lineOf } from "./places.js";

/** The most lines, correlations and quoted prices that move one by one, and the most inputs beside which details do. */
export interface Room {
  lines: number;
  correlations: number;
  prices: number;
  details: number;
}

export const ROOM = {
  report: { lines: 8, correlations: 4, prices: 4, details: 16 },
  command: { lines: Infinity, correlations: 20, prices: 4, details: Infinity },
  thorough: { lines: Infinity, correlations: Infinity, prices: Infinity, details: Infinity },
} satisfies Record<string, Room>;

/** Where the lines are too many, so many of the largest still move alone. */
const LARGEST_LINES = 5;

const lineIn = ({ paths }: Input): string | undefined => lineOf(paths[0]);
const kindOf = ({ label }: Input): string => label.split(", ")[0];

/** A line's claim rate, or the shape of its law. */
const isDetail = (input: Input): boolean => lineIn(input) !== undefined && input.paths[0].length > 4;

/** Puts one input in the place of some, if there are more than `most` of them. */
function joined(inputs: Input[], members: Input[], most: number, name: string, label: string): Input[] {
  if (members.length <= most) return inputs;
  const [{ ofClaims }] = members;
  const all: Input = { name, label, unit: "share", value: 1, paths: members[0].paths, members, ofClaims };
  return inputs.flatMap((input) => (input === members[0] ? all : members.includes(input) ? [] : input));
}

function withSmallLinesJoined(inputs: Input[], most: number): Input[] {
  const weights = new Map<string | undefined, number>();
  for (const input of inputs) if (lineIn(input) && input.weight) weights.set(lineIn(input), input.weight);
  if (weights.size <= most) return inputs;
  const small = [...weights].sort((a, b) => b[1] - a[1]).slice(LARGEST_LINES);
  const theirs = inputs.filter((input) => !isDetail(input) && small.some(([line]) => line === lineIn(input)));
  return [...new Set(theirs.map(kindOf))].reduce((left, kind) => {
    const members = theirs.filter((input) => kindOf(input) === kind);
    const key = nameOfInput(members[0]).split(".").at(-1);
    return joined(left, members, 1, `smallerLines.${key}`, `${kind}, the ${members.length} smaller lines`);
  }, inputs);
}

/** The inputs that a tornado has room for. */
export function pooled(all: Input[], room: Room): Input[] {
  const prices = all.filter(({ paths: [path] }) => path[0] === "strategies" && path.at(-1) === "premium");
  const correlations = all.filter(({ paths: [path] }) => path[1] === "correlations");
  let inputs = joined(all, prices, room.prices, "quotedPrices", "Quoted prices");
  inputs = joined(inputs, correlations, room.correlations, "correlations", "Correlations");
  inputs = withSmallLinesJoined(inputs, room.lines);
  return inputs.length > room.details ? inputs.filter((input) => !isDetail(input)) : inputs;
}
