// The only file that knows how Inversify stores bindings. It tells things apart by their fields, never by
// `instanceof`, because the container may come from another copy of the library.
// Only types: the package `plugboard-kit` has no dependency but Inversify itself.
import type {
  ActivationsService,
  Binding as InversifyBinding,
  BindingService,
  ClassElementMetadata,
  ClassMetadata,
  DeactivationsService,
  ManagedClassElementMetadata,
  PlanResultCacheService,
  ResolvedValueElementMetadata,
} from '@inversifyjs/core';
import {
  type BindingConstraints,
  type Container,
  LazyServiceIdentifier,
  type Newable,
  type ServiceIdentifier,
} from 'inversify';
import type { EdgeKind, Scope, ServiceKind } from '../graph/graph.js';
import { messageOf, nameOf } from '../names.js';

/** A container of any copy of Inversify 7.10+ or 8. `Container` has private fields, so it fits only its own copy. */
export type AnyContainer = Pick<Container, 'register'>;

/** What a `when…` constraint is shown: a request and, through `getAncestor`, those that led to it. */
export type Ancestry = BindingConstraints;

export interface Request {
  token: ServiceIdentifier;
  name: Ancestry['name'];
  tags: Ancestry['tags'];
  multiple: boolean;
  chained: boolean;
  optional: boolean;
  /** No root reaches the binding, so nobody knows with which name or tags the program asks for it. */
  assumed?: boolean;
  /** Why the request cannot be answered, when finding out threw. */
  error?: string;
}

export interface Dependency extends Request {
  kind: EdgeKind;
  slot?: string;
  /** It has `@named` or `@optional`, but no `@inject`, so its token is undefined. */
  lacksInject?: boolean;
}

export type Closer = (instance: unknown) => unknown;

export interface Binding {
  /** Inversify's own record, which outlives this view of it. */
  record: object;
  token: ServiceIdentifier;
  kind: ServiceKind;
  type: Newable | undefined;
  className: string | undefined;
  scope: Scope | undefined;
  opaque: boolean;
  inherited: boolean;
  /** It has an `onActivation` handler or a `@postConstruct` method, which may be asynchronous. */
  hasStartHook: boolean;
  /** Whether its token has other bindings in the same container. */
  sharesToken(): boolean;
  /** Whether it is a constant whose value is a container. */
  isContainer(): boolean;
  /** The function that a `when…` call gave it. */
  constraint: object;
  accepts(ancestry: Ancestry): boolean;
  /** Its own `onActivation` handler, and those that the container has for its token. */
  activationHandlers(): object[];
  dependencies(request: Request): Dependency[];
  /** The singleton or its promise, once something has asked for it. */
  built(): { value: unknown } | undefined;
  /** Its deactivation handlers and `@preDestroy` methods, in Inversify's order. */
  closers(): Closer[];
}

export interface PluginContext {
  activationService: ActivationsService;
  bindingService: BindingService;
  deactivationService: DeactivationsService;
  planResultCacheService: PlanResultCacheService;
}

const WRONG_VERSION = 'Expected a Container of Inversify 7.10+ or 8.';

const kinds = {
  Instance: 'class',
  ConstantValue: 'constant',
  ResolvedValue: 'resolved',
  DynamicValue: 'dynamic',
  Factory: 'factory',
  Provider: 'factory', // version 7's asynchronous factory
  ServiceRedirection: 'alias',
} as const;
const scopes = { Singleton: 'singleton', Request: 'request', Transient: 'transient' } as const;

/** A view of a container's bindings. */
export class Registry {
  readonly #context: PluginContext;
  readonly #views = new Map<InversifyBinding, Binding>();
  readonly #autobound = new Map<ServiceIdentifier, InversifyBinding[]>();

  constructor(readonly container: AnyContainer) {
    this.#context = pluginContext(container);
  }

  /** In older versions an alias is no ancestor: its target is shown the very request that was made of the alias. */
  hidesAliases(): boolean {
    return hidesAliases(this.container);
  }

