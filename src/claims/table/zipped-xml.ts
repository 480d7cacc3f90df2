import { Unzip, UnzipInflate, unzipSync } from "fflate/browser";
import { SaxesParser } from "saxes";
import { InputError } from "../../input-error.js";
import { checkSize, LIMITS } from "../../limits.js";

/** Names come without their namespace prefix. */
export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The XML parts of a zip archive. */
export interface Archive {
  names: string[];
  /** Streams a part through the handlers, and pauses after each piece. */
  read(name: string, handlers: XmlHandlers): Generator<void>;
}

/** Deflate expands a thousandfold at most, so one piece never takes much memory. */
const PIECE = 8192;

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
  function guarded(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (error instanceof InputError) throw error;
      const cause = (error as Error).message.slice(0, 80).replace(/\.$/, "");
      throw new InputError(`${file}: the workbook is damaged or cut short (${cause}). Save it again, or as CSV.`);
    }
  }
  const sizes = new Map<string, number>();
  function note({ name, originalSize }: { name: string; originalSize: number }): boolean {
    if (sizes.has(name)) throw new Error("it holds a part twice");
    sizes.set(name, originalSize);
    return false;
  }
  guarded(() => unzipSync(bytes, { filter: note }));
  const opened = new Map<string, number>();

  function* read(name: string, handlers: XmlHandlers): Generator<void> {
    let left = sizes.get(name) ?? 0;
    const total = [...opened.set(name, left).values()].reduce((sum, size) => sum + size);
    checkSize(total, LIMITS.workbookBytes, `${file}, once unzipped,`, "Save the claims alone as CSV.");
    const [parser, decoder] = [parserFor(handlers), new TextDecoder()];
    let done = false;
    const unzip = new Unzip((part) => {
      if (part.name !== name) return;
      part.ondata = (error, data, final) => {
        if (error) throw error;
        left -= data.length;
        if (left < 0) throw new Error("a part is larger than it states");
        parser.write(decoder.decode(data, { stream: !final }));
        if (final) parser.close();
        done = final;
      };
      part.start();
    });
    unzip.register(UnzipInflate);
    for (let start = 0; !done; start += PIECE) {
      guarded(() => {
        if (start >= bytes.length) throw new Error("a part is missing");
        unzip.push(bytes.subarray(start, start + PIECE), start + PIECE >= bytes.length);
      });
      yield;
    }
  }
  return { names: [...sizes.keys()], read };
}
