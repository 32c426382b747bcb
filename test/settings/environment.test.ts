import { inspect } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { DatabaseAdapter, Environment } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';

const schema = z.object({ MAIL_FROM: z.email(), MAIL_PORT: z.coerce.number().int().min(1).default(25) });
const bindMail = (container) =>
  container
    .bind('Mail')
    .toResolvedValue((environment) => environment.read(schema), [Environment])
    .inSingletonScope();

afterEach(() => vi.unstubAllEnvs());

test("a test app takes a feature's settings from its options alone", async () => {
  vi.stubEnv('MAIL_PORT', '587');
  await using app = await createDefaultApp({ rebind: bindMail, settings: { MAIL_FROM: ' shop@example.com ' } });

  expect(app.container.get('Mail')).toEqual({ MAIL_FROM: 'shop@example.com', MAIL_PORT: 25 });
  expect(inspect(app.container.get(Environment), { showHidden: true })).not.toContain('shop@');
});

test('a bad one stops the start before the database opens, although no controller needs it', async () => {
  const open = vi.fn();
  const rebind = (container) => [bindMail(container), container.rebind(DatabaseAdapter).toResolvedValue(open)];

  await expect(createDefaultApp({ rebind, settings: { MAIL_FROM: 'secret' } })).rejects.toMatchObject({
    name: 'SettingError',
    message: expect.stringMatching(/^MAIL_FROM must be .*email address/),
  });
  expect(open).not.toHaveBeenCalled();
});

test.each([
  [z.string(), ' ', 'set, in the environment or in .env'],
  [z.coerce.number(), '', 'set, in the environment or in .env'],
  [z.coerce.number(), 'secret', 'a number'],
  [z.coerce.number().min(1), 0, '>=1'],
  [z.string().min(12), 'secret', '>=12 characters'],
  [z.enum(['smtp', 'log']), 'secret', 'one of smtp, log'],
  [z.url(), 'secret', 'URL'],
  [z.string().regex(/^key_/), 'secret', '/^key_/'],
  [z.string().refine(() => false, 'must be a key of the live system'), 'secret', 'a key of the live system'],
  [z.string().refine(() => false, 'Use the live key.'), 'secret', 'corrected: Use the live key'],
  [z.number(), '1', 'Use z.coerce.number()'],
])('case %#: the error says what the setting must be, and never its value', (type, value, accepted) => {
  const error = (() => {
    try {
      return new Environment({ IT: value }).read(z.object({ IT: type }));
    } catch (error) {
      return error;
    }
  })();
  expect(error.message).toMatch(/^IT must be (?!.*secret)/);
  expect(error.message).toContain(accepted);
});

test('false and zero are values', () => {
  const flags = z.object({ ON: z.stringbool().default(true), TRIES: z.coerce.number().default(3) });
  expect(new Environment({ ON: false, TRIES: 0 }).read(flags)).toEqual({ ON: false, TRIES: 0 });
});
