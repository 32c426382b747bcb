import type { Logger } from './logger.js';

/** A logger that throws, such as a stub that lacks the method, must neither fail the work in hand nor go unnoticed. */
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
