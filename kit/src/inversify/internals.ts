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

/** One binding, as it was when a registry first saw it. */
export class Binding {
  readonly token: ServiceIdentifier;
  readonly kind: ServiceKind;
  readonly scope: Scope | undefined;
  /** What `to`, `toService` or `toConstantValue` was given. */
  readonly type: Newable | undefined;
  readonly aliasOf: ServiceIdentifier | undefined;
  readonly constant: unknown;
  /** It may fetch services that it does not declare. */
  readonly opaque: boolean;
  /** It is bound in a parent container. */
  readonly inherited: boolean;
  /** It has an `onActivation` handler or a `@postConstruct` method, which may be asynchronous. */
  readonly hasStartHook: boolean;

  /** `record` is Inversify's own, which outlives this view of it. */
  constructor(
    readonly record: InversifyBinding,
    private readonly context: PluginContext,
  ) {
    this.token = record.serviceIdentifier;
    this.kind = kinds[record.type];
    this.scope = 'scope' in record ? scopes[record.scope] : undefined;
    this.type = record.type === 'Instance' ? record.implementationType : undefined;
    this.aliasOf = record.type === 'ServiceRedirection' ? record.targetServiceIdentifier : undefined;
    this.constant = record.type === 'ConstantValue' ? record.value : undefined;
    this.opaque = this.kind === 'dynamic' || this.kind === 'factory';
    this.inherited = !includes(context.bindingService.getNonParentBindings(this.token), record);
    const startMethods = this.type && metadataOf(this.type)?.lifecycle.postConstructMethodNames;
    this.hasStartHook = Boolean(startMethods?.size || ('onActivation' in record && record.onActivation));
  }

  get className(): string | undefined {
    return this.type && nameOf(this.type);
  }

  /** Whether its token has other bindings in the same container. */
  sharesToken(): boolean {
    const { bindingService } = this.context;
    // A plain look-up of a class that is no longer bound would bind it, under `autobind`.
    const all = this.inherited ? bindingService.get(this.token) : bindingService.getNonParentBindings(this.token);
    return [...(all ?? [])].length > 1;
  }

  /** Asks the function that a `when…` call gave it. */
  accepts(ancestry: Ancestry): boolean {
    return this.record.isSatisfiedBy(ancestry);
  }

  /** Its own `onActivation` handler, and those that the container has for its token. */
  activationHandlers(): object[] {
    const own = 'onActivation' in this.record && this.record.onActivation ? [this.record.onActivation] : [];
    return [...own, ...(this.context.activationService.get(this.token) ?? [])];
  }

  dependencies(request: Request): Dependency[] {
    const { record, type } = this;
    // An `@unmanaged` slot has no token and no tags.
    if (type) return slotsOf(type).flatMap(([slot, one]) => (one && 'tags' in one ? classDependency(slot, one) : []));
    if (record.type === 'ResolvedValue')
      return record.metadata.arguments.map((element, slot) => dependency('factory', slot, element));
    // An alias passes on the request it was given: name, tags, optional and all.
    if (record.type !== 'ServiceRedirection') return [];
    return [{ ...request, token: record.targetServiceIdentifier, kind: 'alias', slot: undefined }];
  }

  /** The singleton or its promise, once something has asked for it. */
  built(): { value: unknown } | undefined {
    return 'cache' in this.record && this.record.cache.isRight ? this.record.cache : undefined;
  }

  /**
   * Its deactivation handlers and `@preDestroy` methods, in Inversify's order. The caller awaits them one by one, because
   * Inversify's `resolveBindingsDeactivations` drops the promise of an asynchronous `container.onDeactivation` handler.
   */
  closers(): Closer[] {
    const own = 'onDeactivation' in this.record && this.record.onDeactivation ? [this.record.onDeactivation] : [];
    const names = [...((this.type && metadataOf(this.type)?.lifecycle.preDestroyMethodNames) ?? [])];
    const methods = names.map((name) => (instance: unknown) => (instance as Methods)[name]?.());
    return [...(this.context.deactivationService.get(this.token) ?? []), ...own, ...methods];
  }
}

type Methods = Partial<Record<string | symbol, () => unknown>>;

/** A view of a container's bindings. */
export class Registry {
  readonly #context: PluginContext;
  readonly #views = new Map<InversifyBinding, Binding>();
  readonly #autobound = new Map<ServiceIdentifier, InversifyBinding[]>();

  constructor(readonly container: AnyContainer) {
    this.#context = pluginContext(container);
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
    const tokens = [...this.#context.bindingService.getBoundServices()];
    return tokens.flatMap((token) => this.of(token)).sort((a, b) => a.record.id - b.record.id);
  }

  /** The bindings of a token that is bound, the parents' too, whatever their constraints. */
  of(token: ServiceIdentifier): Binding[] {
    const { bindingService } = this.#context;
    // A chained look-up of a class would make an autobinding parent bind it.
    const records = typeof token === 'function' ? bindingService.get(token) : bindingService.getChained(token);
    return [...(records ?? [])].map((record) => this.view(record));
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

  view(record: InversifyBinding): Binding {
    const view = this.#views.get(record) ?? new Binding(record, this.#context);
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

/**
 * In older versions an alias is no ancestor: its target is shown the very request that was made of the alias. A container
 * does not tell its version, so this tries an empty one, once for each copy of Inversify.
 */
export function hidesAliases(container: object): boolean {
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
