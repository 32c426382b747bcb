import { ConsoleMailer } from '../../shop/console-mailer.js';
import { Mailer } from '../../shop/mailer.js';
import { configuredContainer, recordingMailer, recordMailsOf, resolve, show } from '../helpers.js';
import { must } from '../wrong-answer.js';

export async function check({ Footer, configure }) {
  const sent = recordMailsOf(ConsoleMailer);
  const container = await configuredContainer(configure);
  container.bind(Footer).toConstantValue('Come again.');
  await (await resolve(container, Mailer)).send('ann@example.com', 'Hello.');
  const expected = 'ann@example.com: Hello. Thank you! Come again.';
  must(
    sent.join() === expected,
    `With a second Footer bound, ConsoleMailer must send ${show([expected])}.\nIt sent ${show(sent)}.`,
  );
  must(container.isBound(Mailer, { name: 'inner' }), 'No Mailer is bound with the name `inner`.');

  const other = recordingMailer();
  const swapped = await configuredContainer(configure);
  swapped.onActivation(Mailer, (_, mailer) => (mailer.constructor === ConsoleMailer ? other : mailer));
  await (await resolve(swapped, Mailer)).send('ann@example.com', 'Hello.');
  must(other.sent.length === 1, 'The decorator must be given the mailer that it wraps, and not make or extend one.');
}
