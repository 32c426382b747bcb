const MAX_DEPTH = 200;

/** Names the first kind of thing in `value` that would not come back from JSON as it is. It never quotes the value. */
export function lostInJson(value: unknown): string | undefined {
  try {
    return lostIn(value, []);
  } catch {
    return 'a getter that throws';
  }
}

function lostIn(value: unknown, parents: object[]): string | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined;
  if (Object.is(value, -0)) return '-0';
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : String(value);
  if (typeof value !== 'object') return typeof value;
  if (parents.includes(value)) return 'a cycle';
  if (parents.length > MAX_DEPTH) return `more than ${MAX_DEPTH} levels`;

  const isArray = Array.isArray(value);
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null) return 'an object with no prototype';
  if (!isPlain(prototype, isArray ? Array : Object)) return `an instance of ${prototype.constructor?.name}`;

  const members: unknown[] = isArray ? value : Object.values(value);
  const keptKeys = isArray ? members.length + 1 : members.length; // an array owns `length` too
  if (Reflect.ownKeys(value).length > keptKeys) return 'a property that JSON leaves out';

  parents.push(value);
  for (const member of members) {
    const lost = lostIn(member, parents);
    if (lost) return lost;
  }
  parents.pop();
  return undefined;
}

/** Under Jest, a test has other `Object` and `Array` classes than Node's own functions, so `instanceof` would not do. */
function isPlain(prototype: object, type: ObjectConstructor | ArrayConstructor): boolean {
  if (prototype === type.prototype) return true;
  const { constructor } = prototype;
  return constructor?.prototype === prototype && Function.prototype.toString.call(constructor) === String(type);
}
