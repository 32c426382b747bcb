import { mock } from 'node:test';
import { configuredContainer, resolve } from '../helpers.js';
import { must } from '../wrong-answer.js';

export async function check({ Clock, SystemClock, DoorSign, configure }) {
  const container = await configuredContainer(configure);
  await resolve(container, DoorSign);
  must(Clock !== SystemClock, 'The token Clock must stand for the interface, and not for one class. Use a symbol.');
  must((await resolve(container, Clock)) instanceof SystemClock, 'The token Clock must give a SystemClock.');

  mock.method(SystemClock.prototype, 'hour', () => 3);
  container.rebind(Clock).toConstantValue({ hour: () => 12 });
  must(
    (await resolve(container, DoorSign)).text() === 'Open',
    'With Clock bound to a clock that says 12, the sign does not say "Open". DoorSign must get its clock by that token.',
  );
}
