// An answer to exercise 4.
import type { Container } from 'inversify';
import type { Backends, Environment } from 'plugboard';
import { z } from 'zod';
import { ConsoleMailer } from '../shop/console-mailer.js';
import { Mailer } from '../shop/mailer.js';
import { NullMailer } from '../shop/null-mailer.js';

const schema = z.object({ SHOP_MAILER: z.enum(['console', 'none']).default('console') });

export function configure(container: Container, _backends: Backends, environment: Environment): void {
  const { SHOP_MAILER } = environment.read(schema);
  container.bind(Mailer).to(SHOP_MAILER === 'none' ? NullMailer : ConsoleMailer);
}

export function stopMail(container: Container): void {
  container.rebind(Mailer).to(NullMailer);
}
