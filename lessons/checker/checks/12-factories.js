import { ScopeRunner } from 'plugboard';
import { check as checkWiring } from 'plugboard/wiring';
import { Mailer } from '../../shop/mailer.js';
import { recordingMailer, show } from '../helpers.js';
import { openApp } from '../open-app.js';
import { must } from '../wrong-answer.js';

export async function check({ GiftCardFactory, configure }) {
  const mailer = recordingMailer();
  const { app } = await openApp((container) => {
    container.bind(Mailer).toConstantValue(mailer);
    return configure(container);
  });
  try {
    const [fault] = checkWiring(app.container, [GiftCardFactory]);
    must(!fault, fault?.message);
    for (const [user, amount] of Object.entries({ Ann: 10, Bob: 25 })) {
      const give = (makeCard) => makeCard(amount).sendTo('eve@example.com');
      await app.container.get(ScopeRunner).run(GiftCardFactory, give, { describe: () => ({ id: user, user }) });
    }
  } finally {
    await app.close();
  }
  const expected = ['eve@example.com: Ann gives you 10', 'eve@example.com: Bob gives you 25'];
  must(
    mailer.sent.join() === expected.join(),
    `After requests by Ann and Bob, the checker's Mailer must have sent ${show(expected)}.\nIt sent ${show(mailer.sent)}.`,
  );
}
