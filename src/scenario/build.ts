import type { Basis } from "../contracts/basis.js";
import type { Catalog } from "../contracts/catalog.js";
import type { Distribution } from "../distributions/distribution.js";
import { attempt, type Notes, refusal } from "../fields/notes.js";
import { dotted, plainData } from "../fields/plain-data.js";
import { check } from "../fields/section.js";
import { InputError, type Path } from "../input-error.js";
import { buildEntries } from "./build-entries.js";
import type { Sources } from "./build-law.js";
import { buildObjective } from "./build-objective.js";
import type { LawDocument, LawRole } from "./law-schema.js";
import type { ModelReader } from "./model-reader.js";
import { metricsOf, readerOf, readersOf } from "./model-reader.js";
import { implausibleNumbers, implausibleObjective, percentsOfNothing } from "./plausibility.js";
import type { Scenario, Tables } from "./scenario.js";
import { scenarioSchema } from "./scenario-schema.js";
import { aligned } from "./shared-years.js";
import { asTables, contentsAt, type FileContents } from "./tables.js";

export interface BuildOptions {
  catalog: Catalog;
  /** The amounts of the files that the scenario names. */
  tables?: Tables;
  locate?(path: Path): string;
  /** Reads a file for which `tables` has nothing. */
  load?(law: LawDocument, role: LawRole): FileContents & { warnings: string[] };
  /** A law that is built already, by its path. */
  known?(path: Path): Distribution | undefined;
}

/** "motor.yaml, line 7 (model.premium)". */
export function place(source: string, path: Path): string {
  return path.length ? `${source} (${dotted(path)})` : source;
}

/** A model's keys with its yearly rate of interest as a force. */
function withForceOfInterest<Keys extends object>(keys: Keys): Keys {
  if (!("interest" in keys) || typeof keys.interest !== "number") return keys;
  if (keys.interest > -1) return { ...keys, interest: Math.log1p(keys.interest) };
  throw new InputError(`as a yearly rate it must be above -100%, but is ${keys.interest}.`, ["model", "interest"]);
}

/**
 * Checks a scenario that is plain data already, and builds its model, entries and objective. It reads neither YAML
 * nor files. All the faults that it finds come in one `InputError`, a line each.
 */
export function buildScenario(input: unknown, options: BuildOptions): Scenario {
  const { catalog, load, known, locate = (path) => place("scenario", path) } = options;
  const notes: Notes = { faults: [], warnings: [] };
  const tables = { ...options.tables };

  function passed<Value>(value: Value | undefined): Value {
    if (value === undefined || notes.faults.length) throw refusal(notes, locate);
    return value;
  }
  function read(law: LawDocument, at: Path, role: LawRole): FileContents {
    const path = [...at, "file"];
    if (!load) throw new InputError("files cannot be read here. Give the amounts as values, or pass readFile.", path);
    try {
      const contents = load(law, role);
      notes.warnings.push(...contents.warnings.map((text) => ({ path, text })));
      Object.assign(tables, asTables(at, contents));
      return contents;
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, path) : error;
    }
  }
  const contentsOf = (law: LawDocument, at: Path, role: LawRole) => contentsAt(tables, at) ?? read(law, at, role);
  const table: Sources["table"] = (law, at, role) => {
    const { amounts, weights, rows, spread, policyLimits } = contentsOf(law, at, role);
    const needed = {
      weights: law.weightColumn && !weights,
      sds: law.sdColumn && !spread,
      limits: law.limitColumn && !policyLimits,
    };
    const [missing] = Object.entries(needed).find(([, isMissing]) => isMissing) ?? [];
    if (!missing) return { values: amounts, ...(weights && { weights }), ...(rows && { rows }), spread, policyLimits };
    throw new InputError(
      `the amounts are given without their ${missing}. Add the table "${dotted(at)}.${missing}".`,
      at,
    );
  };
  const shareYears: Sources["shareYears"] = (laws) => {
    const lists = laws.map(({ name, law, path, role }) => ({
      name,
      contents: contentsOf(law, path, role),
      isGrouped: law.groupBy !== undefined,
      filter: JSON.stringify(law.where ?? {}),
    }));
    for (const [index, contents] of aligned(lists).entries())
      Object.assign(tables, asTables(laws[index].path, contents));
  };

  const top = passed(attempt(notes, [], () => check(scenarioSchema(readersOf(catalog)), plainData(input), [], notes)));
  const { title, currency, unit, discount = Number.NaN, costOfCapital = Number.NaN, horizon = Number.NaN } = top;
  const isYearly = top.compounding === "yearly";
  const basis: Basis = { discount: isYearly ? Math.log1p(discount) : discount, costOfCapital, horizon };
  const reader = readerOf(catalog, top.model.type);
  const bare = passed(
    attempt(notes, ["model"], () =>
      reader.build(isYearly ? withForceOfInterest(top.model) : top.model, { notes, table, shareYears, known }, basis),
    ),
  );
  const context = { model: bare, basis, catalog, notes };
  const listed = attempt(notes, ["strategies"], () => buildEntries(top.strategies, context));
  const { objective, metrics: shown, document: aims } = passed(buildObjective(top, context));
  const { entries, document: strategies, model } = passed(listed);
  const attached = entries.flatMap(({ attachments }) => attachments.flatMap((attachment) => attachment.metrics ?? []));
  const metrics = [...new Set([...shown, ...attached])];
  const question = { basis, objective, entries, asStated: isYearly ? Math.expm1 : Number };
  attempt(notes, ["model"], () => reader.checkQuestion?.(model, question));
  passed(entries);

  const doubts = [
    ...implausibleNumbers({ model: top.model, ...basis, discount, strategies }),
    ...percentsOfNothing(Object(input).model),
    ...(reader.doubts?.(model, question) ?? []),
    ...implausibleObjective(objective, metricsOf(context)),
  ];
  const warnings = [...doubts, ...notes.warnings].map(({ path, text }) => `${locate(path)}: ${text}`);
  const document = { ...top, strategies, ...aims };
  return {
    title,
    currency,
    unit,
    model,
    basis,
    entries,
    objective,
    metrics,
    warnings,
    slips: doubts.map(({ text }) => text),
    document,
    tables,
    catalog,
    locate,
  };
}

/** A model's specimen as a scenario, from which its strategies' parameters and all its metrics can be listed. */
export function specimenOf({ type, specimen }: ModelReader, catalog: Catalog): Scenario {
  const builtIn = catalog.strategies.filter((strategy) => !catalog.plugins?.includes(strategy));
  const document = { model: { type, ...specimen }, discount: 0.05, costOfCapital: 0.06, horizon: 1 };
  return buildScenario(document, { catalog: { ...catalog, strategies: builtIn } });
}
