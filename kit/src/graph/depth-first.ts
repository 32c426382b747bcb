interface Visitor<T> {
  /** `trail` runs from the start to the current item, which depends on `trail[index]`. */
  onCycle?(trail: readonly T[], index: number): void;
  /** Called for an item once everything it depends on is done. */
  onDone?(item: T): void;
}

/** Visits each item once. It keeps a stack of its own, because a long chain would overflow the call stack. */
export function depthFirst<T>(starts: Iterable<T>, next: (item: T) => Iterable<T>, visitor: Visitor<T>): void {
  const trail: T[] = [];
  const pending = [starts[Symbol.iterator]()];
  const places = new Map<T, number | 'done'>();

  for (let siblings = pending.at(-1); siblings; siblings = pending.at(-1)) {
    const step = siblings.next();
    if (step.done) {
      pending.pop();
      const item = trail.pop();
      if (item === undefined) return;
      places.set(item, 'done');
      visitor.onDone?.(item);
      continue;
    }
    const place = places.get(step.value);
    if (place === undefined) {
      places.set(step.value, trail.length);
      trail.push(step.value);
      pending.push(next(step.value)[Symbol.iterator]());
    } else if (place !== 'done') {
      visitor.onCycle?.(trail, place);
    }
  }
}
