import type { LawDocument } from "../../distributions/law-document.js";
import type { Path } from "../../input-error.js";
import { lawsIn } from "../../scenario/law-quantities.js";
import type { Scenario } from "../../scenario/scenario.js";
import { createShow, showNumber } from "../format.js";
import { samplesOf } from "../sensitivity/claims-lists.js";
import { placeOf } from "../sensitivity/places.js";
import type { Assumption } from "./assumption.js";
import { countAssumptions } from "./counts.js";
import { type ListedSample, lawInWords, sizeAssumptions } from "./sizes.js";

/** Capital is commonly set for the worst year in so many, of which a shorter list says nothing. */
const RETURN_PERIOD = 200;

/** A law of a whole year's loss or result. */
function yearAssumption(scenario: Scenario, path: Path, law: LawDocument, list?: ListedSample): Assumption {
  const noun = String(path[1]);
  const topic = `yearly ${noun}`;
  if (!list || law.tail) return { topic, text: `A year's ${noun} ${lawInWords(law, scenario)}.` };
  const { length } = list.amounts;
  const worst = list.amounts.toSorted().at(noun === "result" ? 0 : -1) ?? 0;
  const text = `A year's ${noun} is one of the ${showNumber(length, 12)} listed, so none is worse than ${createShow(scenario)(worst, "money")}.`;
  const short = { holds: false, text: `A list of ${length} years says little of the worst year in ${RETURN_PERIOD}.` };
  return { topic, text, verdict: length < RETURN_PERIOD ? short : undefined };
}

/** What a scenario's laws assume of counts, sizes and years, each with the verdict of the data behind it. */
export function lawAssumptions(scenario: Scenario): Assumption[] {
  const samples = samplesOf(scenario);
  const laws = lawsIn(scenario.document.model, ["model"]);
  return laws.flatMap(({ path, law }) => {
    const list = samples.find((sample) => sample.path.join() === path.join());
    const isWhole = !laws.some((other) => other.path.join().startsWith(`${path.join()},`));
    const found = path.includes("claims")
      ? [
          ...(path.at(-1) === "claims" ? countAssumptions(scenario, path) : []),
          ...(isWhole ? sizeAssumptions(law, list, scenario) : []),
        ]
      : isWhole
        ? [yearAssumption(scenario, path, law, list)]
        : [];
    const place = placeOf(path);
    return place ? found.map((assumption) => ({ ...assumption, place })) : found;
  });
}
