// A figure means nothing unless the servers do the same work.
import assert from 'node:assert/strict';
import { COMMON_WORD, fieldsOf, RARE_WORD } from './people.js';

const PAGE_SIZE_TOLERANCE = 0.15;

/** It adds a user and changes another. */
export async function assertSameAnswers(servers, users) {
  const same = (...request) => sameAnswer(servers, ...request);
  const ada = { fname: ' Ada ', lname: 'Lovelace', email: 'Ada@example.com' };

  await same('GET', '/api/users/1', 200);
  await same('GET', `/api/users/${users + 1}`, 404);
  for (const query of ['', `after=${users - 25}`, `q=${COMMON_WORD}`, `q=${RARE_WORD}`, 'q=SUSAN+user1', 'q=%25']) {
    await same('GET', `/api/users?${query}`, 200);
  }
  await samePage(servers);

  await same('POST', '/api/users', 201, ada);
  await same('POST', '/api/users', 409, { ...ada, email: 'ADA@example.com' });
  await same('POST', '/api/users', 422, { ...ada, email: 'ada' });
  await same('POST', '/api/users', 422, { ...ada, role: 'admin' });
  await same('GET', `/api/users?after=${users - 25}`, 200);

  // The user and the page are cached by now, so these show that a write invalidates both.
  const changed = await same('PUT', '/api/users/1', 200, { ...fieldsOf(1), lname: 'Changed' });
  assert.deepEqual(await same('GET', '/api/users/1', 200), changed);
  assert.match(await samePage(servers), /Changed/);
}

/** Gives the body on which they agree. An error has each framework's own body, so only its status is compared. */
export async function sameAnswer(servers, method, path, status, fields) {
  const json = fields && { headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(fields) };
  let first;
  for (const { name, url } of servers) {
    const response = await fetch(url + path, { method, ...json });
    const body = await response.json();
    assert.equal(response.status, status, `${name} answers ${method} ${path} with ${response.status}, not ${status}.`);
    first ??= body;
    if (response.ok) assert.deepEqual({ name, path, body }, { name, path, body: first });
  }
  return first;
}

async function samePage(servers) {
  let first;
  for (const { name, url } of servers) {
    const page = await (await fetch(`${url}/users`)).text();
    const rows = page.match(/<tr><td.*?<\/tr>/gs)?.map((row) => row.replace(/<[^>]*>/g, '')) ?? [];
    first ??= { page, rows };
    assert.equal(rows.length, 25, `${name} shows ${rows.length} rows.`);
    assert.deepEqual({ name, rows }, { name, rows: first.rows });
    assert.match(page, /Smith &amp; &lt;Sons&gt;/, `${name} does not escape names.`);
    const sizes = `${name}'s page has ${page.length} characters, and Plugboard's ${first.page.length}.`;
    assert.ok(Math.abs(page.length / first.page.length - 1) <= PAGE_SIZE_TOLERANCE, sizes);
  }
  return first.page;
}
