/** The exports of a module in base 64, which is started when they are first asked for. Null where it cannot run. */
export function lazyModule<Exports>(compiled: string): () => Exports | null {
  let started: Exports | null | undefined;
  function start(): Exports | null {
    try {
      const bytes = Uint8Array.from(atob(compiled), (letter) => letter.charCodeAt(0));
      return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Exports;
    } catch {
      return null;
    }
  }
  return () => {
    if (started === undefined) started = start();
    return started;
  };
}

const PAGE = 65_536;

/** A module's memory as at least `length` floats. That is the view `known` if it is long enough. Growth empties all older views. */
export function floatsIn(memory: WebAssembly.Memory, length: number, known?: Float64Array): Float64Array {
  if (known && known.length >= length) return known;
  const missing = Float64Array.BYTES_PER_ELEMENT * length - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE));
  return new Float64Array(memory.buffer);
}
