import type { ServiceIdentifier } from 'inversify';

/** The part of pino that the application uses. Give it no secrets and none of the users' data. */
export interface Logger {
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
  isLevelEnabled?(level: string): boolean;
}

export const Logger = Symbol.for('Logger') as ServiceIdentifier<Logger>;
