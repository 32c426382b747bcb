// Bindings that are valid for Inversify, but have no effect or not the one that their author expects.
import { isDeepStrictEqual } from 'node:util';
import type { Newable, ServiceIdentifier } from 'inversify';
import { type Binding, nameOf, type Walk } from '../../kit/src/for-application.js';
import { Cacheable } from '../contracts/cacheable.js';
import { CONTRACT_METHODS } from '../contracts/contract-methods.js';
import { DatabaseAdapter } from '../contracts/database-adapter.js';
import { Renderable } from '../contracts/renderable.js';
import { Div } from '../render/div.js';
import { Paragraph } from '../render/paragraph.js';
import type { Settings } from '../settings/settings.js';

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

export function emptyElements({ registry }: Walk): string[] {
  return registry
    .of(Renderable)
    .filter(({ type, hasStartHook }) => (type === Div || type === Paragraph) && !hasStartHook)
    .map(
      ({ className }) =>
        `Renderable is bound to the class ${className}, which is empty until it is given content, so nothing shows. ` +
        `Bind an element that has some: .toConstantValue(new ${className}('Hello')).`,
    );
}

/** The start reads these before the container exists, or to decide what goes into it. */
const READ_AT_THE_START: Record<string, (settings: Partial<Settings>) => unknown> = {
  HOST: ({ host }) => host,
  PORT: ({ port }) => port,
  REQUEST_TIMEOUT: ({ requestTimeout }) => requestTimeout,
  DATABASE_URL: ({ database }) => (database?.kind === 'module' ? database.location : database?.kind),
  CACHE_URL: ({ cache }) => cache,
  INSPECTOR: ({ inspector }) => inspector,
  LOG_LEVEL: ({ logLevel }) => logLevel,
  NODE_ENV: ({ production }) => production,
};

export function ignoredSettings(started: Settings, bound: Partial<Settings>): string[] {
  const ignored = Object.entries(READ_AT_THE_START)
    .filter(([, read]) => read(bound) !== undefined && !isDeepStrictEqual(read(bound), read(started)))
    .map(([name]) => name);
  if (ignored.length === 0) return [];
  return [
    `Settings is rebound, but the start has already read ${ignored.join(', ')}, and does not follow that change. ` +
      'Pass it in the `settings` option of createApp or createTestApp, or set it in the environment.',
  ];
}

export const IGNORED_ENVIRONMENT =
  'Environment is rebound, but `configure` has already read its settings from the original one. ' +
  'Pass them in the `settings` option of createApp or createTestApp.';
