// Exercise 4. Check it with: npm run exercise -- 4
//
// 1. The shop sends no mail yet. In configure, give it the real mailer, ConsoleMailer.
// 2. stopMail is called while the shop runs. After it, whoever asks the container for a Mailer gets a NullMailer.
import type { Container } from 'inversify';
import { ConsoleMailer } from '../shop/console-mailer.js';
import { Mailer } from '../shop/mailer.js';
import { NullMailer } from '../shop/null-mailer.js';

export function configure(container: Container): void {
  container.bind(Mailer).to(NullMailer);
}

export function stopMail(container: Container): void {
  // Your code goes here.
}
