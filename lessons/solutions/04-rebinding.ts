// An answer to exercise 4.
import type { Container } from 'inversify';
import { ConsoleMailer } from '../shop/console-mailer.js';
import { Mailer } from '../shop/mailer.js';
import { NullMailer } from '../shop/null-mailer.js';

export function configure(container: Container): void {
  container.bind(Mailer).to(ConsoleMailer);
}

export function stopMail(container: Container): void {
  container.rebind(Mailer).to(NullMailer);
}
