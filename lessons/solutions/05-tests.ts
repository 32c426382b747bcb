// An answer to exercise 5.
import assert from 'node:assert/strict';
import { stub } from 'plugboard/testing';
import { BookDatabase } from '../shop/book-database.js';
import { Mailer } from '../shop/mailer.js';
import { PriceAlert } from '../shop/price-alert.js';

export async function testPriceAlert(): Promise<void> {
  const recipients: string[] = [];
  const database = stub(BookDatabase, { netPrice: async () => 20 });
  const mailer = stub(Mailer, { send: async (to) => void recipients.push(to) });
  const alert = new PriceAlert(database, mailer);

  await alert.notify('ann@example.com', 'Emma', 15);
  assert.deepEqual(recipients, []);

  await alert.notify('bob@example.com', 'Emma', 25);
  assert.deepEqual(recipients, ['bob@example.com']);
}
