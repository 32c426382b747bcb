import type { ServiceIdentifier } from 'inversify';
import { IMPORT_LOOP } from '../inversify/explain-mistake.js';
import type { Binding } from '../inversify/internals.js';
import { nameOf } from '../names.js';

/** For a token with no binding: a sentence about the binding that was probably meant, if there is one. */
export function similarBinding(token: ServiceIdentifier, bindings: Binding[]): string | undefined {
  const name = nameOf(token);
  const namesake = bindings.find((binding) => binding.token !== token && nameOf(binding.token) === name)?.token;
  if (namesake !== undefined) {
    return (
      `Another token of that name is bound. ${differenceOf(token, namesake)} ` +
      'Export one token, and import it in both places.'
    );
  }
  const holder = bindings.find(({ type }) => type === token);
  if (holder)
    return `That class is bound under the token ${nameOf(holder.token)}. Ask for that token, or bind the class with toSelf().`;
  if (!bindings.some((binding) => binding.token === undefined)) return undefined;
  return `One binding was made for an undefined token, ${IMPORT_LOOP}. If it is this one, move it to a file of its own.`;
}

function differenceOf(asked: ServiceIdentifier, bound: ServiceIdentifier): string {
  if (formOf(asked) !== formOf(bound)) return `This one is ${formOf(asked)}, and the bound one is ${formOf(bound)}.`;
  return typeof asked === 'symbol'
    ? `Each call of ${formOf(asked)} makes a new token.`
    : 'They are two classes, or one file that was loaded twice.';
}

function formOf(token: ServiceIdentifier): string {
  if (typeof token !== 'symbol') return typeof token === 'function' ? 'a class' : 'a string';
  return `${Symbol.keyFor(token) === undefined ? 'Symbol' : 'Symbol.for'}('${nameOf(token)}')`;
}