  /** The bindings that Inversify would put to the request's constraints. */
  candidates({ token, chained }: Request): Binding[] {
    const { bindingService } = this.#context;
    const wasBound = this.#owns(token);
    const found = this.#autobound.get(token) ?? [
      ...((chained ? bindingService.getChained(token) : bindingService.get(token)) ?? []),
    ];
    const bindings = found.map((record) => this.view(record));
    // With autobind, looking a class up binds it. Undo that, or a later `bind` of it would be ambiguous.
    if (!wasBound && this.#owns(token)) {
      this.#autobound.set(token, found);
      bindingService.removeAllByServiceId(token);
    }
    return bindings;
  }

  /** Every binding, the parents' too, in the order they were made. */
  all(): Binding[] {
    const { bindingService } = this.#context;
    return [...bindingService.getBoundServices()]
      .flatMap((token) => this.#chain(token))
      .sort((a, b) => a.id - b.id)
      .map((record) => this.view(record));
  }

  /** The bindings of a token that is bound, the parents' too, whatever their constraints. */
  of(token: ServiceIdentifier): Binding[] {
    return this.#chain(token).map((record) => this.view(record));
  }

  /** Every binding but those of a parent. */
  own(): Binding[] {
    return this.all().filter((binding) => !binding.inherited);
  }

  /** Every binding but those of a parent that the child's own hide. */
  visible(): Binding[] {
    const isVisible = ({ token, record }: Binding): boolean =>
      includes(this.#context.bindingService.get(token), record);
    return this.all().filter((binding) => !binding.inherited || isVisible(binding));
  }

  /** `unbind` without the deactivation. */
  remove(token: ServiceIdentifier): void {
    this.#context.bindingService.removeAllByServiceId(token);
    this.#context.planResultCacheService.clearCache();
  }

  #owns(token: ServiceIdentifier): boolean {
    return this.#context.bindingService.getNonParentBindings(token) !== undefined;
  }

  /** Unlike a plain look-up, this binds nothing under `autobind`. */
  #bound(token: ServiceIdentifier): InversifyBinding[] {
    const { bindingService } = this.#context;
    return this.#autobound.has(token) ? [] : [...(bindingService.get(token) ?? [])];
  }

  #chain(token: ServiceIdentifier): InversifyBinding[] {
    const { bindingService } = this.#context;
    // A chained look-up of a class would make an autobinding parent bind it.
    return [...((typeof token === 'function' ? bindingService.get(token) : bindingService.getChained(token)) ?? [])];
  }

  view(record: InversifyBinding): Binding {
    const known = this.#views.get(record);
    if (known) return known;
    const { activationService, bindingService, deactivationService } = this.#context;
    const token = record.serviceIdentifier;
    const view: Binding = {
      record,
      token,
      kind: kinds[record.type],
      type: record.type === 'Instance' ? record.implementationType : undefined,
      className: record.type === 'Instance' ? nameOf(record.implementationType) : undefined,
      scope: 'scope' in record ? scopes[record.scope] : undefined,
      opaque: record.type === 'DynamicValue' || kinds[record.type] === 'factory',
      inherited: !includes(bindingService.getNonParentBindings(token), record),
      hasStartHook: hasStartHook(record),
      sharesToken: () => this.#bound(token).length > 1,
      isContainer: () => record.type === 'ConstantValue' && isContainer(record.value),
      constraint: record.isSatisfiedBy,
      accepts: (ancestry) => record.isSatisfiedBy(ancestry),
      activationHandlers: () => [
        ...('onActivation' in record && record.onActivation ? [record.onActivation] : []),
        ...(activationService.get(token) ?? []),
      ],
      dependencies: (request) => dependenciesOf(record, request),
      built: () => ('cache' in record && record.cache.isRight ? record.cache : undefined),
      closers: () => [...(deactivationService.get(token) ?? []), ...closersOf(record)],
    };
    this.#views.set(record, view);
    return view;
  }
}

const includes = (records: Iterable<object> = [], record: object): boolean => [...records].includes(record);

/** What a class's own decorators say, where it has any. Inversify checks it when the class is bound. */
function metadataOf(type: Newable): ClassMetadata | undefined {
  const metadata = Reflect.getOwnMetadata('@inversifyjs/core/classMetadataReflectKey', type) as
    ClassMetadata | undefined;
  if (metadata && !metadata.lifecycle.postConstructMethodNames) throw new TypeError(WRONG_VERSION); // 7.9 or older
  return metadata;
}

/** Looks only at the value's classes. Reading a property of the value itself could make a mock throw. */
function isContainer(value: unknown): boolean {
  const base: unknown = typeof value === 'object' && value !== null && Object.getPrototypeOf(value);
  if (!base) return false;
  return ['bind', 'getAllAsync', 'snapshot'].every((method) => Object.hasOwn(base, method)) || isContainer(base);
}

