import type { ServiceIdentifier } from 'inversify';
import { IMPORT_LOOP } from '../inversify/explain-mistake.js';
import type { Binding } from '../inversify/internals.js';
import { nameOf } from '../names.js';

/** For a token with no binding: a sentence about the binding that was probably meant, if there is one. */
export function similarBinding(token: ServiceIdentifier, bindings: Binding[]): string | undefined {
  const name = nameOf(token);
  if (bindings.some((binding) => binding.token !== token && nameOf(binding.token) === name))
    return 'Another token of that name is bound. Export one token, and import it in both places.';
  const holder = bindings.find(({ type }) => type === token);
  if (holder)
    return `That class is bound under the token ${nameOf(holder.token)}. Ask for that token, or bind the class with toSelf().`;
  if (!bindings.some((binding) => binding.token === undefined)) return undefined;
  return `One binding was made for an undefined token, ${IMPORT_LOOP}. If it is this one, move it to a file of its own.`;
}
