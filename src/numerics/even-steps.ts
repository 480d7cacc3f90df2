/** `count` evenly spaced numbers, both ends included. */
export function evenSteps(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) =>
    index === count - 1 ? high : low + ((high - low) * index) / (count - 1),
  );
}