/** Constructor arguments by index, then properties by name. A base class may be only partly decorated. */
function slotsOf(type: Newable): [PropertyKey, ClassElementMetadata | undefined][] {
  const metadata = metadataOf(type);
  return [...(metadata?.constructorArguments.entries() ?? []), ...(metadata?.properties ?? [])];
}

export function declaredBy(type: Newable): { filled: Set<PropertyKey>; required: Map<PropertyKey, Dependency> } {
  const slots = slotsOf(type);
  const required = new Map<PropertyKey, Dependency>();
  for (const [slot, element] of slots) {
    if (element && 'value' in element && !element.optional) required.set(slot, classDependency(slot, element));
  }
  return { filled: new Set(slots.map(([slot]) => slot)), required };
}

/** Inversify shows its services only to plugins. It keeps no reference to one, so registering leaves no trace. */
export function pluginContext(container: AnyContainer): PluginContext {
  let context: PluginContext | undefined;
  class Reader {
    readonly [isPlugin] = true;
    constructor(_container: unknown, given: PluginContext) {
      context = given;
    }
    load(): void {}
  }
  if (typeof container?.register === 'function') container.register(Reader);
  if (context?.bindingService === undefined) throw new TypeError(WRONG_VERSION);
  return context;
}

const hidesAliasesByCopy = new WeakMap<object, boolean>();

/** A container does not tell its version, so this tries an empty one, once for each copy of Inversify. */
function hidesAliases(container: object): boolean {
  const base = Object.getPrototypeOf(container) as object | null;
  if (!base) return false;
  if (!Object.hasOwn(base, 'register')) return hidesAliases(base); // a subclass's constructor might do anything
  const known = hidesAliasesByCopy.get(base);
  if (known !== undefined) return known;
  const trial = new (base.constructor as typeof Container)();
  trial.bind('alias').toService('target');
  trial.bind('target').toConstantValue(true).whenNoParentIs('alias');
  const hides = trial.getAll('alias').length > 0;
  hidesAliasesByCopy.set(base, hides);
  return hides;
}

const isPlugin = Symbol.for('@inversifyjs/plugin/isPlugin');

function dependenciesOf(record: InversifyBinding, request: Request): Dependency[] {
  switch (record.type) {
    case 'Instance':
      // An `@unmanaged` slot has no token and no tags.
      return slotsOf(record.implementationType).flatMap(([slot, element]) =>
        element && 'tags' in element ? classDependency(slot, element) : [],
      );
    case 'ResolvedValue':
      return record.metadata.arguments.map((element, slot) => dependency('factory', slot, element));
    case 'ServiceRedirection':
      // An alias passes on the request it was given: name, tags, optional and all.
      return [{ ...request, token: record.targetServiceIdentifier, kind: 'alias', slot: undefined }];
    default:
      return [];
  }
}

function classDependency(slot: PropertyKey, element: ManagedClassElementMetadata): Dependency {
  const found = dependency(typeof slot === 'number' ? 'constructor' : 'setter', slot, element);
  return Object.hasOwn(element, 'value') ? found : { ...found, lacksInject: true };
}

function dependency(
  kind: EdgeKind,
  slot: PropertyKey,
  element: ManagedClassElementMetadata | ResolvedValueElementMetadata,
): Dependency {
  const { value, name, tags, optional } = element;
  const multiple = 'chained' in element;
  const rest = { kind, slot: nameOf(slot), name, tags, optional, multiple, chained: multiple && element.chained };
  try {
    return { token: LazyServiceIdentifier.is(value) ? value.unwrap() : value, ...rest };
  } catch (error) {
    return { token: Symbol('(lazy)'), error: messageOf(error), ...rest };
  }
}

function hasStartHook(record: InversifyBinding): boolean {
  if ('onActivation' in record && record.onActivation) return true;
  if (record.type !== 'Instance') return false;
  return Boolean(metadataOf(record.implementationType)?.lifecycle.postConstructMethodNames.size);
}

// Listed here for the caller to await one by one, because Inversify's `resolveBindingsDeactivations` drops the promise
// of the first asynchronous `container.onDeactivation` handler.
function closersOf(record: InversifyBinding): Closer[] {
  const handlers = 'onDeactivation' in record && record.onDeactivation ? [record.onDeactivation] : [];
  if (record.type !== 'Instance') return handlers;
  const methods = [...(metadataOf(record.implementationType)?.lifecycle.preDestroyMethodNames ?? [])];
  return [...handlers, ...methods.map((method) => (instance: unknown) => (instance as Methods)[method]?.())];
}

type Methods = Partial<Record<string | symbol, () => unknown>>;
