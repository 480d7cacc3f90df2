/** What `compute` gives for an owner and a key. Each owner keeps the `most` answers that were last asked for. */
export function memoized<Owner extends object, Value>(
  known: WeakMap<Owner, Map<string, Value>>,
  owner: Owner,
  key: string,
  most: number,
  compute: () => Value,
): Value {
  let answers = known.get(owner);
  if (!answers) {
    answers = new Map();
    known.set(owner, answers);
  }
  const value = answers.get(key) ?? compute();
  // While there is room, the order of use does not matter.
  if (answers.size >= most) answers.delete(key);
  answers.set(key, value);
  if (answers.size > most) answers.delete(answers.keys().next().value as string);
  return value;
}

const identities = new WeakMap<object, number>();
let issued = 0;

/** A number that stands for an object in a cache's key. */
export function identity(item: object): number {
  if (!identities.has(item)) identities.set(item, issued++);
  return identities.get(item) as number;
}

/** A sequence that can be gone through many times, though each item is worked out only once, when it is first reached. */
export function replayable<Item>(sequence: () => Iterator<Item>): Iterable<Item> {
  const items: Item[] = [];
  let source = sequence();
  let drawn = 0;
  function extend(): boolean {
    try {
      for (let step = source.next(); !step.done; step = source.next()) {
        if (drawn++ === items.length) return items.push(step.value) > 0;
      }
      return false;
    } catch (error) {
      // A generator that has thrown is finished, and the next reader would take that for the sequence's end.
      [source, drawn] = [sequence(), 0];
      throw error;
    }
  }
  return {
    *[Symbol.iterator]() {
      for (let place = 0; place < items.length || extend(); place++) yield items[place];
    },
  };
}
