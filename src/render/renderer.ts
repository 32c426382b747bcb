import type { Renderable } from '../contracts/renderable.js';

/** A composite: it renders its elements in order, and is a `Renderable` itself, so renderers nest. */
export class Renderer implements Renderable {
  #elements: Renderable[] = [];

  addElement(element: Renderable): this {
    if (typeof element?.render !== 'function')
      throw new TypeError('A Renderer takes only objects with a render method.');
    this.#elements.push(element);
    return this;
  }

  addElements(elements: Iterable<Renderable>): this {
    for (const element of elements) this.addElement(element);
    return this;
  }

  removeElement(element: Renderable): this {
    this.#elements = this.#elements.filter((other) => other !== element);
    return this;
  }

  render(): string {
    return this.#elements.map((element) => element.render()).join('');
  }
}
