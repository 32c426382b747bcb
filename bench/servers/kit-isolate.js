import { decorate, injectable } from 'inversify';
import { inject, isolate } from '../../dist/kit/src/index.js'; // the whole of `plugboard-kit`
import { Checkout, timeIsolatedTests } from './time-isolated-tests.js';

decorate(injectable(), Checkout);
Checkout.tokens.forEach((token, index) => decorate(inject(token), Checkout, index));

await timeIsolatedTests(() => isolate(Checkout));
