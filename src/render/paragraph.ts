import { HtmlElement } from './html-element.js';

export class Paragraph extends HtmlElement {
  protected readonly tag = 'p';
}
