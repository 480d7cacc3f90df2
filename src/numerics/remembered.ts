/** What `compute` gives for an owner and a key. Each owner keeps the `most` answers that were last asked for. */
export function remembered<Owner extends object, Value>(
  known: WeakMap<Owner, Map<string, Value>>,
  owner: Owner,
  key: string,
  most: number,
  compute: () => Value,
): Value {
  const answers = known.get(owner) ?? new Map<string, Value>();
  known.set(owner, answers);
  const value = answers.get(key) ?? compute();
  answers.delete(key);
  answers.set(key, value);
  for (const oldest of answers.keys()) if (answers.size > most) answers.delete(oldest);
  return value;
}
