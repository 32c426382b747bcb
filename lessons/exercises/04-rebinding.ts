// Exercise 4. Check it with: npm run exercise -- 4
//
// 1. In configure, let the setting SHOP_MAILER choose the class: `console` for ConsoleMailer, or `none` for NullMailer.
//    The default is `console`. Any other value must stop the start.
// 2. stopMail is called while the shop runs. After it, whoever asks the container for a Mailer gets a NullMailer.
import type { Container } from 'inversify';
import type { Backends, Environment } from 'plugboard';
import { z } from 'zod';
import { ConsoleMailer } from '../shop/console-mailer.js';
import { Mailer } from '../shop/mailer.js';
import { NullMailer } from '../shop/null-mailer.js';

export function configure(container: Container, _backends: Backends, environment: Environment): void {
  container.bind(Mailer).to(ConsoleMailer);
}

export function stopMail(container: Container): void {
  // Your code goes here.
}
