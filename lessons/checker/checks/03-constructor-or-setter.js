import { Container } from 'inversify';
import { BookDatabase } from '../../shop/book-database.js';
import { Mailer } from '../../shop/mailer.js';
import { errorOf, recordingMailer, resolve, show, testDatabase } from '../helpers.js';
import { must } from '../wrong-answer.js';

const CONFIRMATION = 'Emma is reserved for 20';

async function reserve(reservations) {
  const answer = await reservations.reserve('Emma', 'ann@example.com');
  must(answer === CONFIRMATION, `reserve must still return the confirmation, but it returned ${show(answer)}.`);
}

async function setAndReadBack(reservations, mailer) {
  const accessors = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(reservations), 'mailer');
  must(!accessors || accessors.set !== undefined, 'Reservations has a getter named mailer, but no setter.');
  const steps = { setter: () => (reservations.mailer = mailer), getter: () => reservations.mailer };
  for (const [accessor, step] of Object.entries(steps)) {
    const error = await errorOf(step);
    must(
      !(error instanceof RangeError),
      `The ${accessor} calls itself without end, because it uses this.mailer. Use a private field, such as #mailer.`,
    );
    if (error) throw error;
  }
  must(
    !accessors || accessors.get !== undefined,
    'The setter has no getter, so reading this.mailer gives undefined.\n' +
      'Add one. Without it, a Mailer that opens asynchronously also arrives as a promise.',
  );
  must(reservations.mailer === mailer, 'The getter must return the mailer that the setter was given.');
}

export async function check({ Reservations }) {
  const byHand = new Reservations(testDatabase);
  must('mailer' in byHand, 'Reservations has no setter named mailer.');
  const mailer = recordingMailer();
  await setAndReadBack(byHand, mailer);
  await reserve(byHand);
  must(
    mailer.sent.join() === `ann@example.com: ${CONFIRMATION}`,
    `After its mailer is set, reserve must send the confirmation to the customer. It sent ${show(mailer.sent)}.`,
  );

  let hasSent = false;
  byHand.mailer = { send: () => new Promise(setImmediate).then(() => (hasSent = true)) };
  await reserve(byHand);
  must(hasSent, 'reserve returns before the mail has been sent. Await the mailer.');

  const container = new Container();
  container.bind(BookDatabase).toConstantValue(testDatabase);
  container.bind(Reservations).toSelf();
  await reserve(await resolve(container, Reservations));

  container.bind(Mailer).toConstantValue(mailer);
  await reserve(await resolve(container, Reservations));
  must(mailer.sent.length === 2, 'The setter works by hand, but the container does not know that it must call it.');
  must(Reservations.length < 2, 'The mailer must arrive by the setter, and not by the constructor.');
}
