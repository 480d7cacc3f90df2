/** What `compute` gives for an owner and a key. Each owner keeps the `most` answers that were last asked for. */
export function remembered<Owner extends object, Value>(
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
