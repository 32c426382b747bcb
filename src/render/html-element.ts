import type { Renderable } from '../contracts/renderable.js';
import { attributes, type Content, toHtml } from './html.js';

export abstract class HtmlElement implements Renderable {
  protected abstract readonly tag: string;
  #content: Content;
  #id: string | undefined;
  #class: string | undefined;

  constructor(content: Content = '') {
    this.#content = content;
  }

  /** Text is escaped. To nest markup, pass a `Renderable`. */
  setContent(content: Content): this {
    this.#content = content;
    return this;
  }

  setId(id: string): this {
    this.#id = id;
    return this;
  }

  setClass(name: string): this {
    this.#class = name;
    return this;
  }

  render(): string {
    return `<${this.tag}${attributes({ id: this.#id, class: this.#class }).render()}>${toHtml(this.#content)}</${this.tag}>`;
  }
}
