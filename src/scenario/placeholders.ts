// Values that a drafted scenario made up, and marked by a comment for the user to replace.
import { CST, type Document, isMap, isNode, isScalar, isSeq, Lexer, type LineCounter } from "yaml";
import type { Path } from "../input-error.js";
import { listed } from "../wording.js";

const MARK = /\bREPLACE\b/;
/** A comment on a line of its own may name the key instead, as in "REPLACE capAt by your policy limit". */
const NAMED = /\bREPLACE[\s#]+(\w+)[\s#]+by\b/g;

function commentsIn(text: string): { line: number; comment: string }[] {
  let line = 1;
  return [...new Lexer().lex(text)].flatMap((token) => {
    if (CST.tokenType(token) === "comment") return [{ line, comment: token }];
    line += token.split("\n").length - 1;
    return [];
  });
}

/** The path of the outermost value on each line whose comment says REPLACE. */
export function markedPaths(text: string, document: Document, lines: LineCounter): Path[] {
  if (!MARK.test(text)) return [];
  const comments = commentsIn(text);
  const marked = new Set(comments.filter(({ comment }) => MARK.test(comment)).map(({ line }) => line));
  const prose = comments.map(({ comment }) => comment).join(" ");
  const named = [...prose.matchAll(NAMED)].map(([, key]) => key);
  const isMarked = (node: unknown) => isNode(node) && marked.delete(lines.linePos(node.range?.[0] ?? 0).line);
  function under(node: unknown, path: Path): Path[] {
    if (isSeq(node))
      return node.items.flatMap((item, index) =>
        !(isMap(item) && !item.flow) && isMarked(item) ? [[...path, index]] : under(item, [...path, index]),
      );
    if (!isMap(node)) return [];
    return node.items.flatMap(({ key, value }) => {
      const name = isScalar(key) ? String(key.value) : "";
      return isMarked(key) || named.includes(name) ? [[...path, name]] : under(value, [...path, name]);
    });
  }
  return under(document.contents, []);
}

/** `keys` are dotted paths. */
export function placeholderWarning(keys: string[]): string {
  const [are, them] =
    keys.length > 1
      ? ["are placeholders", "values, and delete the marks"]
      : ["is a placeholder", "value, and delete the mark"];
  return `Still marked REPLACE: ${listed(keys, "and")} ${are}, so the advice is not yet about your firm. Put in your own ${them}.`;
}
