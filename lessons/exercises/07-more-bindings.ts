// Exercise 7. Check it with: npm run exercise -- 7
//
// Every mail of the shop must end with the footers. Other parts of the shop may bind more footers later.
// 1. Write a decorator for Mailer. It adds each Footer to the text, after a space, and passes the mail on.
// 2. Bind it, so that whoever asks for a Mailer gets the decorator. Keep ConsoleMailer bound, with the name `inner`.
import { type Container, named, type ServiceIdentifier } from 'inversify';
import { inject, multiInject } from 'plugboard';
import { ConsoleMailer } from '../shop/console-mailer.js';
import { Mailer } from '../shop/mailer.js';

export const Footer = Symbol('Footer') as ServiceIdentifier<string>;

export function configure(container: Container): void {
  container.bind(Footer).toConstantValue('Thank you!');
  container.bind(Mailer).to(ConsoleMailer);
}
