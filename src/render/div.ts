import { HtmlElement } from './html-element.js';

export class Div extends HtmlElement {
  protected readonly tag = 'div';
}
