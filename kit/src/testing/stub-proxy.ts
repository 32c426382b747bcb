type Key = string | symbol;
type Method = (...parameters: unknown[]) => unknown;

/** What is known at run time about the thing that a stub stands for. */
interface Shape {
  name: string;
  /** Only a class has one. */
  prototype?: object;
  isMethod(key: string): boolean;
}

/** `await` and the test runners look for these on any object, and believe what they find. */
const PROBED = /^(then|asymmetricMatch|nodeType|tagName|hasAttribute|_isMockFunction|__esModule|\$\$typeof|@@.*)$/;
const NODE_INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** What each stub is printed as. It is the same object every time, so that a printer can detect a cycle. */
const printables = new WeakMap<object, object>();

/** A view of `members` that also has the methods that they lack. Reads and writes go through to `members`. */
export function stubProxy(members: object, shape: Shape): object {
  const missingMethods = new Map<string, Method>();
  const boundMethods = new WeakMap<object, unknown>();
  const inherited = (Object.getPrototypeOf(members) ?? {}) as Record<Key, unknown>;
  const isFakesMethod = (key: Key): boolean => key in inherited && !(key in Object.prototype);

  /** The `#private` fields of a fake are on the fake and not on the stub, so its methods must run on the fake. */
  function bound(value: unknown): unknown {
    if (typeof value !== 'function') return value;
    if (!boundMethods.has(value)) {
      const apply = (method: Method, self: unknown, parameters: unknown[]): unknown => {
        const result = Reflect.apply(method, self === stub ? members : self, parameters);
        return result === members ? stub : result;
      };
      boundMethods.set(value, new Proxy(value as Method, { apply })); // unlike `bind`, keeps a spy's properties
    }
    return boundMethods.get(value);
  }

  /** The method that the stub has under this key while `members` has none of its own. */
  function defaultMethod(key: Key): unknown {
    if (key in inherited) return isFakesMethod(key) && hasMethod(inherited, key) ? bound(inherited[key]) : undefined;
    if (typeof key === 'symbol' || key === 'toJSON' || PROBED.test(key) || !shape.isMethod(key)) return undefined;
    if (!missingMethods.has(key)) missingMethods.set(key, missingMethod(shape.name, key));
    return missingMethods.get(key);
  }

  /** A spy is restored by writing back what it found. If that was a default method, no trace of it may stay. */
  function write(key: Key, value: unknown, store: () => boolean): boolean {
    if (typeof value !== 'function') return store();
    if (value === defaultMethod(key)) return Reflect.deleteProperty(members, key);
    if (value !== Object.getOwnPropertyDescriptor(members, key)?.value) boundMethods.set(value, value);
    return store();
  }

  function prototypeOfStub(): object | null {
    const { prototype } = shape;
    const isReplaced = prototype && Object.isExtensible(members) && !prototype.isPrototypeOf(members);
    return isReplaced ? prototype : (Object.getPrototypeOf(members) as object | null);
  }

  // Snapshots call `toJSON` with no argument. `JSON.stringify` gives it a key, and gets the plain members.
  const toJSON = (key?: string): object => (key === undefined ? printable(stub) : members);

  const stub: object = new Proxy(members, {
    get(_, key) {
      const own = Object.getOwnPropertyDescriptor(members, key);
      if (own) return own.writable && isFakesMethod(key) ? bound(own.value) : Reflect.get(members, key);
      if (key === 'constructor') return prototypeOfStub()?.constructor;
      if (key in members) return defaultMethod(key) ?? Reflect.get(members, key);
      return key === 'toJSON' ? toJSON : defaultMethod(key);
    },
    // A spy looks for the descriptor of the method that it replaces. Spreading and equality skip this one.
    getOwnPropertyDescriptor(_, key) {
      const own = Object.getOwnPropertyDescriptor(members, key);
      const value = own || !Object.isExtensible(members) ? undefined : defaultMethod(key);
      return value ? { value, writable: true, configurable: true, enumerable: false } : own;
    },
    has: (_, key) => key in members || (defaultMethod(key) !== undefined && isAskedBySinon()),
    set: (_, key, value, self) =>
      write(key, value, () => Reflect.set(members, key, value, self === stub ? members : self)),
    defineProperty: (_, key, given) => write(key, given.value, () => Reflect.defineProperty(members, key, given)),
    getPrototypeOf: prototypeOfStub,
  });
  printables.set(stub, new (Object.defineProperty(class {}, 'name', { value: shape.name }))());
  // `console.log` skips a proxy and asks its target how to print it. The key is not enumerable, so equality ignores it.
  if (!(NODE_INSPECT in members)) Reflect.defineProperty(members, NODE_INSPECT, { value: inspect, configurable: true });
  return stub;
}

/**
 * `'send' in stub` is false for a method that was left out, so that code can test for an optional one. But `sinon.stub`
 * asks the same question, and refuses to replace a method that is not there.
 */
const isAskedBySinon = (): boolean => /\bisNonExistentProperty\b/.test(new Error().stack ?? '');

function inspect(this: object): object {
  return printable(this);
}

/** A stub's current members, in an instance of a class that is named after its token. Any other object as it is. */
function printable(value: object): object {
  const named = printables.get(value);
  if (!named) return value;
  for (const key of Reflect.ownKeys(named)) Reflect.deleteProperty(named, key);
  return Object.assign(named, value);
}

/** Runs no getter. */
export function hasMethod(prototype: object | null, key: Key): boolean {
  if (!prototype) return false;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
  if (descriptor) return typeof descriptor.value === 'function';
  return hasMethod(Object.getPrototypeOf(prototype) as object | null, key);
}

/** A token's name, such as `shop.Books`, is not always one that a variable can have. */
export const inCode = (name: string): string => (/^[\w$]+$/.test(name) ? name : 'token');

/** It may really be a property, so it also refuses to become a text or a number. */
function missingMethod(name: string, key: string): Method {
  const failure = (kind: string) => (): never => {
    throw new TypeError(`The stub of ${name} has no ${kind} ${key}. Add it: stub(${inCode(name)}, { ${key}: … }).`);
  };
  // sinon prints an object by calling its `inspect` method, if it has one, with a depth and Node's options.
  function inspectOrFail(this: object, _depth: unknown, options: unknown): object {
    return 'stylize' in Object(options) ? printable(this) : failure('method')();
  }
  const method = key === 'inspect' ? (inspectOrFail as Method) : failure('method');
  return Object.assign(method, { [Symbol.toPrimitive]: failure('property'), toJSON: failure('property') });
}
