import { hash, timingSafeEqual } from 'node:crypto';
import ipaddr from 'ipaddr.js';
import type { Context } from 'koa';
import { LRUCache } from 'lru-cache';
import { inject } from '../contracts/inject.js';
import { SettingError } from '../settings/setting-error.js';
import { isLoopback, Settings } from '../settings/settings.js';
import type { AccessCheck } from './access-check.js';
import { HttpError } from './http-error.js';

const MAX_GUESSES = 10;
const WINDOW_MS = 60_000;
const MAX_ADDRESSES = 10_000;

/** Asks for `ADMIN_PASSWORD`, if one is set, as Basic (user `admin`) or Bearer. */
export class PasswordCheck implements AccessCheck {
  readonly #expected: { basic: Buffer; bearer: Buffer } | undefined;
  readonly #wrongGuesses = new LRUCache<string, number>({
    maxSize: MAX_ADDRESSES, // with `max`, every app would set room aside for all of them
    sizeCalculation: () => 1,
    ttl: WINDOW_MS,
    noUpdateTTL: true,
  });

  constructor(@inject(Settings) { adminPassword, host }: Pick<Settings, 'adminPassword' | 'host'>) {
    if (adminPassword) this.#expected = { basic: digest(`admin:${adminPassword}`), bearer: digest(adminPassword) };
    else if (!isLoopback(host))
      throw new SettingError('HOST', 'a loopback address such as 127.0.0.1, unless ADMIN_PASSWORD is set');
  }

  allows(ctx: Context): boolean {
    if (!this.#expected) return true;

    const client = clientKeyOf(ctx.ip);
    const guesses = this.#wrongGuesses.get(client) ?? 0;
    if (guesses >= MAX_GUESSES) {
      // The right password waits too, or the answer would still tell right from wrong.
      ctx.set('Retry-After', String(Math.ceil(this.#wrongGuesses.getRemainingTTL(client) / 1000)));
      throw new HttpError(429, 'There were too many wrong passwords. Wait a minute and try again.');
    }

    const [, scheme, credentials] = /^(basic|bearer) +(.*)$/i.exec(ctx.get('Authorization')) ?? [];
    if (scheme && credentials) {
      const basic = scheme.toLowerCase() === 'basic';
      const given = digest(Buffer.from(credentials, basic ? 'base64' : 'latin1'));
      if (timingSafeEqual(given, basic ? this.#expected.basic : this.#expected.bearer)) {
        ctx.state.user = 'admin';
        return true;
      }
      this.#wrongGuesses.set(client, guesses + 1);
    }
    ctx.set('WWW-Authenticate', 'Basic realm="Plugboard", charset="UTF-8"');
    return false;
  }
}

/** An IPv6 client can pick any address in its /64, so that is what is counted. `::ffff:192.0.2.1` is an IPv4 client. */
function clientKeyOf(ip: string): string {
  const withoutZone = ip.replace(/%.*/, '');
  if (!ipaddr.IPv6.isValid(withoutZone)) return ip;
  const address = ipaddr.process(withoutZone);
  return address instanceof ipaddr.IPv6 ? address.parts.slice(0, 4).join(':') : address.toString();
}

/** Digests have one length, so comparing them gives away neither the password's length nor its start. */
const digest = (secret: string | Buffer): Buffer => hash('sha256', secret, 'buffer');
