import type { Renderable } from '../contracts/renderable.js';
import { html } from './html.js';

/** No `HtmlElement`, yet it goes wherever one does: all that anyone asks of it is `render`. */
export class AlertBox implements Renderable {
  #message: string;

  constructor(message = 'Hello from AlertBox') {
    this.#message = message;
  }

  setContent(message: string): this {
    this.#message = message;
    return this;
  }

  /** The message travels as data and a served script shows it, so no inline script is needed. */
  render(): string {
    return html`<span hidden data-alert="${this.#message}"></span><script type="module" src="/assets/browser/alert-box.js"></script>`.render();
  }
}
