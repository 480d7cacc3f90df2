import type { LawDocument } from "../../distributions/law-document.js";
import type { Path } from "../../input-error.js";
import { lawsIn } from "../../scenario/law-quantities.js";
import type { Scenario } from "../../scenario/scenario.js";
import { contentsAt, tableKey } from "../../scenario/tables.js";
import { movableOf } from "../descriptor.js";
import { createShow, showNumber } from "../format.js";
import { type ListedSample, samplesOf } from "../sensitivity/claims-lists.js";
import { lineOf, placeOf, roleOf } from "../sensitivity/places.js";
import type { Assumption, Verdict } from "./assumption.js";
import { countAssumptions } from "./counts.js";
import { dependenceAssumptions, linesInWords } from "./dependence.js";
import { lawInWords, sizeAssumptions } from "./sizes.js";

/** Capital is commonly set for the worst year in so many, of which a shorter list says nothing. */
const RETURN_PERIOD = 200;

function shortListVerdict(length: number): Verdict | undefined {
  const text = `A list of ${length} years says little of the worst year in ${RETURN_PERIOD}.`;
  return length < RETURN_PERIOD ? { holds: false, text } : undefined;
}

/** A law of a whole year's loss or result. */
function yearAssumption(scenario: Scenario, path: Path, law: LawDocument, list?: ListedSample): Assumption {
  const noun = roleOf(path);
  const topic = `yearly ${noun}`;
  if (!list || law.tail) return { topic, text: `A year's ${noun} ${lawInWords(law, scenario)}.` };
  const { length } = list.amounts;
  const worst = list.amounts.toSorted().at(noun === "result" ? 0 : -1) ?? 0;
  const weighed = list.weights ? ", each as likely as its weight" : "";
  const text = `A year's ${noun} is one of the ${showNumber(length, 12)} listed${weighed}, so none is worse than ${createShow(scenario)(worst, "money")}.`;
  return { topic, text, verdict: shortListVerdict(length) };
}

/** The one table behind some lines that share their years. */
function tableAssumption({ tables }: Scenario, paths: Path[]): Assumption {
  const contents = paths.map((path) => contentsAt(tables, path));
  const length = contents[0]?.amounts.length ?? 0;
  const claims = contents.some((own) => own?.rows) ? ", with its claims" : "";
  const weighed = contents[0]?.weights ? " Each is as likely as its weight." : "";
  return {
    topic: "listed years",
    place: `, ${linesInWords(paths.flatMap((path) => lineOf(path) ?? []))}`,
    text: `A year of these lines is one of the ${showNumber(length, 12)} listed${claims}, so none is worse than the worst of those.${weighed}`,
    verdict: shortListVerdict(length),
  };
}

/** Says once what several lines assume in the same words. */
function merged(found: { path: Path; assumption: Assumption }[]): Assumption[] {
  const groups = new Map<unknown, typeof found>();
  for (const item of found) {
    const key = lineOf(item.path) === undefined ? item : JSON.stringify(item.assumption);
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups.values()].map((group) => {
    const [{ path, assumption }] = group;
    const lines = [...new Set(group.flatMap((item) => lineOf(item.path) ?? []))];
    const place = group.length > 1 ? `, ${linesInWords(lines)}` : placeOf(path);
    return place ? { ...assumption, place } : assumption;
  });
}

/** What a scenario's laws assume of counts, sizes, years and dependence, each with the verdict of the data behind it. */
export function lawAssumptions(scenario: Scenario): Assumption[] {
  const samples = samplesOf(scenario);
  const laws = lawsIn(scenario.document.model, ["model"]);
  const { sharedYears = [] } = movableOf(scenario);
  const shared = sharedYears.map((keys) => laws.flatMap(({ path }) => (keys.includes(tableKey(path)) ? [path] : [])));
  const own = laws.flatMap(({ path, law }) => {
    if (shared.some((paths) => paths.includes(path))) return [];
    const list = samples.find((sample) => tableKey(sample.path) === tableKey(path));
    const isWhole = !laws.some((other) => tableKey(other.path).startsWith(`${tableKey(path)}.`));
    const found =
      roleOf(path) === "claims"
        ? [
            ...(path.at(-1) === "claims" ? countAssumptions(scenario, path) : []),
            ...(isWhole ? sizeAssumptions(law, list, scenario) : []),
          ]
        : isWhole
          ? [yearAssumption(scenario, path, law, list)]
          : [];
    return found.map((assumption) => ({ path, assumption }));
  });
  return [
    ...shared.map((paths) => tableAssumption(scenario, paths)),
    ...merged(own),
    ...dependenceAssumptions(scenario.document, shared),
  ];
}
