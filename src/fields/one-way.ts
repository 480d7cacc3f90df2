import { InputError, type Path } from "../input-error.js";
import { listed } from "../wording.js";

/** Refuses a section unless its keys among `ways` make up exactly one of them. */
export function requireOneWay(section: object, ways: string[][], path: Path): void {
  const given = [...new Set(ways.flat())].filter((key) => key in section);
  if (ways.some((way) => way.length === given.length && way.every((key) => given.includes(key)))) return;
  const options = ways.map((way) => way.join(" and ")).join(ways[0].length > 1 ? ", or " : " or ");
  if (given.length === 0) throw new InputError(`give ${options}.`, path);
  const cause = given.length === 1 ? `${given[0]} alone is not enough` : `${listed(given, "and")} do not go together`;
  throw new InputError(`${cause}. Give ${options}.`, [...path, given[given.length - 1]]);
}
