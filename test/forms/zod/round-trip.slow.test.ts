import { parse } from 'node:querystring';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { fieldsOf, line, parseForm, parseFormAsync } from 'plugboard';
import { useBrowser } from '../../support/servers/browser.js';
import { describeWith } from '../../support/servers/programs.js';
import { generator } from '../helpers.js';
import { formOf, randomAsyncFields, randomFields } from '../random-forms.js';

/** What the browser would post for this form. Sending it, a browser writes each line break as CRLF. */
async function postedBy(page, form) {
  const body = await page.evaluate((code) => {
    document.body.innerHTML = code;
    const pairs = [...new FormData(document.forms[0])];
    return String(new URLSearchParams(pairs.map(([name, text]) => [name, text.replace(/\r\n|\r|\n/g, '\r\n')])));
  }, form.getFormCode());
  return { ...parse(body) };
}

describeWith(['Chromium'], 'random forms', () => {
  const open = useBrowser();
  afterEach(() => vi.unstubAllEnvs());

  test.each([
    [1, 'Pacific/Kiritimati', 'America/Los_Angeles', randomFields, parseForm],
    [3, 'America/St_Johns', 'Asia/Kathmandu', randomAsyncFields, parseFormAsync],
  ])(
    'give back what is stored, also after an error (seed %i, server in %s, browser in %s)',
    async (seed, TZ, zone, forms, parsePost) => {
      vi.stubEnv('TZ', TZ);
      expect(new Date().getTimezoneOffset()).not.toBe(0);
      const { page } = await open({ timezoneId: zone });

      const property = fc.asyncProperty(forms, async (random) => {
        const { schema, changes, stored } = formOf(random);
        const fields = fieldsOf(schema, changes);
        const posted = await postedBy(page, generator().setValues(stored).createForm(fields));
        expect(await parsePost(schema, posted)).toStrictEqual(stored);

        const refilled = generator().setValues(posted).setErrors({ f0: 'Taken' }).createForm(fields);
        expect(await parsePost(schema, await postedBy(page, refilled))).toStrictEqual(stored);
      });
      await fc.assert(property, { seed, numRuns: 150 });
    },
  );

  test('post an email address as it was typed', async () => {
    const { page } = await open();
    const schema = z.object({ email: z.email({ pattern: z.regexes.unicodeEmail }) });
    await postedBy(page, generator().createForm(fieldsOf(schema)));
    await page.getByLabel('Email').pressSequentially('a@straße.de');

    expect(await page.evaluate(() => new FormData(document.forms[0]).get('email'))).toBe('a@straße.de');
  });

  test('keep the values of disabled fields, which a browser does not post', async () => {
    const { page } = await open();
    const schema = z.object({
      name: line('Name', { min: 1, max: 9 }),
      admin: z.boolean(),
      floor: z.int().nullable(),
      extras: z.array(z.enum(['cot', 'parking'])),
    });
    const stored = { name: 'Susan', admin: true, floor: 5, extras: ['cot'] };
    const off = { attributes: { disabled: true } };
    const fields = fieldsOf(schema, { name: off, admin: off, floor: off, extras: off });

    const posted = await postedBy(page, generator().setValues(stored).createForm(fields));
    expect(parseForm(schema, posted)).toEqual(stored);
    expect(parseForm(schema.pick({ floor: true }), posted)).toEqual({ floor: 5 });

    const again = await postedBy(page, generator().setValues(posted).setErrors({ '': 'Try again' }).createForm(fields));
    expect(parseForm(schema, again)).toEqual(stored);
    expect([await page.inputValue('#name'), await page.isChecked('#admin')]).toEqual(['Susan', true]);
  });
});
