/** FNV-1a (Fowler, Noll and Vo), with its high bits folded into the low ones that pick a slot. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

/**
 * Numbers texts from 0 in the order in which they are added. It is a hash table with linear probing in a typed array,
 * as a `Map` of a million claim numbers takes longer to fill than their file takes to parse.
 */
export function keyIndex() {
  const keys: string[] = [];
  // Pairs of a hash and its key's number plus 1, at most half of them filled.
  let slots = new Int32Array(1024);

  function slotOf(hash: number, key?: string): number {
    let slot = (hash << 1) & (slots.length - 1);
    while (slots[slot + 1] && !(slots[slot] === hash && keys[slots[slot + 1] - 1] === key))
      slot = (slot + 2) & (slots.length - 1);
    return slot;
  }

  function grow(): void {
    const old = slots;
    slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (!old[from + 1]) continue;
      const slot = slotOf(old[from]);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }

  /** The number of a key. A new key gets the next one, or -1 when `adds` is false. */
  return function numberOf(key: string, adds = true): number {
    if (4 * keys.length >= slots.length) grow();
    const hash = hashOf(key);
    const slot = slotOf(hash, key);
    if (!slots[slot + 1] && adds) {
      slots[slot] = hash;
      slots[slot + 1] = keys.push(key);
    }
    return slots[slot + 1] - 1;
  };
}
