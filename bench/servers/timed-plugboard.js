// Plugboard, able to time a `get` on the very container that serves its requests.
import { createApp } from '../../dist/src/index.js';
import { UserApiController } from '../../dist/src/users/user-api-controller.js';

const CALLS = 200_000;

const app = await createApp();

process.on('message', (question) => {
  if (question !== 'get') return;
  // The results are kept, or the compiler could leave out building them.
  const kept = Array.from({ length: 64 });
  const start = performance.now();
  for (let call = 0; call < CALLS; call++) kept[call % kept.length] = app.container.get(UserApiController);
  process.send({ microseconds: ((performance.now() - start) * 1000) / CALLS });
});

console.log(await app.listen());
