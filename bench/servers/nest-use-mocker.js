import { Inject, Injectable } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { Checkout, timeIsolatedTests } from './time-isolated-tests.js';

Injectable()(Checkout);
Checkout.tokens.forEach((token, index) => Inject(token)(Checkout, undefined, index));

await timeIsolatedTests(async () => {
  // An empty object is the cheapest mock there is, so Nest pays for no mocking library.
  const module = await Test.createTestingModule({ providers: [Checkout] })
    .useMocker(() => ({}))
    .compile();
  return { unit: module.get(Checkout), dependency: (token) => module.get(token) };
});
