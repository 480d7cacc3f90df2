// The yearly firm as reinsurance sees it: a book of lines under a programme.

import type { Distribution } from "../../src/distributions/distribution.js";
import { meanSize } from "../../src/distributions/partial-moments.js";
import { identity, memoized } from "../../src/numerics/memoize.js";
import { type Book, interned, singleLine } from "../../src/reinsurance/book.js";
import { type Net, netOf } from "../../src/reinsurance/net.js";
import type { Programme } from "../../src/reinsurance/programme.js";
import { grossLoss } from "../../src/reinsurance/retained/of-block.js";
import { isIdle, isLayer, placed, type Treaty } from "../../src/reinsurance/treaty.js";
import { DRAWN } from "../../src/reinsurance/years/copula.js";
import { DEFAULT_SEED } from "../../src/study/options.js";
import type { LineOfBusiness, Lines, Underwriter, Yearly } from "./model.js";

const SEEDS_CACHED = 2;
const books = new WeakMap<object, Map<string, Book>>();

export function lawOfLine(line: LineOfBusiness): Distribution {
  return "result" in line ? line.result : line.loss;
}

function bookOfLines({ lines, sharedYears, correlations }: Lines, seed: string): Book {
  return memoized(books, lines, `${seed} ${identity(correlations)}`, SEEDS_CACHED, () => {
    const own = Object.entries(lines).map(([name, line]) => ({
      name,
      spec: lawOfLine(line).spec,
      isResult: "result" in line,
    }));
    return interned({ lines: own, sharedYears, correlations, seed });
  });
}

export function bookOf(model: Underwriter): Book {
  const { lines, sharedYears = [], correlations = NONE, seed = String(DEFAULT_SEED) } = model;
  return lines ? bookOfLines({ lines, sharedYears, correlations }, seed) : singleLine(model.loss, seed);
}

const NONE: Lines["correlations"] = [];

/** The lines' gross losses less their results. Few ask for that law, so it is worked out when they first do. */
export function lossOfLines(lines: Lines): Distribution {
  const signed = (line: LineOfBusiness): number => ("result" in line ? -line.result.mean : line.loss.mean);
  const known: Partial<Distribution> = {
    mean: Object.values(lines.lines).reduce((sum, line) => sum + signed(line), 0),
  };
  let law: Distribution | undefined;
  function whole(): Distribution {
    law ??= grossLoss(bookOfLines(lines, String(DEFAULT_SEED)));
    return law;
  }
  for (const key of Object.keys(lawOfLine(Object.values(lines.lines)[0])) as (keyof Distribution)[]) {
    if (!(key in known)) Object.defineProperty(known, key, { get: () => whole()[key], enumerable: true });
  }
  return known as Distribution;
}

function lawsOf(model: Yearly): Distribution[] {
  return "result" in model ? [model.result] : model.lines ? Object.values(model.lines).map(lawOfLine) : [model.loss];
}

/** The usual size of a year's amounts. */
export function sizeOfYear(model: Yearly): number {
  return lawsOf(model).reduce((sum, law) => sum + meanSize(law), 0);
}

/** For each law that is no sure amount, its years if it is a table of them, and else Infinity. A list with weights of its own is a law. */
export function yearsInTables(model: Yearly): number[] {
  return lawsOf(model)
    .map(({ spec }) => (spec.kind === "empirical" && (!spec.weights || spec.rows) ? spec.values.length : Infinity))
    .filter((years) => years > 1);
}

export function programmeOf({ programme, layers, cover }: Yearly): Programme {
  return programme ?? (cover ? [...layers, cover] : layers);
}

export function isReinsured(model: Yearly): boolean {
  return !programmeOf(model).every(isIdle);
}

export function withTreaty(model: Yearly, treaty: Treaty): Yearly {
  const programme = [...programmeOf(model), treaty];
  if (treaty.share === 0) return { ...model, programme };
  if (isLayer(treaty)) return { ...model, programme, layers: [...model.layers, treaty] };
  return { ...model, programme, cover: { ...treaty, ...placed(treaty), share: 1 } };
}

export function withProgramme(model: Yearly, programme: Programme): Yearly {
  return programme.reduce(withTreaty, { ...model, programme: [], layers: [], cover: undefined });
}

const nets = new WeakMap<Yearly, Net>();

export function netOfModel(model: Underwriter): Net {
  const net = nets.get(model) ?? netOf(bookOf(model), programmeOf(model));
  nets.set(model, net);
  return net;
}

/** Whether the law of the year's result rests on drawn years. */
export function isDrawn(model: Yearly): boolean {
  return "loss" in model && netOfModel(model).isDrawn;
}

/** The model without each part of the years in turn, if any of some `nets` of it rests on a sample of years. */
export function jackknife(model: Yearly, nets: Yearly[]): Yearly[] {
  const isSampled = nets.some((net) => "loss" in net && netOfModel(net).isSampled);
  return Array.from({ length: isSampled ? DRAWN.batches : 0 }, (_, omitted) => ({ ...model, omitted }));
}

/** The longest return period that the model can tell of. Only tables of years bound it. */
export function longestReturnPeriod(model: Yearly): number {
  return Math.max(0, ...yearsInTables(model)) || Infinity;
}
