import { AsyncLocalStorage } from 'node:async_hooks';
import { isPromise } from 'node:util/types';
import type { DataSource } from 'typeorm';
import { CacheHandler, joinedLoads } from '../cache/cache-handler.js';
import { CONTRACT_METHODS } from '../contracts/contract-methods.js';

export type Contract = keyof typeof CONTRACT_METHODS;

/** No key, argument or result is kept: they are the users' data. */
export interface Call {
  contract: Contract | 'DataSource' | 'CacheHandler';
  className: string;
  method: string;
  outcome: 'hit' | 'miss' | 'joined' | 'done' | 'error' | 'unanswered';
  ms: number;
  /** What a read-through or an invalidation is made of. */
  calls?: Call[];
}

type Method = (...parameters: unknown[]) => unknown;
type OutcomeOf = (result: unknown) => Call['outcome'];

const OUTCOMES: Record<string, OutcomeOf> = {
  get: (value) => (value === undefined ? 'miss' : 'hit'),
  exists: (found) => (found ? 'hit' : 'miss'),
};

/** Follows one request through its awaits, so that concurrent requests never mix. */
const currentCalls = new AsyncLocalStorage<Call[] | undefined>();
let recording = 0;
const wrappers = new WeakSet<object>();

/** The `calls` of each `remember` that waited for another reader's load. */
const joined = new WeakSet<Call[]>();
joinedLoads.subscribe(() => joined.add(currentCalls.getStore() ?? []));

export const flatten = (calls: Call[]): Call[] => calls.flatMap((call) => (call.calls ? flatten(call.calls) : [call]));

/** Gives the calls that `work` made. What it leaves running in the background is no part of them. */
export async function recordCalls(work: () => Promise<void>, done: (calls: Call[]) => void): Promise<void> {
  const calls: Call[] = [];
  recording++;
  try {
    await currentCalls.run(calls, work);
  } finally {
    if (--recording === 0) currentCalls.disable(); // while it is on, it slows every promise in the process
    done(structuredClone(Object.freeze(calls)) as Call[]);
  }
}

export function trace<Service extends object>(contract: Contract, service: Service): Service {
  const className = service.constructor?.name ?? 'Object';
  for (const method of CONTRACT_METHODS[contract]) {
    const outcomeOf = OUTCOMES[method];
    wrap(service, method, (call, parameters) =>
      timed({ contract, className, method }, () => call(...parameters), outcomeOf),
    );
  }
  return service;
}

/** Gathers the calls of each `remember` and `invalidate` under it. A read is a miss if it comes to load. */
export function traceReadThrough(handler: CacheHandler): CacheHandler {
  if (!(handler instanceof CacheHandler)) return handler;
  const what = { contract: 'CacheHandler', className: 'CacheHandler' } as const;
  wrap(handler, 'invalidate', (invalidate, subjects) =>
    timed({ ...what, method: 'invalidate', calls: [] }, () => invalidate(...subjects)),
  );
  wrap(handler, 'remember', (remember, [subject, key, load, ...rest]) => {
    const calls: Call[] = [];
    let hasLoaded = false;
    const notedLoad: Method = (...parameters) => {
      hasLoaded = true;
      return (load as Method)(...parameters);
    };
    return timed(
      { ...what, method: 'remember', calls },
      () => remember(subject, key, notedLoad, ...rest),
      () => (hasLoaded ? 'miss' : joined.has(calls) ? 'joined' : 'hit'),
    );
  });
  return handler;
}

/** Notes each statement by its first word and its table. Those that the adapter sends are inside its own traced call. */
export function traceStatements(source: DataSource): DataSource {
  if (!Array.isArray(source.entityMetadatas)) return source; // a mock has no statements
  const tables = new Set(source.entityMetadatas.map(({ tableName }) => tableName));
  wrap(source, 'createQueryRunner', (create, [mode]) => {
    const runner = create(mode) as object;
    wrap(runner, 'query', (query, parameters) => {
      const [verb = 'query', ...words] = String(parameters[0]).match(/\w+/g) ?? [];
      const table = words.find((word) => tables.has(word)) ?? '';
      const method = `${verb.toUpperCase()} ${table}`.trim();
      return timed({ contract: 'DataSource', className: 'DataSource', method }, () => query(...parameters));
    });
    return runner;
  });
  return source;
}

/**
 * Wraps a method on the object itself, where a wrapper object would break `===`. A proxied function keeps its
 * properties, so a test's spies still work.
 */
function wrap(service: object, name: string, around: (method: Method, parameters: unknown[]) => unknown): void {
  const original: unknown = Reflect.get(service, name);
  if (typeof original !== 'function' || wrappers.has(original)) return;
  const value = new Proxy(original as Method, {
    apply: (method, self, parameters) => around((...given) => method.apply(self, given), parameters),
  });
  wrappers.add(value);
  Reflect.defineProperty(service, name, { value, writable: true, configurable: true });
}

function timed(
  what: Omit<Call, 'outcome' | 'ms'>,
  invoke: () => unknown,
  outcomeOf: OutcomeOf = () => 'done',
): unknown {
  const calls = currentCalls.getStore();
  if (!calls || Object.isFrozen(calls)) return invoke();

  const call: Call = { ...what, outcome: 'unanswered', ms: 0 };
  calls.push(call);
  const start = performance.now();
  const end = (outcome: Call['outcome']): void => {
    Object.assign(call, { outcome, ms: performance.now() - start });
    Object.freeze(call.calls);
  };
  const succeed = (value: unknown): unknown => {
    end(outcomeOf(value));
    return value;
  };
  const fail = (error: unknown): never => {
    end('error');
    throw error;
  };
  try {
    // Without `calls` of its own, what a service asks of itself is not counted twice.
    const result = currentCalls.run(call.calls, invoke);
    // In the caller's chain, not beside it: a promise with two listeners cuts an error's stack short.
    return isPromise(result) ? result.then(succeed, fail) : succeed(result);
  } catch (error) {
    return fail(error);
  }
}
