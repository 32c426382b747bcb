import type { ServiceIdentifier } from 'inversify';
import { inject } from 'plugboard-kit';

export interface Mailer {
  send(to: string): string;
  close(): void;
}
export const Mailer = Symbol('Mailer') as ServiceIdentifier<Mailer>;

export class SignUp {
  constructor(@inject(Mailer) readonly mailer: Mailer) {} // a token of another type does not compile

  welcome(email: string): string {
    return this.mailer.send(email.toLowerCase());
  }
}
