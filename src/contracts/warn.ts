/** Tells the developer of a mistake in the program. It does not use the logger, which a level or a test can silence. */
export function warn(message: string): void {
  console.warn(`\nWARNING: ${message}\n`);
}

const given = new WeakMap<object, Set<string>>();

/** For a mistake that is met again and again. It gives each message once for each `subject`, such as an app or a class. */
export function warnOnce(subject: object, message: string): void {
  const messages = given.get(subject) ?? new Set();
  if (messages.has(message)) return;
  given.set(subject, messages.add(message));
  warn(message);
}
