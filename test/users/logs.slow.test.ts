import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { eventually, startPlugboard } from '../support/processes/plugboard-process.js';
import { json } from '../support/requests.js';
import { susan } from './susan.js';
import { freePort } from '../support/servers/servers.js';

/** Uses a server with secrets and a user's data, breaks its database, and gives its log and the last answer. */
async function logOf(NODE_ENV) {
  const CACHE_URL = `redis://default:hunter2@127.0.0.1:${await freePort()}`;
  const server = await startPlugboard({ NODE_ENV, CACHE_URL, ADMIN_PASSWORD: 'hunter3', LOG_LEVEL: 'trace' });
  const headers = { authorization: 'Bearer hunter3' };
  const create = () => server.request('/api/users', json('POST', susan, headers));

  await create();
  await create();
  await server.request('/users?q=Norton', { headers });
  await server.request('/Susan', { headers });
  await server.request('/users', { headers: { authorization: 'Bearer hunter4' } });
  new Database(join(server.cwd, 'data/plugboard.db')).exec('DROP TABLE users').close();
  const { body } = await create();

  await eventually(() => expect(server.output.stdout).toContain('"status":500'));
  const { stdout, stderr } = await server.stop();
  expect(stdout + stderr).not.toMatch(/hunter|susan|norton/i);
  return { problem: body, lines: stdout.trimEnd().split('\n') };
}

test('in production every line is JSON, and an unexpected error is logged once with the id that the client saw', async () => {
  const { problem, lines } = await logOf('production');
  const entries = lines.map((line) => JSON.parse(line));

  expect(problem).toEqual({
    title: 'Internal Server Error',
    status: 500,
    detail: 'Something went wrong on our side.',
    requestId: expect.stringMatching(/^[\da-f-]{36}$/),
  });
  expect(entries.filter(({ level }) => level >= 50)).toMatchObject([
    { requestId: problem.requestId, route: '/api/users', stack: expect.stringContaining('no such table: users') },
  ]);
  expect(entries.filter(({ msg }) => msg === 'request').map(({ status }) => status)).toEqual([
    201, 409, 200, 404, 401, 500,
  ]);
  const ids = entries.filter(({ msg }) => msg === 'request').map(({ requestId }) => requestId);
  expect(new Set(ids).size).toBe(6);
  expect(ids.at(-1)).toBe(problem.requestId);
  expect(entries.filter(({ msg }) => msg.startsWith('The cache failed'))).toHaveLength(1);
});

test('elsewhere the log is for people, with a stack frame a line', async () => {
  const { problem, lines } = await logOf('development');
  const at = lines.findIndex((line) => line.includes(problem.requestId));

  expect(lines.filter((line) => line.includes(problem.requestId))).toEqual([
    expect.stringContaining('ERROR: request failed'),
    expect.stringContaining('INFO: request'),
  ]);
  expect(lines[at]).toMatch(/^\[[\d:.]+\] ERROR: request failed/);
  expect(lines[at + 1]).toMatch(/^ +(stack: )?DatabaseError: .*no such table: users\. Is its migration listed.*$/);
  expect(lines[at + 2]).toMatch(/^ +at \S+ \(.*\)$/);
});
