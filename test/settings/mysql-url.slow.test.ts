// MySQL 8 needs the password itself until it has cached it, so each test begins by emptying that cache.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { openLedger } from '../support/ledger.js';
import { databaseName, eventually, runPlugboard, TYPEORM } from '../support/processes/plugboard-process.js';
import { describeWith } from '../support/servers/programs.js';
import { startMySql } from '../support/servers/servers.js';

/** What a URL to any host but loopback amounts to. test/settings/database-url.test.ts holds that. */
const AS_IF_REMOTE = 'allowPublicKeyRetrieval=false';
const NAMES_THE_OPTIONS = /ssl-ca=FILE&ssl-mode=VERIFY_CA.*allowPublicKeyRetrieval=true/;

describeWith(['MySQL'], 'Signing in to MySQL with its default authentication', () => {
  let server, url;
  beforeAll(async () => {
    server = await startMySql();
    url = await server.createDatabase();
  });
  afterAll(() => server?.stop());
  beforeEach(() => server.query('FLUSH PRIVILEGES'));

  async function isEncrypted(options) {
    await using app = await openLedger({ DATABASE_URL: `${url}?${options}` });
    const [{ Value: cipher }] = await app.source.query("SHOW STATUS LIKE 'Ssl_cipher'");
    return cipher !== '';
  }

  test('a plain URL works on loopback', async () => {
    const plugins = await server.query("SELECT plugin FROM mysql.user WHERE user = 'tester'");
    expect(plugins).toEqual([{ plugin: 'caching_sha2_password' }]);
    expect(await isEncrypted('')).toBe(false);
  });

  test.each([
    ['its own authority', () => `ssl-ca=${server.folder}/ca.pem&ssl-mode=VERIFY_CA`, true],
    ['TLS with no check', () => 'ssl-mode=no-verify', true],
    ['a socket', () => `socketPath=${server.folder}/socket`, false],
    [
      'a copy of its public key',
      () => `serverPublicKey=${encodeURIComponent(readFileSync(`${server.folder}/public_key.pem`, 'utf8'))}`,
      false,
    ],
  ])('elsewhere, %s works', async (_, options, encrypted) => {
    expect(await isEncrypted(`${AS_IF_REMOTE}&${options()}`)).toBe(encrypted);
  });

  test("elsewhere, a plain URL is refused with the options that work, by the server and by TypeORM's command line", async () => {
    const settings = { DATABASE_URL: `${url}?${AS_IF_REMOTE}` };
    const command = [...TYPEORM, '-d', resolve('test/support/demo-ormconfig.js')];
    const runs = [runPlugboard([], settings), runPlugboard(['migration:run'], settings, { command })];
    for (const { code, stdout, stderr } of await Promise.all(runs)) {
      expect([code, stdout + stderr]).toEqual([1, expect.stringMatching(NAMES_THE_OPTIONS)]);
      expect(stdout + stderr).not.toContain('tested');
    }
  });

  test('if the server forgets the password after the start, the log names those options', async () => {
    await isEncrypted('');
    await using app = await openLedger({ DATABASE_URL: `${url}?${AS_IF_REMOTE}` });
    await server.query('FLUSH PRIVILEGES');
    const sessions = `SELECT id FROM information_schema.processlist WHERE db = '${databaseName(url)}'`;
    for (const { id } of await server.query(sessions)) await server.query(`KILL ${id}`);

    await eventually(() =>
      expect(app.labels()).rejects.toHaveProperty('stack', expect.stringMatching(NAMES_THE_OPTIONS)),
    );
  });

  test.each([
    ['no authority', () => 'ssl-mode=REQUIRED'],
    ['a check of the host name', () => `ssl-ca=${server.folder}/ca.pem`],
  ])('the certificate that it made itself is refused with %s, and the error names the cure', async (_, options) => {
    await expect(isEncrypted(options())).rejects.toThrow('ssl-ca=FILE&ssl-mode=VERIFY_CA');
  });

  test('so does the error of a server that demands TLS', async () => {
    await using admin = await openLedger({ DATABASE_URL: `${url}?ssl-mode=no-verify` });
    await admin.source.query('SET GLOBAL require_secure_transport = ON');
    const error = await isEncrypted('').catch((error) => error);
    await admin.source.query('SET GLOBAL require_secure_transport = OFF');

    expect(error.message).toContain('ssl-ca=FILE&ssl-mode=VERIFY_CA');
  });
});
