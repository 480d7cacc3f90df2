import {
  CST,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  parseDocument,
  type Scalar,
  visit,
} from "yaml";
import { InputError, type Path } from "../input-error.js";
import { checkLimit, LIMITS } from "../limits.js";
import { fold, within } from "../wording.js";
import { markedPaths } from "./placeholders.js";

/** A YAML or JSON text as data, with the line of each value. */
export interface Source {
  value: unknown;
  /** The line of the value at a path, or of the nearest thing around it. */
  lineOf(path: Path): number | undefined;
  /** What may have been meant otherwise, as whole sentences. */
  warnings: string[];
  /** The values whose comment says REPLACE. */
  marked?: Path[];
}

const REMEDIES: Record<string, string> = {
  TAB_AS_INDENT: "Indent with spaces.",
  DUPLICATE_KEY: "Keep one of them.",
  BAD_INDENT: "Check the indentation, and that every { and [ is closed.",
  MULTIPLE_DOCS: "Keep one scenario in a file.",
  BLOCK_AS_IMPLICIT_KEY: "Check the indentation, and put quotes around text that holds a colon.",
  MULTILINE_IMPLICIT_KEY: "Each key needs a colon and a space after it.",
  RESOURCE_EXHAUSTION: `Nest at most ${LIMITS.scenarioDepth} levels deep.`,
  TAG_RESOLVE_FAILED: "A scenario is plain data: remove the tag.",
};

function offsetOf(document: Document, path: Path): number | undefined {
  let node: unknown = document.contents;
  let offset: number | undefined;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pairs = isMap(node) ? node.items : [];
    const nameOf = (pair: (typeof pairs)[number]): string => (isScalar(pair.key) ? String(pair.key.value) : "");
    const pair = pairs.find((it) => nameOf(it) === key) ?? pairs.find((it) => fold(nameOf(it)) === fold(String(key)));
    const mark = isSeq(node) ? node.items[Number(key)] : pair?.key;
    if (!isNode(mark)) break;
    offset = mark.range?.[0];
    node = pair ? pair.value : mark;
  }
  return offset;
}

/** Values such as 10.000, which is ten thousand in much of Europe. Lists of amounts are pasted, with any decimals. */
function pointedThousands(document: Document): Scalar[] {
  const found: Scalar[] = [];
  visit(document, {
    Pair(_, { value }) {
      if (isScalar(value) && /^[1-9]\d{0,2}\.\d00$/.test(value.source ?? "")) found.push(value);
    },
  });
  return found;
}

/** Building the tree of a text past these limits would take long, so its tokens are counted first. */
function checkTokens(text: string): void {
  let [brackets, dashes, keys, aliases] = [0, 0, 0, 0];
  for (const token of new Lexer().lex(text)) {
    const type = CST.tokenType(token);
    if (type === "flow-map-start" || type === "flow-seq-start") brackets++;
    else if (type === "flow-map-end" || type === "flow-seq-end") brackets--;
    else if (type === "seq-item-ind" || type === "explicit-key-ind") dashes++;
    else if (type === "newline") dashes = 0;
    else if (type === "map-value-ind") checkLimit(++keys, LIMITS.scenarioKeys, "keys", "Check that it is a scenario.");
    else if (type === "alias") checkLimit(++aliases, LIMITS.yamlAliases, "aliases", "Write the values out.");
    checkLimit(brackets + dashes, LIMITS.scenarioDepth, "levels of nesting", "Check that every { and [ is closed.");
  }
}

/** Reads YAML 1.2, of which JSON is a part. No tag is honoured beyond the core ones, so no code can run. */
export function readYaml(text: string, name: string): Source {
  within(name, () => checkTokens(text));
  const lineCounter = new LineCounter();
  const options = {
    lineCounter,
    merge: true,
    prettyErrors: false,
    resolveKnownTags: false,
    logLevel: "error",
  } as const;
  const document = parseDocument(text, { ...options, schema: "core" });
  const fault = document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
  if (fault) {
    const cause = fault.code === "MULTIPLE_DOCS" ? "a second document starts here" : fault.message.slice(0, 120);
    const remedy = REMEDIES[fault.code] ?? "Check the quotes, brackets and commas on this line and the one before.";
    throw new InputError(
      `${name}, line ${lineCounter.linePos(fault.pos[0]).line}: not valid YAML or JSON: ${cause}. ${remedy}`,
    );
  }
  function lineOf(path: Path): number | undefined {
    const offset = offsetOf(document, path);
    return offset === undefined ? undefined : lineCounter.linePos(offset).line;
  }
  const warnings = pointedThousands(document).map(
    ({ source = "", range }) =>
      `${name}, line ${lineCounter.linePos(range?.[0] ?? 0).line}: ${source} is read as ${Number(source)}. If the point sets thousands apart, write ${source.replace(".", "")}.`,
  );
  try {
    const value = document.toJS({ maxAliasCount: LIMITS.yamlAliases });
    return { value, lineOf, warnings, marked: markedPaths(text, document, lineCounter) };
  } catch (error) {
    const { message } = error as Error;
    const cause = message.startsWith("Excessive alias")
      ? `its aliases expand more than ${LIMITS.yamlAliases} times, which is the limit. Write the values out`
      : message;
    throw new InputError(`${name}: ${cause}.`);
  }
}
