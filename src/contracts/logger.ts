import type { ServiceIdentifier } from 'inversify';

/** The part of pino that the application uses. Give it no secrets and none of the users' data. */
export type Logger = Record<'info' | 'warn' | 'error', (fields: object, message: string) => void>;

export const Logger: ServiceIdentifier<Logger> = Symbol.for('Logger');
