/**
 * `starts` and all that `next` leads to from them, nearest first. Each maps to the item before it on a shortest way.
 * Iterating a Map also visits what is added meanwhile, which makes this a breadth-first search.
 */
export function reachable<T>(starts: Iterable<T>, next: (item: T) => Iterable<T>): Map<T, T | undefined> {
  const found = new Map<T, T | undefined>([...starts].map((start) => [start, undefined]));
  for (const item of found.keys()) for (const other of next(item)) if (!found.has(other)) found.set(other, item);
  return found;
}

/** The items from a start down to this one. */
export function wayTo<T>(item: T | undefined, before: (step: T) => T | undefined): T[] {
  const way = [];
  for (let step = item; step !== undefined; step = before(step)) way.push(step);
  return way.reverse();
}
