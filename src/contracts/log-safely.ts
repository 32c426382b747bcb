import type { Logger } from './logger.js';

/** If the logger throws, as a stub that lacks the method does, this prints the error and the caller goes on. */
export function logSafely(
  logger: Logger | undefined,
  level: 'info' | 'warn' | 'error',
  fields: object,
  message: string,
): void {
  try {
    logger?.[level](fields, message);
  } catch (error) {
    console.error('The Logger failed to write "%s".', message, fields, error);
  }
}
