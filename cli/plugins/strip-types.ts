import { transform } from "sucrase";
import { parse } from "sucrase/dist/parser/index.js";

/** The first namespace that holds more than types, and where it starts. One that is only declared holds nothing. */
function namespaceWithCode(source: string): { name: string; start: number } | undefined {
  const { tokens } = parse(source, false, true, false);
  const words = tokens.map(({ start, end }) => source.slice(start, end));
  let [depth, keyword, opening] = [0, -1, 0];
  for (const [at, word] of words.entries()) {
    if (!tokens[at].isType) continue;
    if (depth === 0 && /^(?:namespace|module)$/.test(word) && words[at - 1] !== "declare")
      if (/^[\p{ID_Start}$_]\S* [.{]$/u.test(`${words[at + 1]} ${words[at + 2]}`)) keyword = at;
    if ((word === "{" || word === "${") && depth++ === 0) opening = at;
    if (word !== "}" || --depth > 0 || keyword < 0) continue;
    const body = source.slice(tokens[opening].end, tokens[at].start);
    const isCode = parse(body, false, true, false).tokens.some(
      ({ isType, start, end }) => !isType && !["", ";"].includes(body.slice(start, end)),
    );
    if (isCode || namespaceWithCode(body)) return { name: words[keyword + 1], start: tokens[keyword].start };
    keyword = -1;
  }
  return undefined;
}

/** TypeScript as JavaScript, with every line where it was. The types are not checked. */
export function stripTypes(source: string, filePath: string): string {
  const { code } = transform(source, { transforms: ["typescript"], disableESTransforms: true, filePath });
  // Sucrase drops a namespace as if it were a type, with all the code in it.
  const lost = namespaceWithCode(source);
  if (!lost) return code;
  const line = source.slice(0, lost.start).split("\n").length;
  const message = `${filePath}, line ${line}: the namespace ${lost.name} holds code, and a plug-in's namespaces may hold only types`;
  throw Object.assign(new Error(message), { remedy: "Move that code to the top level, or to a file of its own." });
}
