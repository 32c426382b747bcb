import { setTimeout as sleep } from 'node:timers/promises';
import { ScopeRunner } from 'plugboard';
import { openApp } from '../open-app.js';
import { must } from '../wrong-answer.js';

export async function check({ CardReader, Payments, configure }) {
  let connections = 0;
  let isConnected = false;
  let stillDisconnecting;
  const reader = {
    async connect() {
      must(++connections === 1, 'The reader was connected twice. One Payments must serve all customers.');
      await sleep(20);
      isConnected = true;
    },
    async charge() {
      must(isConnected, 'A customer paid while the reader was not connected.');
    },
    async disconnect() {
      stillDisconnecting = true;
      await sleep(50);
      stillDisconnecting = isConnected = false;
    },
  };

  const { app } = await openApp((container) => {
    container.bind(CardReader).toConstantValue(reader);
    return configure(container);
  });
  try {
    for (const amount of [10, 20]) {
      await app.container.get(ScopeRunner).run(Payments, (payments) => {
        must(connections > 0, 'Payments was handed to a customer, but it has not connected the reader.');
        must(isConnected, 'Payments was handed to a customer before the reader had finished connecting.');
        return payments.pay(amount);
      });
    }
  } finally {
    await app.close();
  }
  must(!stillDisconnecting, 'The application closed without waiting for the reader to disconnect.');
  must(!isConnected, 'The application has closed, but the reader is still connected.');
}
