import { Container, type GetOptions, type Newable, type ServiceIdentifier } from 'inversify';
import { afterActivation } from '../inversify/binding-record.js';
import { check } from '../check/check.js';
import { explainMistake, rootCause } from '../inversify/explain-mistake.js';
import { notesOf } from '../check/fault.js';
import { labelOfRequest } from '../inversify/binding-label.js';
import { refuseFalsePromises } from '../check/false-promise.js';
import { type Ancestry, type Binding, Registry, type Request } from '../inversify/internals.js';
import { nameOf } from '../names.js';
import { stub } from './stub.js';
import { inCode } from './stub-proxy.js';
import { beyondAliases, type Need, walk } from '../graph/walk.js';

/** Picks one of several bindings of a token, as in `container.get`. */
export type Choice = Pick<GetOptions, 'name' | 'tag'>;

export interface Isolated<Unit> {
  /** The instance under test. */
  unit: Unit;
  /** What the unit was given for this token. Throws for a token that it does not need. */
  dependency: <T>(token: ServiceIdentifier<T>, choice?: Choice) => T;
}

/**
 * Builds one class, with an empty stub for each dependency that `bind` does not bind. An optional dependency is left
 * out, and a `multiInject` gets an empty list.
 */
export type Isolate = <Unit>(type: Newable<Unit>, bind?: (container: Container) => unknown) => Promise<Isolated<Unit>>;

/** Makes an `isolate` function that makes its stubs with `makeStub`. */
export function createIsolate(makeStub: (token: ServiceIdentifier<object>, members: object) => object): Isolate {
  const build: Isolate = async <Unit>(type: Newable<Unit>, bind?: (container: Container) => unknown) => {
    if (typeof type !== 'function') throw new TypeError(`isolate builds a class, and ${nameOf(type)} is not one.`);
    const container = new Container();
    await bind?.(container);
    // The condition is for a class that wraps another instance of itself. That one is a dependency like any other.
    if (!container.isBound(type)) container.bind(type).toSelf().when(isAskedForDirectly);

    const registry = new Registry(container);
    refuseFalsePromises(registry.all());
    const needsNow = (): Need[] => walk(registry, [type]).nodes.flatMap((node) => node.needs);
    for (const { request, candidates } of missingAmong(needsNow())) {
      const isFor = (asked: Ancestry): boolean =>
        isSameChoice(asked, request) && !candidates.some((binding) => binding.accepts(asked));
      container
        .bind(request.token)
        .toConstantValue(makeStub(request.token as ServiceIdentifier<object>, emptyMembers(request.token)))
        .when(isFor);
    }

    const needs = needsNow();
    const given = noteFirstInstances(registry.all());
    const unit = await container.getAsync(type).catch((cause: unknown) => {
      const fault = check(container, [type]).find(({ warning }) => !warning);
      throw fault ? new Error(fault.message) : rootCause(cause);
    });
    for (const [binding, instance] of given) given.set(binding, await instance);
    return {
      unit,
      dependency: <T>(token: ServiceIdentifier<T>, choice: Choice = {}) =>
        given.get(bindingFor(nameOf(type), needs, token, choice)) as T,
    };
  };
  return (type, bind) =>
    build(type, bind).catch((error: unknown) => {
      const explanation = explainMistake(error);
      throw explanation ? new Error(explanation) : error;
    });
}

export const isolate: Isolate = createIsolate(stub);

/** A token that is no class may stand for a function, such as a factory. So its stub can be called, and says what to do. */
function emptyMembers(token: ServiceIdentifier): object {
  if (typeof token === 'function') return {};
  const name = nameOf(token);
  function refuse(): never {
    throw new TypeError(
      `The stub of ${name} was called as a function. Give it one: ` +
        `isolate(TheClass, (container) => container.bind(${inCode(name)}).toConstantValue(() => …)).`,
    );
  }
  // It keeps no member of a function, such as `name` or `call`, since the service may have a method of that name.
  const callable = refuse.bind(undefined);
  for (const key of ['name', 'length']) Reflect.deleteProperty(callable, key);
  return Object.setPrototypeOf(callable, Object.prototype) as object;
}

const isAskedForDirectly = (asked: Ancestry): boolean => asked.getAncestor() === undefined;

/** Two places that ask for the same thing count as one, so they share a stub. An undefined token gets none. */
function missingAmong(needs: Need[]): Need[] {
  const missing = needs.filter(
    ({ request, targets }) => request.token !== undefined && !targets.length && !request.optional && !request.multiple,
  );
  const firstLike = ({ request }: Need): Need | undefined =>
    missing.find((other) => other.request.token === request.token && isSameChoice(other.request, request));
  return missing.filter((need) => firstLike(need) === need);
}

function isSameChoice(a: Pick<Request, 'name' | 'tags'>, b: Pick<Request, 'name' | 'tags'>): boolean {
  return (
    a.name === b.name && a.tags.size === b.tags.size && [...a.tags].every(([key, value]) => b.tags.get(key) === value)
  );
}

/** Asking the container again would not do: a transient binding would build another instance. */
function noteFirstInstances(bindings: Binding[]): Map<Binding, unknown> {
  const instances = new Map<Binding, unknown>();
  for (const binding of bindings) {
    const built = binding.built();
    if (built) instances.set(binding, built.value);
    afterActivation(binding, (instance) => instances.has(binding) || instances.set(binding, instance));
  }
  return instances;
}

/** `needs` begins with the unit's own. Those of a real class that the test has bound come after them. */
function bindingFor(unit: string, needs: Need[], token: ServiceIdentifier, { name, tag }: Choice): Binding {
  const wanted = { name, tags: new Map(tag ? [[tag.key, tag.value]] : []) };
  const ofToken = needs.filter(({ request }) => request.token === token);
  const isOnlyOne = name === undefined && !tag && ofToken.length === 1;
  const need = isOnlyOne ? ofToken[0] : ofToken.find(({ request }) => isSameChoice(request, wanted));
  const what = name === undefined ? nameOf(token) : `${nameOf(token)} named ${nameOf(name)}`;
  if (!need) {
    const all = [...new Set(needs.map(({ request }) => describe(request)))].join(', ');
    throw new Error(`${unit} does not need ${what}. It needs ${all || 'nothing'}.`);
  }

  const targets = beyondAliases(need.targets);
  if (targets.length > 1) throw new Error(`${unit} was given a list of ${targets.length} for ${what}, and not one.`);
  if (targets[0]) return targets[0].binding;
  const result = need.request.multiple ? 'was given an empty list' : 'was built without it, because it is optional';
  throw new Error(`Nothing is bound to ${what}, so ${unit} ${result}. Bind it in the second argument of isolate.`);
}

const describe = (request: Request): string => [nameOf(request.token), ...notesOf(labelOfRequest(request))].join(' ');
