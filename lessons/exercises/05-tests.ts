// Exercise 5. Check it with: npm run exercise -- 5
//
// Write a unit test for PriceAlert. Read ../shop/price-alert.ts first. Use mocks for both of its dependencies.
// The checker runs your test on the real class, where it must pass. Then it puts a bug into the class, several times,
// and each time your test must fail.
import assert from 'node:assert/strict';
import { stub } from 'plugboard/testing';
import { BookDatabase } from '../shop/book-database.js';
import { Mailer } from '../shop/mailer.js';
import { PriceAlert } from '../shop/price-alert.js';

export async function testPriceAlert(): Promise<void> {
  // Your test goes here.
}
