import { parse } from 'node:querystring';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { fieldsOf, parseForm } from 'plugboard';
import { useBrowser } from '../../support/browser.js';
import { describeWith } from '../../support/programs.js';
import { generator } from '../helpers.js';
import { formOf, randomFields } from '../random-forms.js';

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
    [1, 'Pacific/Kiritimati', 'America/Los_Angeles'],
    [2, 'America/St_Johns', 'Asia/Kathmandu'],
  ])('give back what is stored, also after an error (seed %i, server in %s, browser in %s)', async (seed, TZ, zone) => {
    vi.stubEnv('TZ', TZ);
    expect(new Date().getTimezoneOffset()).not.toBe(0);
    const { page } = await open({ timezoneId: zone });

    const property = fc.asyncProperty(randomFields, async (random) => {
      const { schema, changes, stored } = formOf(random);
      const fields = fieldsOf(schema, changes);
      const posted = await postedBy(page, generator().setValues(stored).createForm(fields));
      expect(parseForm(schema, posted)).toStrictEqual(stored);

      const refilled = generator().setValues(posted).setErrors({ f0: 'Taken' }).createForm(fields);
      expect(parseForm(schema, await postedBy(page, refilled))).toStrictEqual(stored);
    });
    await fc.assert(property, { seed, numRuns: 150 });
  });
});
