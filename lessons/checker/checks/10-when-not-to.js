import { Container } from 'inversify';
import { check as checkWiring } from 'plugboard/wiring';
import { BookDatabase } from '../../shop/book-database.js';
import { Mailer } from '../../shop/mailer.js';
import { recordingMailer, resolve, show, testDatabase } from '../helpers.js';
import { must } from '../wrong-answer.js';

export async function check({ Refunds }) {
  const mailer = recordingMailer();
  const container = new Container();
  container.bind(Refunds).toSelf();
  container.bind(BookDatabase).toConstantValue(testDatabase);
  container.bind(Mailer).toConstantValue(mailer);

  const missing = checkWiring(container, [Refunds]).map(({ path }) => path.at(-1));
  must(!missing.includes('Container'), 'Refunds still asks for the Container.');
  must(!missing.includes('RefundNote'), 'RefundNote only makes a text, so it need not come from the container.');

  await (await resolve(container, Refunds)).refund('Emma', 'ann@example.com');
  const expected = 'ann@example.com: You get 20 back for Emma';
  must(
    mailer.sent.join() === expected,
    `With the checker's database and mailer, Refunds must send ${show([expected])}.\nIt sent ${show(mailer.sent)}.`,
  );
}
