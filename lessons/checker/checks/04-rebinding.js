import { ConsoleMailer } from '../../shop/console-mailer.js';
import { Mailer } from '../../shop/mailer.js';
import { NullMailer } from '../../shop/null-mailer.js';
import { configuredContainer, errorOf, resolve } from '../helpers.js';
import { must } from '../wrong-answer.js';

export async function check({ configure, stopMail }) {
  const mailerFor = async (SHOP_MAILER) => resolve(await configuredContainer(configure, { SHOP_MAILER }), Mailer);
  must(
    (await mailerFor('none')) instanceof NullMailer,
    'With SHOP_MAILER=none, the Mailer must be a NullMailer. The checker gives that setting through `environment`.',
  );
  must((await mailerFor('console')) instanceof ConsoleMailer, 'With SHOP_MAILER=console, it must be a ConsoleMailer.');
  const byDefault = await mailerFor(undefined).catch(() => undefined);
  must(byDefault instanceof ConsoleMailer, 'With no SHOP_MAILER, the Mailer must be a ConsoleMailer.');
  must(await errorOf(() => mailerFor('pigeon')), 'SHOP_MAILER=pigeon is accepted, but it must stop the start.');

  const container = await configuredContainer(configure);
  await stopMail(container);
  must((await resolve(container, Mailer)) instanceof NullMailer, 'After stopMail, the Mailer must be a NullMailer.');
}
