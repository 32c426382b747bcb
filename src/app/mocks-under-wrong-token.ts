import type { Newable, ServiceIdentifier } from 'inversify';
import { type Binding, nameOf, type Walk } from '../../kit/src/for-application.js';
import { Cacheable } from '../contracts/cacheable.js';
import { CONTRACT_METHODS } from '../contracts/contract-methods.js';
import { DatabaseAdapter } from '../contracts/database-adapter.js';

/** Such as a mock that is bound to the class `MemoryCache`, where the application asks for the token `Cacheable`. */
export function mocksUnderWrongToken({ nodes }: Walk): string[] {
  const inUse = nodes.filter(({ unreached }) => !unreached).map(({ binding }) => binding);
  const unused = nodes.filter(({ unreached, dependents }) => unreached && dependents.length === 0);

  return unused.flatMap(({ binding: { token, type } }) => {
    if (type === token || inUse.some((used) => used.token === token)) return [];
    const name = nameOf(token);
    const ignored = `Nothing asks for ${typeof token === 'function' ? 'the class' : 'this token named'} ${name}, so its binding has no effect.`;

    const meant = inUse.find((used) => used.type === token) ?? inUse.find((used) => implementsToken(token, used));
    if (meant) return `${ignored} To replace the service, rebind the token ${nameOf(meant.token)}.`;
    if (!inUse.some((used) => nameOf(used.token) === name)) return [];
    return `${ignored} Another token has the same name. To replace that service, import its token and rebind it.`;
  });
}

/** A binding that is `opaque` may well ask for the class, as `toDynamicValue((c) => c.get(MemoryCache))` does. */
function implementsToken(type: ServiceIdentifier, { token, opaque }: Binding): boolean {
  if (typeof type !== 'function' || opaque || (token !== Cacheable && token !== DatabaseAdapter)) return false;
  const methods = token === Cacheable ? CONTRACT_METHODS.Cacheable : CONTRACT_METHODS.DatabaseAdapter;
  return methods.every((method) => method in ((type as Newable).prototype ?? {}));
}
