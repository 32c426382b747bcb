import type { Logger } from '../contracts/logger.js';

/** Quiet about the outages that tests stage. It prints only mistakes in code, which a failed assertion would not name. */
export const testLogger: Logger = {
  isLevelEnabled: (level) => level === 'error',
  info() {},
  // A fault of the cache fails no request, so a mock cache that lacks a method shows only here.
  warn({ reason }: { reason?: unknown }, message) {
    if (String(reason).startsWith('TypeError')) console.error(`${message}\n${String(reason)}`);
  },
  error({ status, method, route, stack }: Partial<Record<'status' | 'method' | 'route' | 'stack', unknown>>) {
    if (status === 500) console.error('%s %s was answered with 500:\n%s', method, route ?? '(no route)', stack);
  },
};
