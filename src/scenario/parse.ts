import { decode } from "../claims/decode.js";
import { readAmounts } from "../claims/read-claims.js";
import { sheetOpener } from "../claims/table/open-sheet.js";
import type { ReadOptions } from "../claims/table/options.js";
import type { Catalog } from "../contracts/catalog.js";
import { dotted, isRecord } from "../fields/plain-data.js";
import { InputError, type Path } from "../input-error.js";
import { checkSize, LIMITS } from "../limits.js";
import { quoted, within } from "../wording.js";
import { type BuildOptions, buildScenario, place } from "./build.js";
import { changed, pathOf, startsWith } from "./change.js";
import { placeholderWarning } from "./placeholders.js";
import { readYaml, type Source } from "./read-yaml.js";
import type { Scenario, Tables } from "./scenario.js";

export interface ParseOptions {
  catalog: Catalog;
  /** What messages call the scenario, such as its file's name. */
  name?: string;
  /** Changes such as "model.surplus=20" or "strategies[0].level=5". An empty value removes the key. */
  set?: string[];
  /** The bytes of a claims file, by the name that the scenario gives it. */
  readFile?: (file: string) => Uint8Array;
  /** Amounts to use instead of reading files. */
  tables?: Tables;
}

/** Undoes what copying from a page or a chat does to a text, and takes JSON's // comments. Lines keep their numbers. */
function tidied(text: string): string {
  return text
    .replace(/^\ufeff+/, "")
    .replace(/\r\n?/g, "\n")
    .replaceAll("\u00a0", " ")
    .replace(/^(?:```|[ \t]*\/\/ ).*/gm, "");
}

function readSource(input: string | Uint8Array | object, name: string): Source {
  if (typeof input !== "string" && !(input instanceof Uint8Array))
    return { value: input, lineOf: () => undefined, warnings: [] };
  checkSize(input.length, LIMITS.scenarioBytes, name, "Put long lists of claims in a file, and name it.");
  const { text, guessed } = typeof input === "string" ? { text: input, guessed: false } : decode(input);
  const caution = `${name}: the file is not UTF-8, and is read as Windows-1252. If its letters look wrong, save it as UTF-8.`;
  const source = readYaml(tidied(text), guessed ? `${name} (not UTF-8)` : name);
  if (guessed) source.warnings.push(caution);
  if (isRecord(source.value)) return source;
  const cause = source.value === null ? "it is empty" : "it has no keys such as model";
  throw new InputError(
    `${name} is not a scenario: ${cause}. "finetti init" writes one to start from, and "finetti fit FILE --out scenario.yaml" makes one from a claims list.`,
  );
}

function readSetting(setting: string): { path: Path; value: unknown } {
  const equals = setting.indexOf("=");
  if (equals < 0) throw new InputError("write it as path=value, such as model.surplus=20.");
  const text = setting.slice(equals + 1).trim();
  const value = /^([[{"']|true$|false$)/.test(text) ? readYaml(text, "the value").value : text;
  return { path: pathOf(setting.slice(0, equals)), value: text === "" || text === "null" ? undefined : value };
}

function loader(readFile: (file: string) => Uint8Array): BuildOptions["load"] {
  const [files, open] = [new Map<string, Uint8Array>(), sheetOpener()];
  function bytesOf(file: string): Uint8Array {
    try {
      const bytes = files.get(file) ?? readFile(file);
      files.set(file, bytes);
      return bytes;
    } catch (error) {
      if (error instanceof InputError) throw error;
      const cause = error instanceof Error ? error.message : String(error);
      throw new InputError(`cannot read ${quoted(file)}: ${cause}. The path is relative to the scenario.`);
    }
  }
  return ({ file, ...keys }, role) =>
    readAmounts(
      bytesOf(String(file)),
      { ...(keys as ReadOptions), signed: role !== "claims", name: String(file) },
      open,
    );
}

/**
 * Reads and checks a scenario, given as YAML or JSON text, as a file's bytes, or as plain data. Each line of its
 * `InputError` gives a fault's place, cause and remedy.
 *
 * @example parseScenario(text, { catalog, name: "motor.yaml", set: ["model.surplus=20"] }).title // "Motor"
 */
export function parseScenario(input: string | Uint8Array | object, options: ParseOptions): Scenario {
  const { catalog, name = "scenario", set = [], readFile, tables } = options;
  const source = readSource(input, name);
  let document = source.value;
  const settings = set.map((setting) => {
    const flag = `--set ${/^[!-~]{1,60}$/.test(setting) ? setting : quoted(setting)}`;
    return within(flag, () => {
      const { path, value } = readSetting(setting);
      document = changed(document, path, value);
      return { flag, path };
    });
  });

  function locate(path: Path): string {
    const line = source.lineOf(path);
    const setting =
      settings.findLast((it) => startsWith(path, it.path)) ??
      (line === undefined && path.length ? settings.findLast((it) => startsWith(it.path, path)) : undefined);
    return place(setting?.flag ?? (line === undefined ? name : `${name}, line ${line}`), path);
  }
  const scenario = buildScenario(document, { catalog, tables, locate, load: readFile && loader(readFile) });
  scenario.warnings.push(...source.warnings);
  // A setting replaces a value at, above or below its own path, and may remove a rival key.
  const isSet = (path: Path) => settings.some((it) => startsWith(path, it.path) || startsWith(it.path, path));
  const stands = (path: Path) => path.reduce((node, key) => Object(node)[key], document) !== undefined;
  const placeholders = (source.marked ?? []).filter((path) => !isSet(path) && stands(path)).map(dotted);
  if (placeholders.length === 0) return scenario;
  return {
    ...scenario,
    placeholders,
    warnings: [...scenario.warnings, `${name}: ${placeholderWarning(placeholders)}`],
  };
}
