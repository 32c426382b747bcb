import { mock } from 'node:test';
import { ConsoleMailer } from '../../shop/console-mailer.js';
import { JsonDatabase } from '../../shop/json-database.js';
import { errorOf, recordingMailer, recordMailsOf, show, testDatabase } from '../helpers.js';
import { must } from '../wrong-answer.js';

export async function check({ Checkout, openShop }) {
  const realReads = mock.method(JsonDatabase.prototype, 'netPrice', async () => 30);
  const realMails = recordMailsOf(ConsoleMailer);

  const mailer = recordingMailer();
  const error = await errorOf(() => new Checkout(testDatabase, mailer).sell('Emma', 'ann@example.com'));
  must(!/is not a function/.test(error?.message), 'Checkout must take the database first, and the mailer second.');
  if (error) throw error;
  must(mailer.sent.length > 0, 'new Checkout(database, mailer) does not use the mailer that it is given.');
  must(
    mailer.sent.join() === 'ann@example.com: You bought Emma for 20',
    `Checkout was given a database in which Emma costs 20, but it sent ${show(mailer.sent)}.`,
  );

  for (const tooFew of [[undefined, mailer], [testDatabase]]) {
    await errorOf(() => new Checkout(...tooFew).sell('Emma', 'ann@example.com'));
  }
  must(
    realReads.mock.callCount() + realMails.length === 0,
    'If an argument is left out, Checkout still makes the real database or mailer itself.\n' +
      'So it depends on that class, and a test that forgets the argument uses the real one. Remove the default.',
  );

  await openShop().sell('Emma', 'ann@example.com');
  must(
    realMails.join() === 'ann@example.com: You bought Emma for 30',
    'The Checkout from openShop must use a JsonDatabase and a ConsoleMailer.',
  );
}
