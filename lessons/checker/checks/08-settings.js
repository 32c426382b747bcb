import { configuredContainer, errorOf, resolve } from '../helpers.js';
import { must } from '../wrong-answer.js';

export async function check({ Postage, configure }) {
  const postageFor = async (SHOP_FREE_FROM) =>
    resolve(await configuredContainer(configure, { SHOP_FREE_FROM }), Postage);
  const isFreeFrom = (postage, total) => postage.costFor(total) === 0 && postage.costFor(total - 1) === 5;

  const fromTen = await postageFor('10');
  must(
    isFreeFrom(fromTen, 10),
    'With SHOP_FREE_FROM=10, postage must be free from 10 on. The checker gives that setting through `environment`.',
  );
  const byDefault = await postageFor(undefined).catch(() => undefined);
  must(byDefault && isFreeFrom(byDefault, 40), 'With no SHOP_FREE_FROM, postage must be free from 40 on.');
  must(isFreeFrom(fromTen, 10), "A second container changed the first one's value. Inject it: use no global variable.");

  must(!(await errorOf(() => postageFor('0'))), 'SHOP_FREE_FROM=0 must be accepted: then postage is always free.');
  for (const bad of ['ten', '-1']) {
    must(await errorOf(() => postageFor(bad)), `SHOP_FREE_FROM=${bad} is accepted, but it must stop the start.`);
  }
}
