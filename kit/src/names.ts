/** Names a token, a property or a tag. Never looks inside an object, which might hold a secret. */
export function nameOf(value: unknown): string {
  if (typeof value === 'symbol') return value.description || '(anonymous)';
  if (typeof value === 'function') return String(value.name) || '(anonymous)';
  if (typeof value === 'object' && value !== null) return '(object)';
  return String(value) || '""';
}

export function messageOf(error: unknown): string {
  const message = typeof error === 'object' && error !== null && 'message' in error ? error.message : error;
  return nameOf(message).replace(/\s+/g, ' ');
}

/** Returns a function that makes a map key of any values, comparing them by identity rather than by name. */
export function keyMaker(): (...values: unknown[]) => string {
  const numbers = new Map<unknown, number>();
  const numberOf = (value: unknown): number => {
    const number = numbers.get(value) ?? numbers.size;
    numbers.set(value, number);
    return number;
  };
  return (...values) => values.map(numberOf).join();
}
