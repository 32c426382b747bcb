import type { Renderable } from '../contracts/renderable.js';

/** What may stand in a template. Text is escaped; `false`, `null` and `undefined` leave nothing. */
export type Content = Renderable | string | number | false | null | undefined | readonly Content[];

export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** Attributes as a database may give them: with `null` for none, and 0 for off. */
export type AttributesInput = Readonly<Record<string, Attributes[string] | null>>;

export class Markup implements Renderable {
  constructor(private readonly markup: string) {}

  render(): string {
    return this.markup;
  }
}

/** A template that escapes every value put into it. Keep attribute values inside quotes. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Renderable {
  let markup = parts[0] ?? '';
  for (let index = 0; index < values.length; index++) markup += toHtml(values[index]) + parts[index + 1];
  return new Markup(markup);
}

/** The one way around escaping. Never give it text that came from a user. */
export function rawHtml(markup: string): Renderable {
  return new Markup(markup);
}

/** A browser takes these as on whatever their value is, so the 0 of a database must leave them out. */
const ON_OR_OFF = /^(autofocus|checked|disabled|hidden|inert|multiple|novalidate|open|readonly|required|selected)$/i;

export const isLeftOut = (name: string, value: AttributesInput[string]): boolean =>
  value === undefined || value === null || value === false || (value === 0 && ON_OR_OFF.test(name));

/** `true` gives a bare attribute; `false`, `null` and `undefined` give none. */
export function attributes(values: AttributesInput): Renderable {
  const pairs = Object.entries(values).map(([name, value]) => {
    if (!/^[a-z][\w:.-]*$/i.test(name)) throw new Error(`${JSON.stringify(name)} cannot be the name of an attribute.`);
    if (isLeftOut(name, value)) return '';
    return value === true ? ` ${name}` : ` ${name}="${toHtml(value)}"`;
  });
  return new Markup(pairs.join(''));
}

const SPECIAL = /[&<>"']/;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

export function toHtml(content: Content): string {
  if (typeof content === 'string') return escape(content);
  if (typeof content === 'number') return String(content);
  if (!content) return '';
  if ('render' in content) return content.render();
  let markup = '';
  for (const part of content) markup += toHtml(part);
  return markup;
}

/** Most text has nothing to escape. Testing for that first makes a page about a sixth faster. */
function escape(text: string): string {
  return SPECIAL.test(text) ? text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? '') : text;
}
