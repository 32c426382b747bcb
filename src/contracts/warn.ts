/** Tells the developer of a mistake in the program. It does not use the logger, which a level or a test can silence. */
export function warn(message: string): void {
  console.warn(`\nWARNING: ${message}\n`);
}
