const shown = new Set<string>();

/** For a warning about an entity, which every query on that entity would repeat. */
export function warnOnce(message: string): void {
  if (!shown.has(message)) process.emitWarning(message);
  shown.add(message);
}
