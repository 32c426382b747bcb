import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { AccessCheck, CurrentRequest } from 'plugboard';
import { withActions } from '../../support/actions.js';
import { createDefaultApp } from '../../support/default-app.js';
import { describeWith } from '../../support/servers/programs.js';
import { startPostgres } from '../../support/servers/servers.js';

describeWith(['PostgreSQL'], "In the callbacks of pg's pool", () => {
  test('requests that wait for one connection each get their own user, and give the connection back', async () => {
    const server = await startPostgres();
    const pool = new pg.Pool({ connectionString: await server.createDatabase(), max: 1 });
    onTestFinished(() => pool.end().then(server.stop));

    // pg calls a waiting request's callback from the `release` of another, and a query's from the socket.
    const connect = (context) =>
      new Promise((resolve) =>
        pool.connect((_error, client, release) => {
          const { user = '' } = context.get(CurrentRequest);
          client.query("SELECT set_config('app.who', $1, false)", [user], () =>
            resolve({ client, user: context.get(CurrentRequest).user, [Symbol.dispose]: release }),
          );
        }),
      );
    const askWho = (context) => () =>
      new Promise((resolve) =>
        context
          .getAsync('Connection')
          .then(({ client, user }) =>
            client.query("SELECT current_setting('app.who') AS who", (_error, { rows }) =>
              resolve([user, rows[0].who, context.get(CurrentRequest).user]),
            ),
          ),
      );
    const app = await createDefaultApp({
      rebind(container) {
        container.rebind(AccessCheck).toConstantValue({ allows: (ctx) => ((ctx.state.user = ctx.query.user), true) });
        container.bind('Connection').toDynamicValue(connect).inRequestScope();
        container.bind('AskWho').toFactory(askWho);
        withActions('AskWho', { who: (ask) => ask() })(container);
      },
    });
    const users = Array.from({ length: 20 }, (_, index) => `user${index}`);
    const who = async (user) => (await (await app.fetch(`/api/do/who?user=${user}`)).json()).result;

    expect(await Promise.all(users.map(who)).finally(app.close)).toEqual(users.map((user) => [user, user, user]));
    expect([pool.idleCount, pool.waitingCount]).toEqual([1, 0]);
  });
});
