import type { Logger } from '../contracts/logger.js';

/** A logger that throws, such as a stub with no `warn`, must neither fail a request nor keep the cache switched off. */
export function warn(logger: Logger | undefined, fields: object, message: string): void {
  try {
    logger?.warn(fields, message);
  } catch (error) {
    console.error('The Logger failed to write "%s".', message, fields, error);
  }
}
