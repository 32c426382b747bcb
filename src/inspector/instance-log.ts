/** For each token, the ids of the instances that one request's consumers were given. None, if it is not bound. */
export type InstanceIds = Record<string, number[]>;

/** Gives each object an id when it is first seen, and remembers the previous request. So it must be a singleton. */
export class InstanceLog {
  previous: InstanceIds = {};
  readonly #ids = new WeakMap<object, number>();
  #lastId = 0;

  idOf(instance: object): number {
    const id = this.#ids.get(instance) ?? ++this.#lastId;
    this.#ids.set(instance, id);
    return id;
  }
}
