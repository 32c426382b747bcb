import type { ServiceIdentifier } from 'inversify';

export interface Mailer {
  send(to: string, text: string): Promise<void>;
}

export const Mailer = Symbol('Mailer') as ServiceIdentifier<Mailer>;
