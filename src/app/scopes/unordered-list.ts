/**
 * A set for items that come and go with every request. V8's own `Set` and `Map` keep a deleted item alive through
 * several garbage collections, and with whole requests as items that made each one cost half as much again.
 */
export class UnorderedList<Item extends { index: number }> {
  readonly #items: Item[] = [];

  get items(): readonly Item[] {
    return this.#items;
  }

  add(item: Item): void {
    item.index = this.#items.push(item) - 1;
  }

  /** The last item takes its place. */
  remove(item: Item): void {
    const last = this.#items.pop();
    if (last && last !== item) this.#items[(last.index = item.index)] = last;
  }
}
