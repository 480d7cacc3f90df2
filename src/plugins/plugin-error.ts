import { InputError } from "../input-error.js";

/** A slip in a plug-in. It is no `InputError`, since a search steps around those and would advise from what is left. */
export class PluginError extends Error {}

/** The function for callers outside a study, to whom a slip in their plug-in is bad input like any other. */
export function withInputErrors<Args extends unknown[], Value>(
  work: (...args: Args) => Value,
): (...args: Args) => Value {
  return (...args) => {
    try {
      return work(...args);
    } catch (error) {
      if (!(error instanceof PluginError)) throw error;
      throw Object.assign(new InputError(error.message), error.cause === undefined ? {} : { cause: error.cause });
    }
  };
}

/** A message that names the plug-in, the member that is at fault, and the cause, which is a sentence. */
export type Blame = (member: string, cause: string) => string;

export function blaming(name: string, file: string | undefined): Blame {
  return (member, cause) => `The plug-in ${file ? `${file} ` : ""}failed in ${member} of "${name}": ${cause}`;
}

function keysOf(object: object | null): string[] {
  if (object === null || object === Object.prototype) return [];
  const own = Object.getOwnPropertyNames(object).filter((key) => key !== "constructor");
  return [...own, ...keysOf(Object.getPrototypeOf(object))];
}

/** A plain copy of a plug-in, whose functions throw either a deliberate `InputError` or a `PluginError`. */
export function catching<Plugin extends object>(plugin: Plugin, blame: Blame): Plugin {
  const members = keysOf(plugin).map((key) => {
    const member = plugin[key as keyof Plugin];
    if (typeof member !== "function") return [key, member];
    const call = (...args: unknown[]): unknown => {
      try {
        return member.apply(plugin, args);
      } catch (error) {
        if (error instanceof InputError || error instanceof PluginError) throw error;
        // An InputError may also come from another copy of the library.
        const { name, message = String(error), path } = Object(error) as Partial<InputError>;
        if (name === "InputError") throw new InputError(message, path);
        throw new PluginError(blame(key, `${message.replace(/\.$/, "")}. Mend it there.`), { cause: error });
      }
    };
    return [key, call];
  });
  return Object.fromEntries(members);
}

/** The keys that a function reads of an object, whether it has them or not, beside what the function returns. */
export function watching<Given extends object, Value>(given: Given, work: (given: Given) => Value): [Value, string[]] {
  const read = new Set<string>();
  const watched = new Proxy(given, {
    get(target, key) {
      if (typeof key === "string") read.add(key);
      return Reflect.get(target, key);
    },
  });
  return [work(watched), [...read]];
}
