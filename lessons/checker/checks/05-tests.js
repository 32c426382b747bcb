import { mock } from 'node:test';
import 'plugboard/testing'; // loaded before the time limit starts
import { ConsoleMailer } from '../../shop/console-mailer.js';
import { JsonDatabase } from '../../shop/json-database.js';
import { PriceAlert } from '../../shop/price-alert.js';
import { errorOf } from '../helpers.js';
import { must, summaryOf } from '../wrong-answer.js';

/** Each gives the arguments with which the correct `notify` behaves like one that has this bug. */
const bugs = {
  'never sends a mail': (email, title) => [email, title, -Infinity],
  'sends a mail although the price is too high': (email, title) => [email, title, Infinity],
  'sends the mail to the wrong address': (_email, title, limit) => ['stranger@example.org', title, limit],
};

export async function check({ testPriceAlert }) {
  const realParts = [
    mock.method(JsonDatabase.prototype, 'netPrice', async () => 30),
    mock.method(ConsoleMailer.prototype, 'send', async () => {}),
  ];
  const correct = Reflect.get(PriceAlert.prototype, 'notify');
  const notify = mock.method(PriceAlert.prototype, 'notify');

  const error = await errorOf(testPriceAlert);
  must(
    realParts.every((part) => part.mock.callCount() === 0),
    "Your test uses the shop's real database or mailer. Give PriceAlert mocks.",
  );
  must(!error, `Your test fails although PriceAlert is correct: ${summaryOf(error)}`);
  must(notify.mock.callCount() > 0, 'Your test does not call the notify method of a PriceAlert.');

  for (const [bug, change] of Object.entries(bugs)) {
    notify.mock.mockImplementation(function (...args) {
      return correct.apply(this, change(...args));
    });
    must(await errorOf(testPriceAlert), `Your test still passes when PriceAlert ${bug}.`);
  }

  notify.mock.mockImplementation(correct);
  must(!(await errorOf(testPriceAlert)), 'Your test passes only the first time. Make its mocks inside the function.');
}
