import { extname } from "node:path";
import { InputError } from "../src/input-error.js";

/** Extensions by which people and programs expect a certain format. Any other promises nothing. */
const PROMISING = new Set(
  [
    "html htm xml json yaml yml csv tsv md tex",
    "pdf ps eps doc docx odt rtf ppt pptx odp xls xlsx xlsm xlsb ods",
    "png jpg jpeg gif svg webp tif tiff zip gz js mjs ts",
  ].flatMap((group) => group.split(" ").map((name) => `.${name}`)),
);
const SCENARIO_EXTENSIONS = [".yaml", ".yml"];

/** What a command can write. */
export interface Formats<Format> {
  byExtension: Record<string, Format>;
  /** For a name that promises nothing, such as /dev/stdout. */
  usual: Format;
  remedy: string;
}

const extensionOf = (path: string): string => extname(path).toLowerCase();

/** The format that a file's name asks for. A name that promises one that the command cannot write is refused. */
export function formatOf<Format>(path: string, { byExtension, usual, remedy }: Formats<Format>): Format {
  const extension = extensionOf(path);
  if (Object.hasOwn(byExtension, extension)) return byExtension[extension];
  if (!PROMISING.has(extension)) return usual;
  throw new InputError(`Cannot write ${path}: this command writes no ${extension} files. ${remedy}`);
}

/** A scenario is read whatever its name, so a misleading one is only warned of. */
export function scenarioNameWarnings(path: string): string[] {
  const extension = extensionOf(path);
  if (SCENARIO_EXTENSIONS.includes(extension) || !PROMISING.has(extension)) return [];
  return [`${path} holds YAML, though its name ends in ${extension}. Rename it to end in .yaml.`];
}
