// Subsets of up to 31 items, as bit masks, where some pairs of items cannot go together.

/** For each item, the mask of those that it cannot go with. An item that conflicts with itself is in no subset. */
export type Conflicts = number[];

export const has = (subset: number, item: number): boolean => (subset & (1 << item)) !== 0;

export function sizeOf(subset: number): number {
  let size = 0;
  for (let rest = subset; rest; rest &= rest - 1) size++;
  return size;
}

const usable = (conflicts: Conflicts): number[] => [...conflicts.keys()].filter((item) => !has(conflicts[item], item));

/** Adds an item in place of those that it cannot go with. */
function withItem(conflicts: Conflicts, subset: number, item: number): number {
  return (subset & ~conflicts[item]) | (1 << item);
}

/** Every subset, unless there are more than `most`. */
export function allSubsets(conflicts: Conflicts, most: number): number[] | undefined {
  let subsets = [0];
  for (const item of usable(conflicts)) {
    subsets = subsets.concat(subsets.flatMap((subset) => (subset & conflicts[item] ? [] : subset | (1 << item))));
    if (subsets.length > most) return undefined;
  }
  return subsets;
}

/** Subsets to which nothing can be added: the one that prefers the first items, and the one that prefers the last. */
export function fullSubsets(conflicts: Conflicts): number[] {
  const items = usable(conflicts);
  return [items.toReversed(), items].map((order) => order.reduce((all, item) => withItem(conflicts, all, item), 0));
}

/** The subsets with one item dropped or added. */
export function flips(conflicts: Conflicts, subset: number): number[] {
  return usable(conflicts).map((item) =>
    has(subset, item) ? subset ^ (1 << item) : withItem(conflicts, subset, item),
  );
}

/** The subsets with one item in place of another, and with two in place of one that kept both out. */
export function swaps(conflicts: Conflicts, subset: number): number[] {
  const items = usable(conflicts);
  const absent = items.filter((item) => !has(subset, item));
  return items
    .filter((item) => has(subset, item))
    .flatMap((dropped) =>
      absent.flatMap((item) => {
        const swapped = withItem(conflicts, subset ^ (1 << dropped), item);
        const freed = has(conflicts[dropped], item) ? absent.filter((other) => has(conflicts[dropped], other)) : [];
        return [swapped, ...freed.map((other) => withItem(conflicts, swapped, other))];
      }),
    );
}
