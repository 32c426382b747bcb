// Helpers for the contract suites. It needs no test runner and nothing of Node, so they run in a browser too.

/** `run` rejects if the implementation breaks the rule that `name` states. */
export interface ContractCase {
  name: string;
  run: () => Promise<void>;
}

export type Rules<T> = Record<string, (subject: T) => Promise<void>>;

/** Each case gets its own instance from `create`, emptied before and after, and closed if it has a `close` method. */
export function casesOf<T extends object>(
  rules: Rules<T>,
  create: () => T | Promise<T>,
  empty: (subject: T) => Promise<unknown>,
): ContractCase[] {
  return Object.entries(rules).map(([name, rule]) => ({ name, run: () => withSubject(create, empty, rule) }));
}

export async function withSubject<T extends object>(
  create: () => T | Promise<T>,
  empty: (subject: T) => Promise<unknown>,
  work: (subject: T) => Promise<void>,
): Promise<void> {
  const subject = await create();
  try {
    await empty(subject);
    await work(subject);
  } finally {
    await empty(subject).catch(() => {}); // if the case has failed, its own error is the useful one
    await (subject as { close?(): unknown }).close?.();
  }
}

export function assertEqual(actual: unknown, expected: unknown, what: string): void {
  const got = show(actual);
  const wanted = show(expected);
  if (got !== wanted) throw new Error(`${what}: expected ${wanted.slice(0, 200)}, got ${got.slice(0, 200)}`);
}

export async function assertRejects(call: () => Promise<unknown>, errorName: string, what: string): Promise<void> {
  const outcome = await call().then(
    () => 'no error',
    (error: Error) => error.name,
  );
  assertEqual(outcome, errorName, what);
}

/** JSON with sorted keys, since their order is no part of a value. */
function show(value: unknown): string {
  const sorted = (_key: string, part: unknown): unknown =>
    part && typeof part === 'object' && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part;
  return JSON.stringify(value, sorted) ?? 'undefined';
}
