import { configuredContainer, resolve, show } from '../helpers.js';
import { must } from '../wrong-answer.js';

export async function check({ Basket, Checkout, configure }) {
  const shop = await configuredContainer(configure);
  const ann = await resolve(shop, Checkout);
  const bob = await resolve(shop, Checkout);

  const first = await ann.sell('Emma');
  must(
    first === 'Receipt 1: Emma',
    `The first receipt is ${show(first)}, and not "Receipt 1: Emma". Do the scanner and the checkout share a basket?`,
  );
  const second = await bob.sell('Ulysses');
  must(!second.includes('Emma'), `The second customer got the first one's book: ${show(second)}.`);
  must(
    second === 'Receipt 2: Ulysses',
    `The second receipt is ${show(second)}, and not "Receipt 2: Ulysses". The count must live longer than a request.`,
  );
  must(
    (await resolve(shop, Basket)) !== (await resolve(shop, Basket)),
    'Two requests get the same Basket. Each customer must have their own.',
  );

  const otherShop = await configuredContainer(configure);
  must(
    (await (await resolve(otherShop, Checkout)).sell('Emma')) === 'Receipt 1: Emma',
    'A second container does not start at receipt 1. Keep the count in a service, and not in a global variable.',
  );
}
