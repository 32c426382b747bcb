import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Route, UserModel } from 'plugboard';
import { createDescribedApp } from '../support/described-app.js';
import { BEHIND_A_PROXY, sendGeneratedRequests } from '../support/generated-requests.js';
import { form, json } from '../support/requests.js';
import { susan } from './susan.js';

test('no generated request to any route of the directory gets a 5xx', async () => {
  await using app = await createDescribedApp({ settings: BEHIND_A_PROXY });
  await app.fetch('/users/samples', form({}));
  const routes = app.container.getAll(Route).filter(({ path }) => /^\/((api\/)?users|$)/.test(path));
  const statuses = await sendGeneratedRequests(app, routes, susan, ['q', 'limit', 'after', 'version', 'id']);

  // The requests get past the guards and into the handlers.
  expect(statuses).toEqual(expect.arrayContaining([200, 303, 400, 403, 404, 415, 422]));
});

const ENTITIES = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" };
const unescape = (markup) => markup.replace(/&[^;]+;/g, (entity) => ENTITIES[entity]);

test('whatever text is accepted comes back the same in the API, the page and the form, and is found by search', async () => {
  await using app = await createDescribedApp();
  const unit = fc.oneof(
    fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
    fc.constantFrom(...'<>&"\'%+=\\ \t\u202e\ufeff'.split(''), '&amp;', '$&'),
  );
  let accepted = 0;

  const property = fc.asyncProperty(fc.string({ unit, maxLength: 12 }), fc.boolean(), async (fname, byForm) => {
    const fields = { fname, email: `${accepted}@example.com` };
    const response = await (byForm
      ? app.fetch('/users/save', form(fields))
      : app.fetch('/api/users', json('POST', fields)));
    const expected = fname.trim().normalize('NFC');
    expect(response.status === 422).toBe(/^[\s\p{DI}\p{Cf}\p{Mn}\p{Me}]*$|\p{Cc}/u.test(expected));
    if (response.status === 422) return;

    const id = ++accepted;
    const text = async (path) => (await app.fetch(path)).text();
    expect(JSON.parse(await text(`/api/users/${id}`)).fname).toBe(expected);
    expect(unescape(/<h1><bdi>([^<]*)</.exec(await text(`/users/${id}`))[1])).toBe(expected);
    expect(unescape(/value="([^"]*)" id="fname"/.exec(await text(`/users/update/${id}`))[1])).toBe(expected);
    expect((await app.container.get(UserModel).fetchAll({ q: fname, after: id - 1 })).users).toHaveLength(1);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
  expect(accepted).toBeGreaterThan(100);
});
