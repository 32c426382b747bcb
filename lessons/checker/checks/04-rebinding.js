import { ConsoleMailer } from '../../shop/console-mailer.js';
import { Mailer } from '../../shop/mailer.js';
import { NullMailer } from '../../shop/null-mailer.js';
import { configuredContainer, resolve } from '../helpers.js';
import { must } from '../wrong-answer.js';

export async function check({ configure, stopMail }) {
  const container = await configuredContainer(configure);
  must((await resolve(container, Mailer)) instanceof ConsoleMailer, 'At first, the Mailer must be a ConsoleMailer.');

  await stopMail(container);
  must((await resolve(container, Mailer)) instanceof NullMailer, 'After stopMail, the Mailer must be a NullMailer.');
}
