// An answer to exercise 7.
import { type Container, named, type ServiceIdentifier } from 'inversify';
import { inject, multiInject } from 'plugboard';
import { ConsoleMailer } from '../shop/console-mailer.js';
import { Mailer } from '../shop/mailer.js';

export const Footer = Symbol('Footer') as ServiceIdentifier<string>;

class FooterMailer implements Mailer {
  constructor(
    @inject(Mailer) @named('inner') private readonly inner: Mailer,
    @multiInject(Footer) private readonly footers: string[],
  ) {}

  send(to: string, text: string): Promise<void> {
    return this.inner.send(to, [text, ...this.footers].join(' '));
  }
}

export function configure(container: Container): void {
  container.bind(Footer).toConstantValue('Thank you!');
  container.bind(Mailer).to(ConsoleMailer).whenNamed('inner');
  container.bind(Mailer).to(FooterMailer).whenDefault();
}
