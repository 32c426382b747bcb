/** For each token, the ids of the instances that one request's consumers were given. */
export type InstanceIds = Record<string, number[]>;

/** Gives each object an id when it is first seen, and remembers the last request. So it must be a singleton. */
export class InstanceLog {
  readonly #ids = new WeakMap<object, number>();
  #lastId = 0;
  #last: InstanceIds | undefined;

  /** Takes the instances of this request by token. */
  record(instances: Record<string, object[]>): { current: InstanceIds; previous: InstanceIds | undefined } {
    const ids = Object.entries(instances).map(([token, all]) => [token, all.map((one) => this.#idOf(one))]);
    const previous = this.#last;
    this.#last = Object.fromEntries(ids) as InstanceIds;
    return { current: this.#last, previous };
  }

  #idOf(instance: object): number {
    const id = this.#ids.get(instance) ?? ++this.#lastId;
    this.#ids.set(instance, id);
    return id;
  }
}
