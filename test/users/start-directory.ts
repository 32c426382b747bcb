import { onTestFinished } from 'vitest';
import { bundledCommand } from '../support/processes/bundled-command.js';
import { createDefaultApp } from '../support/default-app.js';
import { startPlugboard } from '../support/processes/plugboard-process.js';
import { json, requester } from '../support/requests.js';

/** The server as a real process, with shortcuts for its users. */
export async function startDirectory(settings?, options?) {
  return withShortcuts(await startPlugboard(settings, { command: await bundledCommand(), ...options }));
}

/** The same in this process, which saves a second where the process is not what is tested. */
export async function openDirectory(settings) {
  const app = await createDefaultApp({ settings });
  onTestFinished(() => app.close());
  return withShortcuts({ request: requester(await app.listen()), stop: () => app.close() });
}

function withShortcuts(server) {
  async function users() {
    const all = [];
    for (let after = 0; after !== null;) {
      const { body } = await server.request(`/api/users?limit=200&after=${after}`);
      all.push(...body.users);
      after = body.next;
    }
    return all;
  }

  return {
    ...server,
    users,
    names: async () => (await users()).map(({ fname }) => fname),
    create: (fname) => server.request('/api/users', json('POST', { fname, email: `${fname}@example.com` })),
    rename: (id, fname, headers?) =>
      server.request(`/api/users/${id}`, json('PUT', { fname, email: `user${id}@example.com` }, headers)),
  };
}
