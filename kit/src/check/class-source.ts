// These functions read the source code of a class, to learn what it does without building it. Where the code is
// unclear they return true, so that the wiring check reports no fault.
import type { Newable } from 'inversify';

/** `constructor(...args) { super` */
const REST_PARAMETER = /\bconstructor\s*\(\s*(\.\.\.[\w$]+)\s*\)\s*\{\s*super\b/;
const SUPER_CALLS = /\bsuper\s*\(([^)]*)/g;
/** `this.name = …`, also with `??=` or `||=`, and the field `name = …` */
const ASSIGNMENTS = /(?:\bthis\.|^|[;{}])[ \t]*([\w$]+)\s*(?:\?\?|\|\|)?=(?![=>])/gm;
/** `this['name'] = …` and `define(this, 'name', …)` */
const DEFINITIONS = /\bthis(?:\[|,\s*)['"]([\w$]+)['"](?:,|\]\s*=(?!=))/g;

/** False for a subclass with no constructor, or one that only hands its arguments on, as compilers write for fields. */
export function hasOwnConstructor(type: Newable): boolean {
  const source = sourceOf(type);
  if (!source.startsWith('class') || Object.getPrototypeOf(type) === Function.prototype) return true;
  const rest = REST_PARAMETER.exec(source)?.[1];
  return [...source.matchAll(SUPER_CALLS)].some(([, given]) => given !== '...arguments' && given !== rest);
}

/** Whether the class gives the property a value, as a field or through `this`. */
export function assignsItself(type: Newable, property: string | symbol): boolean {
  return [...sourceOf(type).matchAll(ASSIGNMENTS)].some(([, name]) => name === property);
}

/** The same, by a call or a quoted name. Not for a base class: compilers declare even an empty field that way. */
export function definesItself(type: Newable, property: string | symbol): boolean {
  const source = sourceOf(type);
  return (
    source.includes('Object.assign(this') || [...source.matchAll(DEFINITIONS)].some(([, name]) => name === property)
  );
}

/** Without the comments that begin a line. Any other might be part of a string. */
function sourceOf(type: Newable): string {
  return Function.prototype.toString.call(type).replace(/^[ \t]*(?:\/\/.*|\/\*[^]*?\*\/)/gm, '');
}
