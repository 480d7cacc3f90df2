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
