import { SaxesParser } from "saxes";
import { InputError } from "../../../input-error.js";
import { checkSize, LIMITS } from "../../../limits.js";
import { wideEncoding } from "../../decode.js";
import { unzipped, type ZipEntry, zipEntries } from "./zip.js";

/** Names come without their namespace prefix. */
export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The XML parts of a zip archive. Their names are in lower case, without a leading slash. */
export interface Archive {
  names: string[];
  /** Streams a part through the handlers, and pauses after each piece. */
  read(name: string, handlers: XmlHandlers): Generator<void>;
}

/** Parts up to this size are checked before they are parsed, so that damage is not mistaken for a fault in the table. */
const CHECKED_FIRST = 8 << 20;

/** A part's name as writers variously spell it. */
export function partName(path: string): string {
  const plain = path.replace(/%([2-7][\da-f])/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return plain.replaceAll("\\", "/").replace(/^\/+/, "").toLowerCase();
}

export function readWhole(archive: Archive, part: string | undefined, handlers: XmlHandlers): void {
  if (part) Array.from(archive.read(part, handlers));
}

function parserFor({ open, text, close }: XmlHandlers): SaxesParser {
  const parser = new SaxesParser({ position: false });
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let depth = 0;
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > 100) throw new Error("its XML is nested too deeply");
    open?.(local(name), attributes as Record<string, string>);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    close?.(local(name));
  });
  if (text) parser.on("text", text);
  if (text) parser.on("cdata", text);
  return parser;
}

/** Lists an archive's parts. Each is refused before it is unzipped when its stated size is past the limit. */
export function openArchive(bytes: Uint8Array, file: string): Archive {
  function damaged(error: unknown): InputError {
    if (error instanceof InputError) return error;
    const cause = (error as Error).message.slice(0, 80).replace(/\.$/, "");
    return new InputError(`${file}: the workbook is damaged or cut short (${cause}). Save it again, or as CSV.`);
  }
  const entries = new Map<string, ZipEntry>();
  try {
    for (const entry of zipEntries(bytes)) {
      if (entries.has(partName(entry.name))) throw new Error("it holds a part twice");
      entries.set(partName(entry.name), entry);
    }
  } catch (error) {
    throw damaged(error);
  }
  const opened = new Set<ZipEntry>();

  function* read(name: string, handlers: XmlHandlers): Generator<void> {
    try {
      const entry = entries.get(name);
      if (!entry) throw new Error("a part is missing");
      const total = [...opened.add(entry)].reduce((sum, { size }) => sum + size, 0);
      checkSize(total, LIMITS.workbookBytes, `${file}, once unzipped,`, "Save the claims alone as CSV.");
      const parser = parserFor(handlers);
      const pieces = unzipped(bytes, entry);
      let decoder: TextDecoder | undefined;
      for (const piece of entry.size > CHECKED_FIRST ? pieces : [...pieces]) {
        decoder ??= new TextDecoder(wideEncoding(piece));
        parser.write(decoder.decode(piece, { stream: true }));
        yield;
      }
      parser.close();
    } catch (error) {
      throw damaged(error);
    }
  }
  return { names: [...entries.keys()], read };
}
