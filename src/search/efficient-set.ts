/** Two aims, both better when higher. */
export type Aims = [first: number, second: number];

/** The items that no other beats on both aims, by rising first aim. */
export function undominated<Item>(items: Item[], aimsOf: (item: Item) => Aims): Item[] {
  const sorted = items.map((item) => ({ item, aims: aimsOf(item) }));
  sorted.sort((a, b) => Math.sign(b.aims[0] - a.aims[0]) || Math.sign(b.aims[1] - a.aims[1]) || 0);
  let highest = -Infinity;
  const kept = sorted.filter(({ aims: [, second] }) => {
    if (second <= highest) return false;
    highest = second;
    return true;
  });
  return kept.map(({ item }) => item).reverse();
}
